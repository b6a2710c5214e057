package io.terrazzo.pattern.filter;

import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.Interruption;
import io.terrazzo.pattern.QuantizedImage;

/**
 * A pattern's vector, given by the few places where it steps up or down. Facies come in long runs, so sums and products
 * over steps cost a fraction of those over nodes, and no more for many categories than for two.
 */
final class PatternRuns {
    private final Patterns patterns;
    private final int[] features;
    private final int[] rises;
    private int count;

    PatternRuns(Patterns patterns) {
        this.patterns = patterns;
        features = new int[2 * patterns.offsets().length];
        rises = new int[features.length];
    }

    /** Turns to another pattern. */
    PatternRuns of(int pattern) {
        Interruption.stopIfInterrupted();
        byte[] cells = patterns.levels().cells();
        boolean indicators = patterns.levels().isCategorical();
        int[] offsets = patterns.offsets();
        int width = patterns.template().nodes().nx();
        int origin = patterns.origin(pattern);
        count = 0;
        for (int row = 0; row < offsets.length; row += width) {
            for (int node = row, run; node < row + width; node += run) {
                int cell = origin + offsets[node];
                run = Math.min(patterns.run(cell), row + width - node);
                int feature = indicators ? (cells[cell] & 0xff) * offsets.length + node : node;
                addRun(feature, run, indicators ? QuantizedImage.TOP : cells[cell] & 0xff);
            }
        }
        return this;
    }

    private void addRun(int feature, int length, int height) {
        if (count > 0 && features[count - 1] == feature) {
            rises[count - 1] += height;
            count -= rises[count - 1] == 0 ? 1 : 0;
        } else {
            features[count] = feature;
            rises[count++] = height;
        }
        features[count] = feature + length;
        rises[count++] = -height;
    }

    /** Its product with each of several vectors, given as their sums from each feature on, vectors fastest. */
    void project(double[] tails, double[] products) {
        for (int vector = 0; vector < products.length; vector++) {
            double sum = 0;
            for (int step = 0; step < count; step++) {
                sum += rises[step] * tails[features[step] * products.length + vector];
            }
            products[vector] = sum;
        }
    }

    /** Adds a multiple of it to each of several vectors, given as differences between features, vectors fastest. */
    void addTo(double[] differences, double[] multiples) {
        for (int step = 0; step < count; step++) {
            for (int vector = 0; vector < multiples.length; vector++) {
                differences[features[step] * multiples.length + vector] += rises[step] * multiples[vector];
            }
        }
    }

    /** Vectors, stored vectors fastest, in the form that {@link #project} takes. */
    static double[] tails(double[] vectors, int count) {
        double[] tails = new double[vectors.length + count];
        for (int i = vectors.length - 1; i >= 0; i--) {
            tails[i] = vectors[i] + tails[i + count];
        }
        return tails;
    }

    /** Turns what {@link #addTo} gathered into the vectors themselves. */
    static void accumulate(double[] differences, int count) {
        for (int i = count; i < differences.length; i++) {
            differences[i] += differences[i - count];
        }
    }

    long hash() {
        long hash = 0;
        for (int step = 0; step < count; step++) {
            hash += RandomStream.mix(features[step] + 1L) * rises[step];
        }
        return RandomStream.mix(hash);
    }
}
