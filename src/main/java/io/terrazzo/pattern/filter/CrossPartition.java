package io.terrazzo.pattern.filter;

import java.util.Arrays;

/** FILTERSIM's classes: each score is cut into bins of equal frequency, and patterns that share every bin form a class. */
public final class CrossPartition {
    /** Even at two bins a score, more scores than this would give every pattern a class of its own. */
    public static final int MOST_SCORES = 24;

    private CrossPartition() {}

    /**
     * The class of each pattern, numbered without gaps. It stops at the first score that would give more than
     * {@code mostClasses}.
     */
    public static int[] classify(float[][] scores, int bins, int mostClasses) {
        int[] classes = new int[scores[0].length];
        int count = 1;
        for (float[] score : scores) {
            float[] cuts = cuts(score, bins);
            int[] numbers = new int[count * bins];
            int[] split = new int[classes.length];
            count = 0;
            for (int pattern = 0; pattern < classes.length; pattern++) {
                int cell = classes[pattern] * bins + bin(score[pattern], cuts);
                numbers[cell] = numbers[cell] == 0 ? ++count : numbers[cell];
                split[pattern] = numbers[cell] - 1;
            }
            if (count > mostClasses) {
                break;
            }
            classes = split;
        }
        return classes;
    }

    /** The highest score of each bin but the last. Equal scores stay together, and the rest share the remaining bins. */
    private static float[] cuts(float[] score, int bins) {
        float[] sorted = score.clone();
        Arrays.sort(sorted);
        float[] cuts = new float[bins - 1];
        for (int bin = 0, first = 0; bin < cuts.length; bin++) {
            int last = Math.min(sorted.length - 1, first + Math.max(0, (sorted.length - first) / (bins - bin) - 1));
            cuts[bin] = sorted[last];
            for (first = last; first < sorted.length && sorted[first] == cuts[bin]; ) {
                first++;
            }
        }
        return cuts;
    }

    private static int bin(float score, float[] cuts) {
        int bin = 0;
        while (bin < cuts.length && score > cuts[bin]) {
            bin++;
        }
        return bin;
    }
}
