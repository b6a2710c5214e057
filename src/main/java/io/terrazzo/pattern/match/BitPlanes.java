package io.terrazzo.pattern.match;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Lanes;
import io.terrazzo.pattern.QuantizedImage;
import java.util.Arrays;

/**
 * A categorical image packed so that one XOR compares 8 × 8 cells. For each bit of the category index, the byte of a
 * cell holds that bit of eight rows from it upward; any eight bytes in a row are then a block, wherever it starts.
 */
public final class BitPlanes {
    /** A block's mismatches m cost m (m + this): a missing body is worse than as many cells along a shifted edge. */
    private static final int CONVEXITY = 8;

    private static final double UNIT = 1.0 / (CONVEXITY + 8);

    private final Shape shape;
    private final int rowAxis;
    private final byte[][] planes;

    public BitPlanes(QuantizedImage image) {
        shape = image.shape();
        rowAxis = shape.ny() > 1 ? 1 : 2;
        planes = new byte[Math.max(1, 32 - Integer.numberOfLeadingZeros(image.classes() - 1))][];
        byte[] cells = image.cells();
        int stride = shape.stride(rowAxis);
        for (int bit = 0; bit < planes.length; bit++) {
            byte[] plane = new byte[cells.length + stride + Long.BYTES];
            for (int cell = cells.length - 1; cell >= 0; cell--) {
                plane[cell] = (byte) (plane[cell + stride] << 1 | ((cells[cell] >> bit) & 1));
            }
            planes[bit] = plane;
        }
    }

    public Matcher matcher() {
        return new Blocks();
    }

    private final class Blocks implements Matcher {
        private int[] offsets = new int[64];
        private long[] masks = new long[64];
        private long[] bits = new long[64 * planes.length];
        private int count;

        @Override
        public void load(byte[] cells, byte[] used, Shape size) {
            count = 0;
            for (int z = 0; z < size.nz(); z += rowAxis == 2 ? 8 : 1) {
                for (int y = 0; y < size.ny(); y += rowAxis == 1 ? 8 : 1) {
                    int rows = Math.min(8, rowAxis == 1 ? size.ny() - y : size.nz() - z);
                    for (int x = 0; x < size.nx(); x += 8) {
                        int at = size.index(x, y, z);
                        long mask = pack(used, at, size.stride(rowAxis), rows, 0) & (Lanes.first(size.nx() - x) * 0xff);
                        if (mask != 0) {
                            grow();
                            for (int bit = 0; bit < planes.length; bit++) {
                                bits[count * planes.length + bit] = pack(cells, at, size.stride(rowAxis), rows, bit);
                            }
                            masks[count] = mask;
                            offsets[count++] = shape.index(x, y, z);
                        }
                    }
                }
            }
        }

        private static long pack(byte[] cells, int at, int stride, int rows, int bit) {
            long block = 0;
            for (int row = 0; row < rows; row++) {
                block |= ((Lanes.get(cells, at + row * stride) >>> bit) & Lanes.ONES) << row;
            }
            return block;
        }

        private void grow() {
            if (count == offsets.length) {
                offsets = Arrays.copyOf(offsets, 2 * count);
                masks = Arrays.copyOf(masks, 2 * count);
                bits = Arrays.copyOf(bits, 2 * count * planes.length);
            }
        }

        @Override
        public double distance(int origin) {
            return UNIT * (double) (planes.length == 1 ? binaryDistance(origin) : generalDistance(origin));
        }

        private long binaryDistance(int origin) {
            byte[] plane = planes[0];
            long sum = 0;
            for (int block = 0; block < count; block++) {
                int wrong = Long.bitCount((Lanes.get(plane, origin + offsets[block]) ^ bits[block]) & masks[block]);
                sum += (long) wrong * (wrong + CONVEXITY);
            }
            return sum;
        }

        private long generalDistance(int origin) {
            long sum = 0;
            for (int block = 0, word = 0; block < count; block++) {
                long differing = 0;
                for (byte[] plane : planes) {
                    differing |= Lanes.get(plane, origin + offsets[block]) ^ bits[word++];
                }
                int wrong = Long.bitCount(differing & masks[block]);
                sum += (long) wrong * (wrong + CONVEXITY);
            }
            return sum;
        }
    }
}
