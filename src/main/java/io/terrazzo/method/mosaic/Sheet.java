package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.pattern.ByteImage;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.tile.SeamCut;
import java.util.Arrays;
import java.util.stream.IntStream;

/** One realization's canvas, with the levels that the search reads kept in step with it. */
final class Sheet {
    private final ByteImage image;
    private final Site site;
    private final QuantizedData wells;
    private final Canvas canvas;
    private final byte[] levels;

    /** 1 at each hard datum whose patch held another class there. */
    private final byte[] forced;

    Sheet(ByteImage image, Site site, QuantizedData wells) {
        this.image = image;
        this.site = site;
        this.wells = wells;
        canvas = new Canvas(image.image(), site);
        if (canvas.grid() instanceof CategoricalGrid facies) {
            levels = facies.cells();
        } else {
            levels = canvas.layer(new byte[site.shape().cells()]);
            Arrays.fill(levels, ByteImage.UNKNOWN);
        }
        forced = site.hard().isEmpty()
                ? new byte[0]
                : canvas.layer(new byte[site.shape().cells()]);
    }

    Canvas canvas() {
        return canvas;
    }

    Site site() {
        return site;
    }

    Shape shape() {
        return site.shape();
    }

    byte[] levels() {
        return levels;
    }

    HardData hard() {
        return site.hard();
    }

    QuantizedData wells() {
        return wells;
    }

    /** Whether no cell of a box is to be simulated. */
    boolean isMasked(Box box) {
        for (int row = 0; row < box.ny() * box.nz(); row++) {
            int first = shape().index(box.x(), box.y() + row % box.ny(), box.z() + row / box.ny());
            for (int cell = first; cell < first + box.nx(); cell++) {
                if (site.active(cell)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Notes the hard data that were written over a patch that disagreed with them. */
    void noteForced() {
        canvas.noteForced(IntStream.range(0, hard().count())
                .map(hard()::cell)
                .filter(cell -> forced[cell] != 0)
                .toArray());
    }

    /** Gives a cell of a categorical grid another's category, and with it its source. */
    void copyCell(int from, int to) {
        levels[to] = levels[from];
        int[] sources = canvas.sources();
        if (sources != null) {
            sources[to] = sources[from];
        }
    }

    /** Writes the new side of a cut to the canvas. */
    void paste(PatchEvent event, PatchCut cutting) {
        Box box = event.box;
        box.scatter(cutting.merged, levels, shape());
        for (int row = 0; (canvas.sources() != null || !image.isCategorical()) && row < box.ny() * box.nz(); row++) {
            int y = row % box.ny();
            int z = row / box.ny();
            int target = shape().index(box.x(), box.y() + y, box.z() + z);
            pasteRow(
                    cutting.sides,
                    row * box.nx(),
                    box.nx(),
                    target,
                    cutting.source + image.shape().index(0, y, z));
        }
        for (int i = 0; i < event.within.count; i++) {
            int cell = event.within.cells[i];
            if (cutting.sides[cell] == SeamCut.NEW) {
                honour(event.within.numbers[i], cutting.patch[cell]);
            }
        }
    }

    private void pasteRow(byte[] sides, int cell, int length, int target, int source) {
        if (canvas.grid() instanceof ContinuousGrid grid) {
            float[] to = grid.values();
            float[] from = ((ContinuousGrid) image.image()).values();
            for (int x = 0; x < length; x++) {
                if (sides[cell + x] == SeamCut.NEW) {
                    to[target + x] = from[source + x];
                }
            }
        }
        int[] sources = canvas.sources();
        for (int x = 0; sources != null && x < length; x++) {
            if (sides[cell + x] == SeamCut.NEW) {
                sources[target + x] = source + x;
            }
        }
    }

    private void honour(int datum, byte pasted) {
        int cell = hard().cell(datum);
        int wanted = image.classOf(wells.level(datum));
        boolean differs = image.classOf(pasted) != wanted;
        canvas.grid().setRaw(cell, hard().raw(datum));
        forced[cell] = (byte) (differs && !wells.isBuried(datum) ? 1 : 0);
        int[] sources = canvas.sources();
        if (sources != null && differs) {
            // Variables that are carried along must suit the datum, not the cell that it replaced.
            sources[cell] = image.nextOfClass(sources[cell], wanted);
        }
    }
}
