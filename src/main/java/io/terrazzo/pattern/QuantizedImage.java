package io.terrazzo.pattern;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An image as the <i>levels</i> that searches compare, a byte a cell: a category's index, or a continuous value's step on a
 * scale. Each level belongs to a <i>class</i>, which is its category, or on the ranked scale its sextile.
 *
 * <p>Unknown cells hold 255. Only on the linear scale is that also a level, so there the image says which are known.
 */
public final class QuantizedImage {
    public static final byte UNKNOWN = CategoricalGrid.UNKNOWN;
    public static final int TOP = 255;

    /** The share of values at each end of the linear scale that is clipped, so that an outlier does not flatten the rest. */
    private static final double CLIPPED = 0.001;

    private static final int MOST_SORTED = 1 << 16;

    private interface Scale {
        int level(float raw);
    }

    private final Grid image;
    private final boolean categorical;
    private final Scale scale;
    private final double step;
    private final int[] classOf;
    private final byte[] cells;
    private final double[] proportions;
    private final double variance;

    private QuantizedImage(
            Grid image, Grid values, Scale ofCells, Scale ofData, double step, int classes, int[] classOf) {
        this.image = image;
        this.scale = ofData;
        this.step = step;
        this.classOf = classOf;
        categorical = values instanceof CategoricalGrid;
        cells = values instanceof CategoricalGrid facies
                ? facies.cells()
                : new byte[image.shape().cells()];
        for (int cell = 0; !categorical && cell < cells.length; cell++) {
            cells[cell] = values.known(cell) ? (byte) ofCells.level(values.raw(cell)) : UNKNOWN;
        }
        int[] counts = new int[256];
        for (byte cell : cells) {
            counts[cell & 0xff]++;
        }
        double known = Math.max(1, cells.length - counts[255]);
        double mean = 0;
        double square = 0;
        proportions = new double[classes];
        for (int level = 0; level < 255; level++) {
            if (counts[level] > 0) {
                proportions[classOf[level]] += counts[level] / known;
                mean += level * (counts[level] / known);
                square += level * level * (counts[level] / known);
            }
        }
        variance = Math.max(1, square - mean * mean);
    }

    /** Continuous values in even steps from 0 to 255, as the published methods compare them. */
    public static QuantizedImage linear(Grid image) {
        if (!(image instanceof ContinuousGrid field)) {
            return ranked(image);
        }
        float[] sorted = sortedSample(field, false);
        int clipped = (int) (sorted.length * CLIPPED);
        boolean spread = sorted.length > 0 && sorted[clipped] < sorted[sorted.length - 1 - clipped];
        double low = spread ? sorted[clipped] : field.min();
        double high = spread ? sorted[sorted.length - 1 - clipped] : field.max();
        double step = high > low ? (high - low) / TOP : 1;
        Scale scale = raw -> nearest((raw - low) / step);
        return new QuantizedImage(image, image, scale, scale, step, 1, new int[256]);
    }

    /** A categorical image that is compared as a field between 0 and 1, with the value of a datum of each category. */
    public static QuantizedImage asField(Grid image, Grid field, float[] ofCategory) {
        double step = 1.0 / TOP;
        Scale ofCells = raw -> nearest(raw / step);
        Scale ofData = raw -> nearest(ofCategory[(int) raw] / step);
        return new QuantizedImage(image, field, ofCells, ofData, step, 1, new int[256]);
    }

    /** Continuous values on a {@link RankScale}. */
    public static QuantizedImage ranked(Grid image) {
        if (image instanceof CategoricalGrid facies) {
            Scale index = raw -> (int) raw;
            int[] ownClass = IntStream.range(0, 256).toArray();
            return new QuantizedImage(image, image, index, index, 1, facies.categories(), ownClass);
        }

        RankScale ranks = new RankScale(sortedSample((ContinuousGrid) image, true));
        return new QuantizedImage(
                image, image, ranks::level, ranks::level, Double.NaN, RankScale.CLASSES, ranks.classOf);
    }

    private static int nearest(double steps) {
        return (int) Math.max(0, Math.min(TOP, steps + 0.5));
    }

    /** Infinite values have a rank but no place on a line. An odd stride keeps ranks out of step with the rows. */
    private static float[] sortedSample(ContinuousGrid field, boolean forRanks) {
        int stride = ((field.shape().cells() - field.missing()) / MOST_SORTED + 1) | (forRanks ? 1 : 0);
        float[] sample = new float[MOST_SORTED];
        int count = 0;
        int seen = 0;
        for (float value : field.values()) {
            if ((forRanks ? !Float.isNaN(value) : Float.isFinite(value)) && seen++ % stride == 0) {
                sample[count++] = value + 0f;
            }
        }
        Arrays.sort(sample, 0, count);
        return Arrays.copyOf(sample, count);
    }

    /** The level of a {@linkplain Grid#raw raw} value, or -1 if it is unknown. */
    public short level(float raw) {
        return (short) (Float.isNaN(raw) ? -1 : scale.level(raw));
    }

    /** The level of a known cell. */
    public int at(int cell) {
        return cells[cell] & 0xff;
    }

    /** Each cell's level as a short, and -1 where it is unknown, for loops that subtract them. */
    public short[] widened() {
        short[] wide = new short[cells.length];
        for (int cell = 0; cell < wide.length; cell++) {
            wide[cell] = (short) (image.known(cell) ? at(cell) : -1);
        }
        return wide;
    }

    /** What patterns are copied from. */
    public Grid image() {
        return image;
    }

    public Shape shape() {
        return image.shape();
    }

    public byte[] cells() {
        return cells;
    }

    public boolean isCategorical() {
        return categorical;
    }

    /** How far apart the values of neighbouring levels are on the linear scale. */
    public double step() {
        return step;
    }

    /** The distance between two levels: categories are the same or not, whatever their indices. */
    public int distance(int one, int other) {
        return Math.min(cap(), Math.abs(one - other));
    }

    /** The largest distance between two cells. */
    public int cap() {
        return categorical ? 1 : TOP;
    }

    /** The numbers that describe one cell: an indicator for each category, or the value. */
    public static int channels(Grid image) {
        return image instanceof CategoricalGrid facies ? facies.categories() : 1;
    }

    public int channels() {
        return categorical ? classes() : 1;
    }

    public int classes() {
        return proportions.length;
    }

    /** The class of a known level. */
    public int classOf(int level) {
        return classOf[level & 0xff];
    }

    /** A class's proportion of the known cells. */
    public double proportion(int inClass) {
        return proportions[inClass];
    }

    /** The variance of ranked levels, at least 1. */
    public double variance() {
        return variance;
    }

    /** The first cell of a class from a given one on, going round at the end; the given one if there is none. */
    public int nextOfClass(int from, int inClass) {
        for (int tried = 0, cell = from;
                proportions[inClass] > 0 && tried < cells.length;
                tried++, cell = (cell + 1) % cells.length) {
            if (cells[cell] != UNKNOWN && classOf(cells[cell]) == inClass) {
                return cell;
            }
        }
        return from;
    }

    /** For each level its category or tercile, which is what windows are compared by; unknown stays 255. */
    public byte[] kinds() {
        byte[] kinds = new byte[256];
        for (int level = 0; level < 255; level++) {
            kinds[level] = (byte) (isCategorical() ? level : classOf[level] * 3 / classes());
        }
        kinds[255] = UNKNOWN;
        return kinds;
    }
}
