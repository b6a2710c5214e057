package io.terrazzo.pattern.statistics;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Axes;

/** Two-point statistics of an image; for categories, summed over their indicators. */
public final class Covariance {
    /** Rows are skipped in large images so that a lag costs about this many pairs. */
    private static final int PAIRS = 40_000;

    /** The correlation at which two cells count as unrelated. */
    private static final double WEAK = 0.25;

    private final Grid image;
    private final boolean categorical;
    private final double unrelated;

    public Covariance(Grid image) {
        this.image = image;
        categorical = image instanceof CategoricalGrid;
        unrelated = image instanceof CategoricalGrid facies ? unlike(facies.proportions()) : 2 * variance(image);
    }

    /** The covariance at a lag over the variance; 0 if the image is constant or holds no such pair. */
    public double correlation(int dx, int dy, int dz) {
        Shape shape = image.shape();
        Box tails = shape.box().intersect(shape.box().shift(-dx, -dy, -dz));
        int lag = shape.index(dx, dy, dz);
        int skip = (tails.cells() / PAIRS) | 1;
        double sum = 0;
        int pairs = 0;
        for (int row = 0; row < tails.ny() * tails.nz(); row += skip) {
            int first = shape.index(tails.x(), tails.y() + row % tails.ny(), tails.z() + row / tails.ny());
            for (int cell = first; cell < first + tails.nx(); cell++) {
                double step = (double) image.raw(cell) - image.raw(cell + lag);
                if (!Double.isNaN(step)) {
                    sum += categorical ? (step == 0 ? 0 : 1) : step * step;
                    pairs++;
                }
            }
        }
        return pairs == 0 || unrelated <= 0 ? 0 : 1 - sum / pairs / unrelated;
    }

    /** Along each axis the first lag at which cells are unrelated, up to a quarter of the image; 0 where it is flat. */
    public int[] ranges() {
        return Axes.each(this::range);
    }

    private int range(int axis) {
        int size = image.shape().size(axis);
        int lag = Math.min(1, size - 1);
        while (lag < size / 4 && correlation(axis == 0 ? lag : 0, axis == 1 ? lag : 0, axis == 2 ? lag : 0) > WEAK) {
            lag += 1 + lag / 16;
        }
        return lag;
    }

    private static double unlike(double[] proportions) {
        double alike = 0;
        for (double proportion : proportions) {
            alike += proportion * proportion;
        }
        return 1 - alike;
    }

    private static double variance(Grid image) {
        double mean = 0;
        double squares = 0;
        int count = 0;
        for (int cell = 0; cell < image.shape().cells(); cell++) {
            if (image.known(cell)) {
                double step = image.raw(cell) - mean;
                mean += step / ++count;
                squares += step * (image.raw(cell) - mean);
            }
        }
        return squares / Math.max(1, count);
    }
}
