package io.terrazzo.pattern.statistics;

import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.QuantizedImage;

/** How far, on average, a line along each axis runs through one category or tercile: the size of an image's features. */
public final class Chords {
    private static final int MOST_ROWS = 2000;

    private Chords() {}

    /** The mean chord along x, y and z, at most the image's size. */
    public static double[] of(QuantizedImage image) {
        Shape shape = image.shape();
        byte[] cells = image.cells();
        byte[] kinds = image.kinds();
        int rows = shape.ny() * shape.nz();
        double[] chords = new double[3];
        for (int axis = 0; axis < 3; axis++) {
            int stride = shape.stride(axis);
            long pairs = 0;
            long changes = 0;
            for (int row = 0; row < rows; row += (rows / MOST_ROWS) | 1) {
                int first = row * shape.nx();
                boolean last = (axis == 1 && shape.y(first) == shape.ny() - 1)
                        || (axis == 2 && shape.z(first) == shape.nz() - 1);
                int end = last ? first : first + shape.nx() - (axis == 0 ? 1 : 0);
                for (int cell = first; cell < end; cell++) {
                    if (cells[cell] != QuantizedImage.UNKNOWN && cells[cell + stride] != QuantizedImage.UNKNOWN) {
                        pairs++;
                        changes += kinds[cells[cell] & 0xff] == kinds[cells[cell + stride] & 0xff] ? 0 : 1;
                    }
                }
            }
            chords[axis] =
                    changes == 0 ? shape.size(axis) : Math.min(shape.size(axis), (double) pairs / (double) changes);
        }
        return chords;
    }
}
