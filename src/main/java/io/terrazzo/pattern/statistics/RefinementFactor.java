package io.terrazzo.pattern.statistics;

import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.QuantizedImage;

/**
 * The true cell size of an image that was refined from a coarser grid: along each axis its values change only every so
 * many cells. Patches that are shifted by less would meet out of step, with slivers that the image never shows.
 */
public final class RefinementFactor {
    /** Longer periods are layers or bodies that happen to be regular. */
    private static final int LARGEST = 8;

    private RefinementFactor() {}

    /** The factor along x, y and z; nearly always 1. */
    public static int[] of(QuantizedImage image) {
        return new int[] {along(image, 0), along(image, 1), along(image, 2)};
    }

    private static int along(QuantizedImage image, int axis) {
        Shape shape = image.shape();
        byte[] cells = image.cells();
        int stride = shape.stride(axis);
        int period = 0;
        int first = -1;
        for (int cell = stride; cell < cells.length && shape.size(axis) > 1 && period != 1; cell++) {
            int place = cells[cell] == cells[cell - stride] ? 0 : cell / stride % shape.size(axis);
            if (place > 0) {
                first = first < 0 ? place : first;
                period = commonDivisor(period, Math.abs(place - first));
            }
        }
        return period == 0 || period > LARGEST ? 1 : period;
    }

    /** The greatest common divisor. */
    public static int commonDivisor(int a, int b) {
        return b == 0 ? a : commonDivisor(b, a % b);
    }
}
