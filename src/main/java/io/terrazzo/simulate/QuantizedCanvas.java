package io.terrazzo.simulate;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.Site;
import io.terrazzo.pattern.QuantizedImage;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A canvas that patterns are pasted on. It keeps each cell's value, its source, and the level that searches read in step,
 * and leaves masked cells alone.
 */
public final class QuantizedCanvas {
    /** Told of each cell of a window that lies within the grid. */
    @FunctionalInterface
    public interface Visitor {
        /** The cell's index in the window's box, in the image and in the grid. */
        void visit(int place, int source, int cell);
    }

    private final Canvas canvas;
    private final Site site;
    private final Grid image;
    private final QuantizedImage quantized;
    private final Grid grid;
    private final byte[] levels;
    private final int @Nullable [] sources;

    /** Patterns are compared as {@code quantized}, and copied from {@code image}. */
    public QuantizedCanvas(Grid image, QuantizedImage quantized, Site site) {
        this.image = image;
        this.quantized = quantized;
        this.site = site;
        canvas = new Canvas(image, site);
        grid = canvas.grid();
        sources = canvas.sources();
        levels = quantized.isCategorical()
                ? ((CategoricalGrid) grid).cells()
                : canvas.layer(new byte[grid.shape().cells()]);
        Arrays.fill(levels, QuantizedImage.UNKNOWN);
    }

    /** The heap that one takes. */
    public static long bytes(Grid image, Site site) {
        int levels = image.type() == ValueType.CONTINUOUS ? 1 : 0;
        return (long) site.shape().cells() * (image.cellBytes() + levels + (site.keepsSources() ? Integer.BYTES : 0));
    }

    public Canvas canvas() {
        return canvas;
    }

    public Site site() {
        return site;
    }

    public Shape shape() {
        return grid.shape();
    }

    public byte[] levels() {
        return levels;
    }

    /** Walks over the window of the image whose lowest corner is {@code origin}, laid on a box of the grid. */
    public static void forEach(Shape image, int origin, Shape grid, Box box, Visitor visitor) {
        Box inside = box.intersect(grid.box());
        int dx = inside.x() - box.x();
        for (int z = inside.z(); z < inside.end(2); z++) {
            for (int y = inside.y(); y < inside.end(1); y++) {
                int place = ((z - box.z()) * box.ny() + y - box.y()) * box.nx() + dx;
                int source = origin + image.index(dx, y - box.y(), z - box.z());
                int cell = grid.index(inside.x(), y, z);
                for (int x = 0; x < inside.nx(); x++) {
                    visitor.visit(place + x, source + x, cell + x);
                }
            }
        }
    }

    /**
     * Pastes the pattern at an origin on a box that may reach beyond the grid.
     *
     * @param keep for each cell of the box, whether it stays as it is
     * @return the part of the box within the grid, to report
     */
    public Box paste(int origin, Box box, boolean @Nullable [] keep) {
        forEach(image.shape(), origin, shape(), box, (place, source, cell) -> {
            if ((keep == null || !keep[place]) && site.active(cell)) {
                copy(source, cell);
            }
        });
        return box.intersect(shape().box());
    }

    /** Copies one cell of the image, masked or not. */
    public void copy(int source, int cell) {
        levels[cell] = quantized.cells()[source];
        if (!quantized.isCategorical()) {
            grid.setRaw(cell, image.raw(source));
        }
        if (sources != null) {
            sources[cell] = source;
        }
    }

    /**
     * Pastes a pattern whose levels were merged with those of its box already, whole rows at a time.
     *
     * @param taken 1 for each cell of the box that comes from the pattern
     */
    public void pasteMerged(int origin, Box box, byte[] merged, byte[] taken) {
        box.scatter(merged, levels, shape());
        for (int row = 0; (sources != null || !quantized.isCategorical()) && row < box.ny() * box.nz(); row++) {
            int y = row % box.ny();
            int z = row / box.ny();
            pasteRow(
                    taken,
                    row * box.nx(),
                    box.nx(),
                    origin + image.shape().index(0, y, z),
                    shape().index(box.x(), box.y() + y, box.z() + z));
        }
    }

    private void pasteRow(byte[] taken, int place, int length, int source, int cell) {
        if (grid instanceof ContinuousGrid field) {
            float[] to = field.values();
            float[] from = ((ContinuousGrid) image).values();
            for (int x = 0; x < length; x++) {
                if (taken[place + x] == 1) {
                    to[cell + x] = from[source + x];
                }
            }
        }
        for (int x = 0; sources != null && x < length; x++) {
            if (taken[place + x] == 1) {
                sources[cell + x] = source + x;
            }
        }
    }

    /** Gives a cell of a categorical grid another's category, and with it its source. */
    public void copyWithin(int from, int to) {
        levels[to] = levels[from];
        if (sources != null) {
            sources[to] = sources[from];
        }
    }
}
