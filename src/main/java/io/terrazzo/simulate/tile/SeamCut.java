package io.terrazzo.simulate.tile;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Lanes;
import io.terrazzo.pattern.QuantizedImage;
import java.util.Arrays;

/**
 * Decides which cells of a box keep their old value and which take a new patch's, so that the seam shows least.
 *
 * <p>The disagreement between old and new, smoothed, is a landscape. Both sides flood it from their seeds, highest ground
 * first, and meet in its valleys: a watershed cut. So a patch of disagreement goes whole to one side where it can, and is
 * cut at its thinnest neck where both claim it. Nothing depends on the rim's form, so corners, closed rims, wells and 3D
 * need no cases of their own. Holds scratch space: one for each task.
 */
public final class SeamCut {
    /** Seeds and results; 0 is undecided. */
    public static final byte NEW = 1;

    public static final byte OLD = 2;

    /** Marks the cells that neither side floods: the frame, and those where old and new agree all round. */
    private static final byte DRY = 4;

    private static final int TOP = 255;

    private final boolean categorical;

    /** How much continuous levels disagree, by their difference plus 255; so little that a smoothed sum fits a byte. */
    private final byte[] roughness = new byte[511];

    /** The first and last cell waiting at each height; {@link #next} links those between. */
    private final int[] first = new int[TOP + 1];

    private final int[] last = new int[TOP + 1];
    private int[] next = new int[0];

    // The box lies in a frame, so that no loop tests for its edge.
    private final int[] strides = new int[3];
    private int axes;
    private int corner;
    private int row;
    private int layer;
    private int length;
    private byte[] height = new byte[0];
    private byte[] support = new byte[0];
    private byte[] spare = new byte[0];
    private byte[] side = new byte[0];

    public SeamCut(QuantizedImage image) {
        categorical = image.isCategorical();
        int most = image.shape().dimensions() == 3 ? TOP / 27 : TOP / 9;
        double perLevel = most / (2 * Math.sqrt(image.variance()));
        for (int difference = -255; !categorical && difference < 256; difference++) {
            roughness[difference + 255] = (byte) Math.min(most, 1 + Math.abs(difference) * perLevel);
        }
    }

    /**
     * Cuts. The arrays have the box's shape and eight spare bytes at the end.
     *
     * @param sides the seeds, and then the side of every cell; where {@code old} is unknown it must be {@link #NEW}
     * @param otherwise the side for cells where it makes no difference to the seam
     */
    public void cut(byte[] old, byte[] patch, byte[] sides, Shape size, byte otherwise) {
        frame(size);
        for (int z = 0, cell = 0; z < size.nz(); z++) {
            for (int y = 0; y < size.ny(); y++, cell += size.nx()) {
                loadRow(old, patch, cell, corner + z * layer + y * row, size.nx());
                System.arraycopy(sides, cell, side, corner + z * layer + y * row, size.nx());
            }
        }
        // Categories have bits to spare in 2D, and a second round makes the seam keep a window's distance.
        int passes = categorical && axes < 3 ? 2 * axes : axes;
        height = smoothed(height, passes);
        support = smoothed(support, passes);
        seed();
        flood((int) StrictMath.pow(3, passes));
        for (int z = 0, cell = 0; z < size.nz(); z++) {
            for (int y = 0; y < size.ny(); y++, cell += size.nx()) {
                System.arraycopy(side, corner + z * layer + y * row, sides, cell, size.nx());
            }
        }
        for (int cell = 0, end = size.cells(); cell < end; cell += Long.BYTES) {
            long decided = Lanes.get(sides, cell) & ((NEW | OLD) * Lanes.ONES);
            Lanes.set(sides, cell, decided | ((Lanes.nonZero(decided) ^ Lanes.ONES) * otherwise));
        }
    }

    private void frame(Shape size) {
        row = size.nx() + 2;
        layer = row * (size.ny() + (size.ny() > 1 ? 1 : 0));
        axes = 0;
        for (int axis = 0; axis < 3; axis++) {
            if (size.size(axis) > 1) {
                strides[axes++] = axis == 0 ? 1 : axis == 1 ? row : layer;
            }
        }
        corner = (axes == 0 ? 1 : strides[axes - 1]) + 2 * row + Long.BYTES;
        length = 2 * corner + layer * size.nz();
        if (height.length < length) {
            height = new byte[length];
            support = new byte[length];
            spare = new byte[length];
            side = new byte[length];
            next = new int[length];
        }
        Arrays.fill(height, 0, length, (byte) 0);
        Arrays.fill(support, 0, length, (byte) 0);
        Arrays.fill(spare, 0, length, (byte) 0);
        Arrays.fill(side, 0, length, DRY);
    }

    private void loadRow(byte[] old, byte[] patch, int cell, int at, int cells) {
        for (int x = 0; x < cells; x += Long.BYTES) {
            long before = Lanes.get(old, cell + x);
            long known = Lanes.nonZero(~before) & Lanes.first(cells - x);
            Lanes.set(support, at + x, known);
            Lanes.set(height, at + x, known & Lanes.nonZero(before ^ Lanes.get(patch, cell + x)));
        }
        for (int x = 0; !categorical && x < cells; x++) {
            int difference = (old[cell + x] & 0xff) - (patch[cell + x] & 0xff);
            height[at + x] = (byte) (support[at + x] * roughness[difference + 255]);
        }
    }

    private byte[] smoothed(byte[] values, int passes) {
        for (int pass = 0; pass < passes; pass++) {
            int margin = strides[axes - 1];
            Lanes.addNeighbours(values, spare, margin, length - margin - Long.BYTES, strides[pass % axes]);
            byte[] sums = spare;
            spare = values;
            values = sums;
        }
        return values;
    }

    /** Queues the seeds that lie in disagreement, and keeps the flood out of cells that do not. */
    private void seed() {
        Arrays.fill(first, -1);
        for (int from = corner; from < length - corner; from += Long.BYTES) {
            long sides = Lanes.get(side, from);
            long rough = Lanes.nonZero(Lanes.get(height, from));
            Lanes.set(side, from, sides | ((rough ^ Lanes.ONES) * DRY));
            for (long seeds = rough & (sides | (sides >>> 1)); seeds != 0; seeds &= seeds - 1) {
                push(from + Long.numberOfTrailingZeros(seeds) / 8, TOP);
            }
        }
    }

    /** @param whole the support of a cell whose whole neighbourhood is known */
    private void flood(int whole) {
        for (int level = TOP; level >= 0; ) {
            int at = first[level];
            if (at < 0) {
                level--;
                continue;
            }
            first[level] = next[at];
            for (int axis = 0; axis < axes; axis++) {
                level = Math.max(level, claim(at - strides[axis], side[at], whole));
                level = Math.max(level, claim(at + strides[axis], side[at], whole));
            }
        }
    }

    /** Gives a cell to a side if it is still free, and returns the height at which it waits. */
    private int claim(int at, byte claimant, int whole) {
        if (side[at] != 0) {
            return 0;
        }
        side[at] = claimant;
        int level = height[at] & 0xff;
        if (support[at] != whole) {
            // Scaled up where part of the neighbourhood is unknown, or the rim would always look best.
            level = level * whole / support[at];
        }
        level = Math.min(TOP - 1, level);
        push(at, level);
        return level;
    }

    private void push(int at, int level) {
        next[at] = -1;
        if (first[level] < 0) {
            first[level] = at;
        } else {
            next[last[level]] = at;
        }
        last[level] = at;
    }
}
