package io.terrazzo.simulate;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that the tasks of one realization write: its grid, the method's own layers, and notes for run.json. */
public final class Canvas {
    /** The source of a cell that was not copied from the image. */
    public static final int NO_SOURCE = -1;

    private static final int MOST_FORCED_LISTED = 20;

    private final Grid grid;
    private final List<Object> layers = new ArrayList<>();
    private final Map<String, Object> notes = new ConcurrentSkipListMap<>();
    private final int @Nullable [] sources;

    /** An all-unknown grid of the image's variable over the site. */
    public Canvas(Grid image, Site site) {
        grid = image.blank(site.shape(), site.geometry());
        layers.add(grid.array());
        sources = site.keepsSources() ? new int[site.shape().cells()] : null;
        if (sources != null) {
            Arrays.fill(sources, NO_SOURCE);
            layers.add(sources);
        }
    }

    public Grid grid() {
        return grid;
    }

    public Shape shape() {
        return grid.shape();
    }

    /** For each cell the index of the image cell that it came from, or null unless the site asks for that. */
    public int @Nullable [] sources() {
        return sources;
    }

    /** Adds, while planning, an array with one element a cell that tasks write and checkpoints therefore save. */
    public <A> A layer(A array) {
        if (Array.getLength(array) != shape().cells()) {
            throw new IllegalArgumentException("A layer has one element for each cell");
        }
        layers.add(array);
        return array;
    }

    /** Records a figure (a number, text, or list or map of them). A replayed task simply records it again. */
    public void note(String name, Object figure) {
        notes.put(name, figure);
    }

    /** Writes every datum that the grid lacks, and returns the cells of those. */
    public int[] force(HardData hard, Reporter reporter) {
        IntStream.Builder forced = IntStream.builder();
        for (int datum = 0; datum < hard.count(); datum++) {
            int cell = hard.cell(datum);
            if (grid.raw(cell) != hard.raw(datum)) {
                grid.setRaw(cell, hard.raw(datum));
                reporter.changed(new Box(shape().x(cell), shape().y(cell), shape().z(cell), 1, 1, 1));
                forced.add(cell);
            }
        }
        return forced.build().toArray();
    }

    /** Records the cells of the hard data that had to be written over what was simulated. */
    public void noteForced(int[] cells) {
        Shape shape = shape();
        note("forced", cells.length);
        note(
                "forcedCells",
                Arrays.stream(cells)
                        .limit(MOST_FORCED_LISTED)
                        .mapToObj(cell -> List.of(shape.x(cell), shape.y(cell), shape.z(cell)))
                        .toList());
    }

    public Map<String, Object> notes() {
        return notes;
    }

    /** Saves a box of every layer, and returns the action that puts it back. */
    public Runnable checkpoint(Box box) {
        List<Object> saved = new ArrayList<>();
        for (Object layer : layers) {
            Object part = Array.newInstance(layer.getClass().getComponentType(), box.cells());
            box.gather(layer, shape(), part);
            saved.add(part);
        }
        return () -> {
            for (int i = 0; i < saved.size(); i++) {
                box.scatter(saved.get(i), layers.get(i), shape());
            }
        };
    }
}
