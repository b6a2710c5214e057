package io.terrazzo.pattern.filter;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import java.util.Arrays;

/** Weights over a template, learnt from the image, that sum a pattern up in a few scores. */
public record Filters(Shape nodes, double[][] weights, double[] shares) {

    /** The leading principal components of the image's patterns; fewer if the template has fewer features. */
    public static Filters adaptive(Grid image, Shape template, int count) {
        return adaptive(Patterns.scan(QuantizedImage.linear(image), Template.of(template)), count);
    }

    public static Filters adaptive(Patterns patterns, int count) {
        return new PrincipalComponents(patterns).leading(count);
    }

    public int count() {
        return weights.length;
    }

    /** A filter's weights over the template, x fastest, on a category's indicator; 0 for continuous values. */
    public double[] weights(int filter, int category) {
        return Arrays.copyOfRange(weights[filter], category * nodes.cells(), (category + 1) * nodes.cells());
    }

    /** The share of the patterns' variance that a filter explains. */
    public double share(int filter) {
        return shares[filter];
    }

    /** The scores, by filter and pattern. */
    public float[][] scores(Patterns patterns) {
        double[] interleaved = new double[count() * patterns.features()];
        Arrays.setAll(interleaved, i -> weights[i % count()][i / count()]);
        double[] tails = PatternRuns.tails(interleaved, count());
        float[][] scores = new float[count()][patterns.count()];
        double[] products = new double[count()];
        PatternRuns steps = new PatternRuns(patterns);
        for (int pattern = 0; pattern < patterns.count(); pattern++) {
            steps.of(pattern).project(tails, products);
            for (int filter = 0; filter < products.length; filter++) {
                scores[filter][pattern] = (float) products[filter];
            }
        }
        return scores;
    }
}
