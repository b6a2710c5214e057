package io.terrazzo.pattern;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import java.util.Arrays;
import java.util.BitSet;

/** An image as the small integers that searches compare: category indices, or values in even steps from 0 to 255. */
public final class Levels {
    public static final short UNKNOWN = -1;
    public static final int TOP = 255;

    /** The share of values at each end that is clipped, so that an outlier does not flatten all the rest. */
    private static final double CLIPPED = 0.001;

    private static final int MOST_SORTED = 1 << 16;

    private final Shape shape;
    private final short[] cells;
    private final int categories;
    private final double low;
    private final double step;
    private final float[] ofCategory;

    private Levels(Grid image, int categories, double low, double high, float[] ofCategory) {
        this.ofCategory = ofCategory;
        this.shape = image.shape();
        this.categories = categories;
        this.low = low;
        this.step = high > low ? (high - low) / TOP : 1;
        cells = new short[shape.cells()];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = quantize(image.raw(cell));
        }
    }

    public static Levels of(Grid image) {
        if (image instanceof CategoricalGrid facies) {
            return new Levels(image, facies.categories(), 0, TOP, new float[0]);
        }
        ContinuousGrid field = (ContinuousGrid) image;
        float[] sorted = sortedSample(field);
        int clipped = (int) (sorted.length * CLIPPED);
        if (sorted.length > 0 && sorted[clipped] < sorted[sorted.length - 1 - clipped]) {
            return new Levels(image, 0, sorted[clipped], sorted[sorted.length - 1 - clipped], new float[0]);
        }
        return new Levels(image, 0, field.min(), field.max(), new float[0]);
    }

    /** The levels of a field between 0 and 1 that stands for a categorical image, with the value of each category. */
    public static Levels standingFor(ContinuousGrid field, float[] ofCategory) {
        return new Levels(field, 0, 0, 1, ofCategory);
    }

    private static float[] sortedSample(ContinuousGrid field) {
        int every = 1 + (field.shape().cells() - field.missing()) / MOST_SORTED;
        float[] sample = new float[MOST_SORTED];
        int count = 0;
        int seen = 0;
        for (float value : field.values()) {
            if (Float.isFinite(value) && seen++ % every == 0) {
                sample[count++] = value;
            }
        }
        Arrays.sort(sample, 0, count);
        return Arrays.copyOf(sample, count);
    }

    /** The level of a {@linkplain Grid#raw raw} value. */
    public short level(float raw) {
        return quantize(ofCategory.length == 0 || Float.isNaN(raw) ? raw : ofCategory[(int) raw]);
    }

    private short quantize(float raw) {
        if (Float.isNaN(raw)) {
            return UNKNOWN;
        }
        return (short) (isCategorical() ? raw : Math.max(0, Math.min(TOP, (raw - low) / step + 0.5)));
    }

    public Shape shape() {
        return shape;
    }

    public short[] cells() {
        return cells;
    }

    public boolean isCategorical() {
        return categories > 0;
    }

    /** How far apart the values of neighbouring levels are. */
    public double step() {
        return step;
    }

    /** The distance between two levels: categories are the same or not, whatever their indices. */
    public int distance(int one, int other) {
        return Math.min(cap(), Math.abs(one - other));
    }

    /** The lowest corners of the windows that have no unknown cell. */
    public BitSet origins(Shape window) {
        return Windows.origins(shape, cell -> cells[cell] != UNKNOWN, window);
    }

    /** The largest distance between two cells. */
    public int cap() {
        return isCategorical() ? 1 : TOP;
    }

    /** The numbers that describe one cell: an indicator for each category, or the value. */
    public int channels() {
        return Math.max(1, categories);
    }

    public static int channels(Grid image) {
        return image instanceof CategoricalGrid facies ? facies.categories() : 1;
    }
}
