package io.terrazzo.analysis.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A figure over an ensemble: its mean, standard deviation, and 10th and 90th percentiles. NaN counts for nothing. */
public record Spread(double mean, double deviation, double low, double high) {

    public static <T> Spread of(List<T> items, ToDoubleFunction<T> figure) {
        double[] sorted = items.stream()
                .mapToDouble(figure)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        double mean = mean(sorted);
        double squares = Arrays.stream(sorted)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double deviation = sorted.length < 2 ? Double.NaN : Math.sqrt(squares / (sorted.length - 1));
        return new Spread(mean, deviation, quantile(sorted, 0.1), quantile(sorted, 0.9));
    }

    static double mean(double... values) {
        return Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .average()
                .orElse(Double.NaN);
    }

    /** Interpolates between the two nearest ranks. */
    static double quantile(double[] sorted, double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double rank = share * (sorted.length - 1);
        int below = (int) rank;
        int above = Math.min(below + 1, sorted.length - 1);
        return sorted[below] + (rank - below) * (sorted[above] - sorted[below]);
    }
}
