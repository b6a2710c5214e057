package io.terrazzo.analysis.measure;

import io.terrazzo.analysis.measure.Curve.Measure;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The figures that a grid has by itself, alike for the image and for a realization.
 *
 * @param proportions each class's share of the known cells
 * @param bodies each class's bodies per 10,000 known cells
 * @param deadEnds per 10,000 cells; NaN for continuous values
 */
record GridFigures(double[] proportions, Moments moments, double[] bodies, double deadEnds, List<Curve> curves) {
    private static final int BINS = 24;

    /** What the image decides about how every grid is measured. */
    record Scale(double min, double max, @Nullable DeadEnds deadEnds) {
        static Scale of(ClassifiedGrid image) {
            return image.grid() instanceof ContinuousGrid values
                    ? new Scale(values.min(), values.max(), null)
                    : new Scale(0, 1, new DeadEnds(image));
        }
    }

    static GridFigures of(ClassifiedGrid classified, Scale scale) {
        Bodies bodies = Bodies.of(classified);
        double known = classified.shape().cells() - classified.classes().missing();
        List<Curve> curves = new ArrayList<>();
        if (classified.grid() instanceof ContinuousGrid grid) {
            curves.add(histogram(grid.values(), known, scale));
        }
        if (classified.shape().nz() > 1) {
            curves.addAll(vertical(classified));
        }
        curves.addAll(TwoPoint.curves(classified, bodies));
        DeadEnds deadEnds = scale.deadEnds();
        double[] densities =
                Arrays.stream(bodies.counts()).mapToDouble(n -> 1e4 * n / known).toArray();
        double ends = deadEnds == null ? Double.NaN : deadEnds.density(classified);
        return new GridFigures(classified.classes().proportions(), Moments.of(classified), densities, ends, curves);
    }

    /** Equal bins over the image's range; the outer two also take what lies beyond it. */
    private static Curve histogram(float[] values, double known, Scale scale) {
        double width = (scale.max() - scale.min()) / BINS;
        double[] shares = new double[BINS];
        for (float value : values) {
            if (!Float.isNaN(value)) {
                shares[Math.max(0, Math.min(BINS - 1, (int) ((value - scale.min()) / width)))]++;
            }
        }
        double[] middles = new double[BINS];
        Arrays.setAll(middles, bin -> scale.min() + (bin + 0.5) * width);
        Arrays.setAll(shares, bin -> shares[bin] / known);
        return new Curve(Measure.HISTOGRAM, Curve.VALUES, "", middles, shares);
    }

    /** Layer by layer, each category's share or the mean value. */
    private static List<Curve> vertical(ClassifiedGrid classified) {
        Shape shape = classified.shape();
        boolean continuous = classified.continuous();
        double[][] sums = new double[continuous ? 1 : classified.classCount()][shape.nz()];
        for (int z = 0; z < shape.nz(); z++) {
            int known = 0;
            for (int cell = shape.index(0, 0, z), end = cell + shape.stride(2); cell < end; cell++) {
                if (classified.classAt(cell) != ClassifiedGrid.UNKNOWN) {
                    sums[continuous ? 0 : classified.classAt(cell)][z] += continuous ? classified.signal(cell) : 1;
                    known++;
                }
            }
            for (double[] sum : sums) {
                sum[z] /= known;
            }
        }
        double[] layers = IntStream.range(0, shape.nz()).asDoubleStream().toArray();
        return IntStream.range(0, sums.length)
                .mapToObj(of -> new Curve(Measure.VERTICAL, continuous ? Curve.VALUES : of, "z", layers, sums[of]))
                .toList();
    }
}
