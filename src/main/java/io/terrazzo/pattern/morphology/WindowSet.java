package io.terrazzo.pattern.morphology;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.QuantizedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The small windows that an image shows, by which seams and specks are found: a window that it never shows is
 * <i>novel</i>. Windows are kept as hashes in a sparse bit set, so at most one novel window in a hundred passes as known.
 * The hash is a weighted sum over the cells, so the effect of changing one cell is a single product.
 */
public final class WindowSet {
    private static final int[] MULTIPLIERS = {0x9e3779b3, 0x85ebca6b, 0xc2b2ae35};
    private static final int MOST_BITS = 26;
    private static final int SLAB_LENGTH = 128;
    private static final int SLAB_ROWS = 48;
    private static final int SLAB_LAYERS = 8;

    private final Shape window;
    private final int[] hashOfLevel = new int[256];
    private final int[] weights;
    private final long[] seen;
    private final int shift;

    public WindowSet(QuantizedImage image, Shape window) {
        this.window = window;
        byte[] kinds = image.kinds();
        Arrays.setAll(hashOfLevel, level -> (int) RandomStream.mix((kinds[level] & 0xff) + 1L) | 1);
        weights = new int[window.cells()];
        Arrays.setAll(weights, cell -> power(0, window.x(cell)) * power(1, window.y(cell)) * power(2, window.z(cell)));
        Shape shape = image.shape();
        shift = 32 - Math.max(16, Math.min(MOST_BITS, 39 - Integer.numberOfLeadingZeros(shape.cells())));
        seen = new long[1 << (26 - shift)];
        Scan scan = new Scan();
        for (Box slab : slabs(shape.box())) {
            Shape size = slab.shape();
            byte[] cells = new byte[size.cells()];
            slab.gather(image.cells(), shape, cells);
            scan.hash(cells, size);
            Shape corners = size.placements(window);
            for (int row = 0; row < corners.ny() * corners.nz(); row++) {
                remember(scan.hashes, size.index(0, row % corners.ny(), row / corners.ny()), corners.nx());
            }
        }
    }

    private void remember(int[] hashes, int first, int count) {
        for (int cell = first; cell < first + count; cell++) {
            int slot = slot(hashes[cell]);
            seen[slot >>> 6] |= 1L << slot;
        }
    }

    private static int power(int axis, int exponent) {
        return exponent == 0 ? 1 : MULTIPLIERS[axis] * power(axis, exponent - 1);
    }

    public Shape window() {
        return window;
    }

    /** Splits a box into overlapping parts that fit in a processor's cache. Each of its windows lies in just one. */
    public List<Box> slabs(Box box) {
        List<Box> slabs = new ArrayList<>();
        int layers = box.ny() > 1 ? SLAB_LAYERS : SLAB_ROWS;
        int rows = box.nz() > 1 ? SLAB_ROWS / 2 : SLAB_ROWS;
        Shape slab = new Shape(SLAB_LENGTH + window.nx() - 1, rows + window.ny() - 1, layers + window.nz() - 1);
        for (int z = box.z(); z + window.nz() <= box.end(2); z += layers) {
            for (int y = box.y(); y + window.ny() <= box.end(1); y += rows) {
                for (int x = box.x(); x + window.nx() <= box.end(0); x += SLAB_LENGTH) {
                    slabs.add(Box.at(x, y, z, slab).intersect(box));
                }
            }
        }
        return slabs;
    }

    private int slot(int hash) {
        return ((hash ^ (hash >>> 15)) * 0x2c1b3c6d) >>> shift;
    }

    public boolean isNovel(int hash) {
        int slot = slot(hash);
        return (seen[slot >>> 6] & (1L << slot)) == 0;
    }

    /** What is added to a window's hash when one of its cells changes. */
    public int change(int cellOfWindow, byte from, byte to) {
        return weights[cellOfWindow] * (hashOfLevel[to & 0xff] - hashOfLevel[from & 0xff]);
    }

    public Scan scan() {
        return new Scan();
    }

    /** The windows of a box of cells, each at its lowest corner. Its arrays are used again, so each task has its own. */
    public final class Scan {
        private int[] hashes = new int[0];
        private int[] sums = new int[0];
        private int[] ahead = new int[0];
        private byte[] marks = new byte[0];

        private Scan() {}

        public int[] hashes() {
            return hashes;
        }

        /** 1 for each novel window, and 0 elsewhere and for eight cells beyond. */
        public byte[] marks() {
            return marks;
        }

        /** Marks the novel windows that have no unknown cell, and returns how many there are. */
        public int run(byte[] cells, Shape shape) {
            if (marks.length < shape.cells() + Long.BYTES) {
                marks = new byte[shape.cells() + Long.BYTES];
            }
            Arrays.fill(marks, 0, shape.cells() + Long.BYTES, (byte) 0);
            if (!window.fitsIn(shape)) {
                return 0;
            }
            hash(cells, shape);
            Shape corners = shape.placements(window);
            int count = 0;
            for (int z = 0; z < corners.nz(); z++) {
                for (int y = 0; y < corners.ny(); y++) {
                    count += markRow(cells, shape, shape.index(0, y, z), corners.nx());
                }
            }
            return count;
        }

        private int markRow(byte[] cells, Shape shape, int first, int length) {
            int count = 0;
            // Within a body each window is like the last, and needs no look-up.
            for (int cell = first, seenLast = ~hashes[first]; cell < first + length; cell++) {
                int hash = hashes[cell];
                if (hash == seenLast) {
                    continue;
                }
                if (!isNovel(hash)) {
                    seenLast = hash;
                } else if (isKnown(cells, shape, cell)) {
                    marks[cell] = 1;
                    count++;
                }
            }
            return count;
        }

        /** Sums one axis at a time. Copying the shifted operand first lets the compiler vectorize the sum. */
        private void hash(byte[] cells, Shape shape) {
            int end = shape.cells();
            if (hashes.length < end) {
                hashes = new int[end];
                sums = new int[end];
                ahead = new int[end];
            }
            lookUp(cells, hashes, end);
            for (int axis = 0; axis < 3; axis++) {
                if (window.size(axis) > 1) {
                    end -= (window.size(axis) - 1) * shape.stride(axis);
                    System.arraycopy(hashes, 0, sums, 0, end);
                    for (int step = 1; step < window.size(axis); step++) {
                        System.arraycopy(hashes, step * shape.stride(axis), ahead, 0, end);
                        addMultiple(sums, ahead, power(axis, step), end);
                    }
                    int[] spare = hashes;
                    hashes = sums;
                    sums = spare;
                }
            }
        }

        private void lookUp(byte[] cells, int[] into, int end) {
            for (int cell = 0; cell < end; cell++) {
                into[cell] = hashOfLevel[cells[cell] & 0xff];
            }
        }

        private static void addMultiple(int[] sums, int[] terms, int factor, int end) {
            for (int cell = 0; cell < end; cell++) {
                sums[cell] += factor * terms[cell];
            }
        }
    }

    /** Whether the window at a corner has no unknown cell. */
    public boolean isKnown(byte[] cells, Shape shape, int corner) {
        for (int z = 0; z < window.nz(); z++) {
            for (int y = 0; y < window.ny(); y++) {
                for (int x = 0, first = corner + shape.index(0, y, z); x < window.nx(); x++) {
                    if (cells[first + x] == QuantizedImage.UNKNOWN) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}
