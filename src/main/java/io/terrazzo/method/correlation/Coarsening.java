package io.terrazzo.method.correlation;

import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.QuantizedImage;
import java.util.Arrays;

/**
 * One step up a pyramid: cubic interpolation halfway between pairs of cells along some axes. Categories are interpolated
 * as indicators, and each cell takes the one that most exceeds its threshold (Otsu, 1979).
 */
public final class Coarsening {
    private static final int UNKNOWN = Integer.MIN_VALUE;

    private final boolean[] halved;

    /** What the interpolation, in whole numbers, makes of the value 1. */
    private final int one;

    private final double[] thresholds;

    /** Learns the thresholds from an image; {@code categories} is 0 for continuous values. */
    public Coarsening(QuantizedPatch image, int categories, boolean[] halved) {
        this.halved = halved;
        one = (halved[0] ? 16 : 1) * (halved[1] ? 16 : 1) * (halved[2] ? 16 : 1);
        thresholds = new double[categories];
        Arrays.setAll(thresholds, category -> otsu(interpolate(image, category), one));
    }

    public int factor(int axis) {
        return halved[axis] ? 2 : 1;
    }

    /** A coarse cell is unknown if any cell that it covers is. */
    public QuantizedPatch apply(QuantizedPatch fine) {
        Shape shape = Axes.shape(axis -> fine.shape().size(axis) / factor(axis));
        short[] cells = new short[shape.cells()];
        Arrays.fill(cells, QuantizedPatch.UNKNOWN);
        float[] highest = new float[cells.length];
        for (int category = 0; category < Math.max(1, thresholds.length); category++) {
            int[] values = interpolate(fine, category);
            for (int cell = 0; cell < cells.length; cell++) {
                if (values[cell] == UNKNOWN) {
                    continue;
                }
                if (thresholds.length == 0) {
                    cells[cell] = (short) Math.max(0, Math.min(QuantizedImage.TOP, (values[cell] + one / 2) / one));
                } else if (category == 0 || values[cell] - thresholds[category] > highest[cell]) {
                    highest[cell] = (float) (values[cell] - thresholds[category]);
                    cells[cell] = (short) category;
                }
            }
        }
        return new QuantizedPatch(shape, cells);
    }

    private int[] interpolate(QuantizedPatch fine, int category) {
        short[] cells = fine.cells();
        int[] values = new int[cells.length];
        for (int cell = 0; cell < cells.length; cell++) {
            int indicator = cells[cell] == category ? 1 : 0;
            values[cell] =
                    cells[cell] == QuantizedPatch.UNKNOWN ? UNKNOWN : thresholds.length == 0 ? cells[cell] : indicator;
        }
        int[] size = fine.shape().toArray();
        for (int axis = 0; axis < 3; axis++) {
            if (halved[axis]) {
                values = halve(values, size[axis], Shape.of(size).stride(axis));
                size[axis] /= 2;
            }
        }
        return values;
    }

    /** The cubic through four cells, at their middle, is (-a + 9b + 9c - d) / 16. A missing end repeats its neighbour. */
    private static int[] halve(int[] values, int length, int stride) {
        int[] halves = new int[values.length / length * (length / 2)];
        for (int slab = 0, out = 0; slab < values.length; slab += length * stride) {
            for (int i = 0; i + 1 < length; i += 2) {
                for (int at = slab + i * stride, end = at + stride; at < end; at++) {
                    int b = values[at];
                    int c = values[at + stride];
                    int a = i > 0 && values[at - stride] != UNKNOWN ? values[at - stride] : b;
                    int d = i + 2 < length && values[at + 2 * stride] != UNKNOWN ? values[at + 2 * stride] : c;
                    halves[out++] = b == UNKNOWN || c == UNKNOWN ? UNKNOWN : 9 * (b + c) - a - d;
                }
            }
        }
        return halves;
    }

    /** The cut of values from 0 to {@code top} that leaves the most variance between the two classes. */
    static double otsu(int[] values, int top) {
        long[] histogram = new long[top + 1];
        long count = 0;
        long sum = 0;
        for (int value : values) {
            if (value != UNKNOWN) {
                int clipped = Math.max(0, Math.min(top, value));
                histogram[clipped]++;
                count++;
                sum += clipped;
            }
        }
        double threshold = top / 2.0;
        double most = 0;
        long lowCount = 0;
        long lowSum = 0;
        for (int value = 0, previous = 0; value <= top; value++) {
            if (histogram[value] > 0) {
                double gap = (double) (sum - lowSum) / (count - lowCount) - (double) lowSum / Math.max(1, lowCount);
                double between = (double) lowCount * (count - lowCount) * gap * gap;
                threshold = between > most ? (previous + value) / 2.0 : threshold;
                most = Math.max(most, between);
                lowCount += histogram[value];
                lowSum += histogram[value] * value;
                previous = value;
            }
        }
        return threshold;
    }
}
