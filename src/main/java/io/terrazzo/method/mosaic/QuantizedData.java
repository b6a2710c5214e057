package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.BoxSums;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.tile.Partition;
import java.util.BitSet;

/** A site's hard data as the search sees them, worked out once for all realizations. */
final class QuantizedData {
    private final HardData data;
    private final Shape grid;
    private final byte[] levels;

    /** Data with no cell to simulate nearby, as deep in the known part of a grid with gaps. No patch need match them. */
    private final BitSet buried = new BitSet();

    QuantizedData(QuantizedImage image, Site site, int[] overlap) {
        data = site.hard();
        grid = site.shape();
        levels = new byte[data.count()];
        for (int datum = 0; datum < levels.length; datum++) {
            levels[datum] = (byte) image.level(data.raw(datum));
        }
        Box near = new Box(0, 0, 0, 1, 1, 1).grow(overlap[0] / 2 + 2, overlap[1] / 2 + 2, overlap[2] / 2 + 2);
        // Wells and boreholes bury nothing, and are not worth a table of the grid's size.
        if (data.count() > grid.cells() / 20) {
            int[] known = new int[grid.cells()];
            for (int datum = 0; datum < levels.length; datum++) {
                known[data.cell(datum)] = 1;
            }
            BoxSums sums = new BoxSums(known, grid);
            for (int datum = 0; datum < levels.length; datum++) {
                int cell = data.cell(datum);
                Box box = near.shift(grid.x(cell), grid.y(cell), grid.z(cell)).intersect(grid.box());
                buried.set(datum, sums.sum(box) == box.cells());
            }
        }
    }

    byte level(int datum) {
        return levels[datum];
    }

    boolean isBuried(int datum) {
        return buried.get(datum);
    }

    /** Whether a cell of the grid and all near it are given, so that no repair can change what is there. */
    boolean isFixed(int cell) {
        int datum = buried.isEmpty() ? -1 : data.datumAt(cell);
        return datum >= 0 && buried.get(datum);
    }

    /** The cell of the datum closest to a place, or -1 if there is none. */
    private int nearestCell(int[] place) {
        int nearest = -1;
        long least = Long.MAX_VALUE;
        for (int datum = buried.nextClearBit(0); datum < levels.length; datum = buried.nextClearBit(datum + 1)) {
            int cell = data.cell(datum);
            long dx = (long) grid.x(cell) - place[0];
            long dy = (long) grid.y(cell) - place[1];
            long dz = (long) grid.z(cell) - place[2];
            if (dx * dx + dy * dy + dz * dz < least) {
                least = dx * dx + dy * dy + dz * dz;
                nearest = cell;
            }
        }
        return nearest;
    }

    /** A random centre, moved near the closest hard datum: the first tile has no neighbours to suit, so it fits best. */
    int[] centre(Shape tile, RandomStream random) {

        int[] centre = Partition.randomCentre(grid, random);
        int nearest = nearestCell(centre);
        int[] well = {grid.x(nearest), grid.y(nearest), grid.z(nearest)};
        for (int axis = 0; nearest >= 0 && axis < 3; axis++) {
            int jitter = tile.size(axis) / 4;
            centre[axis] =
                    Math.max(0, Math.min(grid.size(axis) - 1, well[axis] + random.nextInt(jitter + 1) - jitter / 2));
        }
        return centre;
    }
}
