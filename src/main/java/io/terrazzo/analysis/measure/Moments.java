package io.terrazzo.analysis.measure;

import java.util.function.IntToDoubleFunction;

/** The mean and standard deviation of a grid's {@linkplain ClassifiedGrid#signal signal} over its known cells. */
record Moments(double mean, double deviation) {

    static Moments of(ClassifiedGrid classified) {
        return of(classified.shape().cells(), classified::signal);
    }

    /** Of the values that are not NaN. */
    static Moments of(int length, IntToDoubleFunction values) {
        double first = Double.NaN;
        double sum = 0;
        double squares = 0;
        long count = 0;
        for (int i = 0; i < length; i++) {
            double value = values.applyAsDouble(i);
            if (!Double.isNaN(value)) {
                first = count++ == 0 ? value : first; // sums about a value of the grid keep their digits
                sum += value - first;
                squares += (value - first) * (value - first);
            }
        }
        double shift = sum / count;
        return new Moments(first + shift, Math.sqrt(Math.max(0, squares / count - shift * shift)));
    }
}
