package io.terrazzo.analysis.report;

import io.terrazzo.analysis.measure.ClassifiedGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.filter.Filters;
import io.terrazzo.pattern.statistics.TemplateCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the filter methods learn first from an image: the curves behind the size of their template, and the adaptive
 * filters over it.
 *
 * @param template the one at the elbow of the mean variance
 */
public record TemplateChoice(Elbow meanVariance, Elbow meanEntropy, int[] template, List<Filter> filters) {
    private static final int FILTERS = 6;

    record Elbow(int[] sides, double[] values, int elbow) {
        static Elbow of(TemplateCurve curve) {
            return new Elbow(curve.sides(), curve.values(), curve.elbow());
        }

        String chart(String label) {
            return new Chart("Side of the template (cells)", label)
                    .fromZero()
                    .line(Chart.IMAGE, IntStream.of(sides).asDoubleStream().toArray(), values)
                    .points(Chart.IMAGE, new double[] {elbow}, new double[] {values[Arrays.binarySearch(sides, elbow)]})
                    .figure(label + ": elbow at " + elbow);
        }
    }

    /**
     * @param share of the patterns' variance
     * @param weights over the template, x fastest, on the values or on the indicator of the focus class
     */
    record Filter(double share, float[] weights) {}

    public static TemplateChoice of(ClassifiedGrid image) {
        TemplateCurve variance = TemplateCurve.meanVariance(image.grid());
        Shape template = variance.template();
        Filters adaptive = Filters.adaptive(image.grid(), template, FILTERS);
        List<Filter> filters = new ArrayList<>();
        for (int filter = 0; filter < adaptive.count(); filter++) {
            double[] weights = adaptive.weights(filter, image.continuous() ? 0 : image.focus());
            float[] rounded = new float[weights.length];
            IntStream.range(0, weights.length).forEach(node -> rounded[node] = (float) weights[node]);
            filters.add(new Filter(adaptive.share(filter), rounded));
        }
        return new TemplateChoice(
                Elbow.of(variance), Elbow.of(TemplateCurve.meanEntropy(image.grid())), template.toArray(), filters);
    }

    List<String> charts() {
        return List.of(meanVariance.chart("Mean variance"), meanEntropy.chart("Mean entropy (nats)"));
    }

    List<String> pictures() {
        List<String> pictures = new ArrayList<>();
        for (Filter filter : filters) {
            var weights = new ContinuousGrid("filter", Shape.of(template), Geometry.UNIT, filter.weights());
            double most = Math.max(-weights.min(), weights.max());
            String caption = "Filter " + (pictures.size() + 1) + ": " + Table.percent(filter.share());
            pictures.add(new SlicePicture(-most, most, null).figure(weights, caption));
        }
        return pictures;
    }
}
