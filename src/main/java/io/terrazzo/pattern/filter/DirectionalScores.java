package io.terrazzo.pattern.filter;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Interruption;
import io.terrazzo.pattern.QuantizedImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The scores of FILTERSIM's fixed filters: the average, gradient and curvature along each axis, so 6 in 2D and 9 in 3D.
 * Categories get a set for each indicator but the commonest one, which follows from the others.
 *
 * <p>Each filter varies along one axis only. So a score takes one term for each slice of the template across that axis,
 * and running sums give the slices of all patterns at once.
 */
public final class DirectionalScores {
    /** The three kinds of FILTERSIM's filters, as whole multiples so that equal scores stay equal. */
    private enum Profile {
        AVERAGE,
        GRADIENT,
        CURVATURE;

        /** The weight at u, which runs from -n to n. */
        int at(int u, int n) {
            return switch (this) {
                case AVERAGE -> Math.max(n, 2) - Math.abs(u);
                case GRADIENT -> u;
                case CURVATURE -> 2 * Math.abs(u) - n;
            };
        }
    }

    private DirectionalScores() {}

    /** How many scores there are before {@link CrossPartition#MOST_SCORES} limits them. */
    public static int count(Grid image, Shape template) {
        return Profile.values().length * axes(template).length * Math.max(1, QuantizedImage.channels(image) - 1);
    }

    /** The scores, by filter and pattern: all averages, then the gradients, then the curvatures. */
    public static float[][] of(Patterns patterns) {
        int[] channels = filteredChannels(patterns.levels());
        int[] axes = axes(patterns.template().nodes());
        int perProfile = channels.length * axes.length;
        float[][] scores = new float[Math.min(CrossPartition.MOST_SCORES, Profile.values().length * perProfile)][];
        for (int first = 0; first < Math.min(perProfile, scores.length); first++) {
            int axis = axes[first % axes.length];
            int[] slices = slices(patterns, channels[first / axes.length], axis);
            for (int filter = first; filter < scores.length; filter += perProfile) {
                scores[filter] = score(patterns, slices, axis, Profile.values()[filter / perProfile]);
            }
        }
        return scores;
    }

    private static int[] axes(Shape nodes) {
        return IntStream.range(0, 3)
                .filter(axis -> nodes.size(axis) > 1 || (axis == 0 && nodes.cells() == 1))
                .toArray();
    }

    /** By falling proportion, so that the codes of the categories do not matter. */
    private static int[] filteredChannels(QuantizedImage levels) {
        if (levels.channels() == 1) {
            return new int[] {0};
        }

        return IntStream.range(0, levels.channels())
                .boxed()
                .sorted(Comparator.comparingDouble(category -> -levels.proportion(category)))
                .skip(1)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** For each cell, a channel's sum over the slice across an axis whose first node lies on it. */
    private static int[] slices(Patterns patterns, int channel, int across) {
        Interruption.stopIfInterrupted();
        byte[] cells = patterns.levels().cells();
        boolean indicators = patterns.levels().isCategorical();
        int[] sums = new int[cells.length];
        for (int cell = 0; cell < cells.length; cell++) {
            sums[cell] = !indicators ? cells[cell] & 0xff : cells[cell] == (byte) channel ? QuantizedImage.TOP : 0;
        }
        for (int axis = 0; axis < 3; axis++) {
            int nodes = patterns.template().nodes().size(axis);
            if (axis != across && nodes > 1) {
                sumAhead(sums, step(patterns, axis), nodes);
            }
        }
        return sums;
    }

    /** Puts in each place the sum of so many values a step apart. Running totals may wrap; their differences do not. */
    private static void sumAhead(int[] values, int step, int count) {
        for (int at = values.length - 1 - step; at >= 0; at--) {
            values[at] += values[at + step];
        }
        long span = (long) count * step;
        for (int at = 0; at + span < values.length; at++) {
            values[at] -= values[(int) (at + span)];
        }
    }

    private static float[] score(Patterns patterns, int[] slices, int axis, Profile profile) {
        int n = patterns.template().nodes().size(axis) - 1;
        int step = step(patterns, axis);
        long[] weights = new long[n + 1];
        Arrays.setAll(weights, along -> profile.at(2 * along - n, n));
        float[] score = new float[patterns.count()];
        for (int pattern = 0; pattern < score.length; pattern++) {
            long sum = 0;
            for (int along = 0, cell = patterns.origin(pattern); along <= n; along++, cell += step) {
                sum += weights[along] * slices[cell];
            }
            score[pattern] = (float) sum;
        }
        return score;
    }

    /** How far the image's index moves from node to node along an axis. */
    private static int step(Patterns patterns, int axis) {
        return patterns.template().spacing().size(axis)
                * patterns.levels().shape().stride(axis);
    }
}
