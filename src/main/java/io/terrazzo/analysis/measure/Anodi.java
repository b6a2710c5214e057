package io.terrazzo.analysis.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Analysis of distance (Tan, Tahmasebi and Caers, 2014), in Jensen-Shannon divergences averaged over resolutions.
 *
 * @param within from a realization to the image; lower is better
 * @param between from one realization to another; higher is better
 * @param total between over within
 */
public record Anodi(double within, double between, double total, double[] withinByStride, double[] betweenByStride) {

    /** One ensemble's figures over another's; a total above 1 is better. */
    public record Ratios(double within, double between, double total) {}

    /**
     * @param toImage each realization's divergences from the image
     * @param sample the realizations that are compared in pairs
     */
    static Anodi of(List<double[]> toImage, List<PatternHistograms> sample) {
        List<double[]> pairs = new ArrayList<>();
        for (int first = 0; first < sample.size(); first++) {
            for (int second = 0; second < first; second++) {
                pairs.add(sample.get(first).divergences(sample.get(second)));
            }
        }
        double[] within = byStride(toImage);
        double[] between = byStride(pairs);
        return new Anodi(
                Spread.mean(within), Spread.mean(between), Spread.mean(between) / Spread.mean(within), within, between);
    }

    public Ratios over(Anodi other) {
        return new Ratios(within / other.within, between / other.between, total / other.total);
    }

    private static double[] byStride(List<double[]> divergences) {
        return IntStream.range(0, WindowKeys.STRIDES.length)
                .mapToDouble(
                        level -> Spread.of(divergences, each -> each[level]).mean())
                .toArray();
    }
}
