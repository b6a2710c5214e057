package io.terrazzo.simulate.tile;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.Canvas;
import java.util.Arrays;

/**
 * Image quilting (Efros and Freeman, 2001): the cut through an overlap along which old and new cells differ least. In 3D
 * it cuts layer after layer, each within one cell of the last. It has scratch space, so each task makes its own.
 */
public final class Quilt {
    /**
     * Errors are scaled by this, and noise below it settles which of several equal cuts is taken. The noise varies with
     * depth alone: from cell to cell it would fray a cut through two bodies that differ throughout.
     */
    private static final int NOISE = 256;

    private static final long BARRED = Long.MAX_VALUE / 4;

    private final QuantizedImage levels;
    private final Shape tile;
    private final int[] overlap;
    private final int[] errors;
    private final boolean[] keep;
    private final long[] ahead;
    private final long[] paths;

    public Quilt(QuantizedImage levels, Shape tile, int[] overlap) {
        this.levels = levels;
        this.tile = tile;
        this.overlap = overlap;
        errors = new int[tile.cells()];
        keep = new boolean[tile.cells()];
        ahead = new long[tile.cells()];
        paths = new long[tile.cells()];
    }

    /**
     * Which cells of a box keep their old values when the image's window at {@code origin} is quilted in.
     *
     * @param directions for each axis, positive if the old cells lie on the low side, negative if on the high, or 0
     */
    public boolean[] cut(Grid grid, Box box, int origin, int[] directions, RandomStream random) {
        Arrays.fill(errors, -1);

        int unit = levels.isCategorical() ? QuantizedImage.TOP : 1;
        Canvas.forEach(levels.shape(), origin, grid.shape(), box, (place, source, cell) -> {
            if (grid.known(cell)) {
                int difference = unit * levels.distance(levels.level(grid.raw(cell)), levels.at(source));
                errors[place] = difference * difference * NOISE;
            }
        });
        Arrays.fill(keep, false);
        for (int axis = 0; axis < 3; axis++) {
            if (directions[axis] != 0 && overlap[axis] > 1) {
                cutFace(axis, directions[axis] > 0, random);
            }
        }
        return keep;
    }

    /** A face has layers, each layer has rows, and each row runs from the old side into the tile. */
    private void cutFace(int axis, boolean low, RandomStream random) {
        int first = axis == 0 ? 1 : 0;
        int second = axis == 2 ? 1 : 2;
        int along = tile.size(first) > 1 ? first : second;
        int across = first + second - along;
        int depth = overlap[axis];
        int rows = tile.size(along);
        int inward = low ? tile.stride(axis) : -tile.stride(axis);
        int edge = low ? 0 : (tile.size(axis) - 1) * tile.stride(axis);
        int[] noise = new int[depth];
        Arrays.setAll(noise, d -> random.nextInt(NOISE));
        // Each cell also bears the least error that a cut through it meets in the layers still to come.
        for (int layer = tile.size(across) - 1; layer >= 0; layer--) {
            for (int row = 0; row < rows; row++) {
                int start = edge + layer * tile.stride(across) + row * tile.stride(along);
                int at = (layer * rows + row) * depth;
                for (int d = 0; d < depth; d++) {
                    long later = layer + 1 < tile.size(across) ? leastNear(ahead, at + rows * depth, d, depth) : 0;
                    ahead[at + d] = Math.max(0, errors[start + d * inward]) + noise[d] + later;
                }
            }
        }
        int[] cut = new int[rows];
        for (int layer = 0; layer < tile.size(across); layer++) {
            cutLayer(layer, depth, cut);
            for (int row = 0; row < rows; row++) {
                int start = edge + layer * tile.stride(across) + row * tile.stride(along);
                for (int d = 0; d < cut[row]; d++) {
                    keep[start + d * inward] = errors[start + d * inward] >= 0;
                }
            }
        }
    }

    /** E(i, j) = e(i, j) + min(E(i−1, j−1), E(i−1, j), E(i−1, j+1)), then back from the least of the last row. */
    private void cutLayer(int layer, int depth, int[] cut) {
        for (int row = 0; row < cut.length; row++) {
            for (int d = 0; d < depth; d++) {
                long before = row > 0 ? leastNear(paths, (row - 1) * depth, d, depth) : 0;
                boolean torn = layer > 0 && Math.abs(d - cut[row]) > 1;
                paths[row * depth + d] = torn ? BARRED : before + ahead[(layer * cut.length + row) * depth + d];
            }
        }
        for (int row = cut.length - 1, from = 0, to = depth - 1; row >= 0; row--) {
            cut[row] = from;
            for (int d = from + 1; d <= to; d++) {
                cut[row] = paths[row * depth + d] < paths[row * depth + cut[row]] ? d : cut[row];
            }
            from = Math.max(0, cut[row] - 1);
            to = Math.min(depth - 1, cut[row] + 1);
        }
    }

    private static long leastNear(long[] costs, int row, int d, int depth) {
        return Math.min(
                costs[row + d], Math.min(costs[row + Math.max(0, d - 1)], costs[row + Math.min(depth - 1, d + 1)]));
    }
}
