package io.terrazzo.pattern.filter;

import io.terrazzo.kernel.Kernels;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.Interruption;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Lloyd's algorithm in the space of filter scores, on integers, from k-means++ seeds. */
public final class KMeans {
    /** The centres are fitted to a sample of this many patterns a class. */
    private static final int PATTERNS_PER_CLASS = 24;

    private static final int ITERATIONS = 10;

    private final int[][] points;
    private final int[] point;

    private KMeans(float[][] scores) {
        double widest = Double.MIN_NORMAL;
        float[] lows = new float[scores.length];
        for (int axis = 0; axis < scores.length; axis++) {
            lows[axis] = scores[axis][0];
            float high = lows[axis];
            for (float score : scores[axis]) {
                lows[axis] = Math.min(lows[axis], score);
                high = Math.max(high, score);
            }
            widest = Math.max(widest, high - lows[axis]);
        }
        int top = (int) Math.sqrt((double) Integer.MAX_VALUE / scores.length) - 1; // squared distances fit an int
        points = new int[scores.length][scores[0].length];
        for (int axis = 0; axis < scores.length; axis++) {
            for (int i = 0; i < points[axis].length; i++) {
                points[axis][i] = (int) ((scores[axis][i] - lows[axis]) / widest * top);
            }
        }
        point = new int[scores.length];
    }

    /** The class of each pattern. Some classes stay empty if the patterns have few different scores. */
    public static int[] classify(float[][] scores, int classes) {
        KMeans space = new KMeans(scores);
        int[] all = IntStream.range(0, scores[0].length).toArray();
        int[] sample = Patterns.sample(all, classes * PATTERNS_PER_CLASS);
        int[] centres = space.table(space.seeds(sample, classes));
        for (int i = 0; i < ITERATIONS; i++) {
            space.moveToMeans(centres, sample, space.assign(sample, centres));
        }
        return space.assign(all, centres);
    }

    /** Each seed is drawn in proportion to its squared distance from the nearest seed so far. */
    private int[] seeds(int[] sample, int classes) {
        RandomStream random = RandomStream.of(0);
        int[] table = table(sample);
        int[] nearest = new int[sample.length];
        int[] distances = new int[sample.length];
        Arrays.fill(nearest, Integer.MAX_VALUE);
        long total = (long) Integer.MAX_VALUE * sample.length;
        IntStream.Builder seeds = IntStream.builder();
        for (int count = 0; count < classes && total > 0; count++) {
            int drawn = -1;
            for (long left = Math.floorMod(random.nextLong(), total); left >= 0; ) {
                left -= nearest[++drawn];
            }
            seeds.add(sample[drawn]);
            Kernels.fastest().squaredDistances(table, pointOf(sample[drawn]), distances);
            total = 0;
            for (int i = 0; i < sample.length; i++) {
                nearest[i] = Math.min(nearest[i], distances[i]);
                total += nearest[i];
            }
        }
        return seeds.build().toArray();
    }

    private int[] assign(int[] patterns, int[] centres) {
        int[] distances = new int[centres.length / points.length];
        int[] nearest = new int[distances.length];
        int[] classes = new int[patterns.length];
        for (int i = 0; i < patterns.length; i++) {
            Kernels.fastest().squaredDistances(centres, pointOf(patterns[i]), distances);
            Kernels.fastest().minima(distances, distances.length, nearest);
            classes[i] = nearest[0];
        }
        return classes;
    }

    private void moveToMeans(int[] centres, int[] patterns, int[] classes) {
        int count = centres.length / points.length;
        long[] sums = new long[centres.length];
        int[] sizes = new int[count];
        for (int i = 0; i < patterns.length; i++) {
            sizes[classes[i]]++;
            for (int axis = 0; axis < points.length; axis++) {
                sums[axis * count + classes[i]] += points[axis][patterns[i]];
            }
        }
        Arrays.setAll(centres, i -> sizes[i % count] == 0 ? centres[i] : (int) (sums[i] / sizes[i % count]));
    }

    /** The points of some patterns, a row for each coordinate. */
    private int[] table(int[] patterns) {
        int[] table = new int[points.length * patterns.length];
        Arrays.setAll(table, i -> points[i / patterns.length][patterns[i % patterns.length]]);
        return table;
    }

    private int[] pointOf(int pattern) {
        Interruption.stopIfInterrupted();
        for (int axis = 0; axis < point.length; axis++) {
            point[axis] = points[axis][pattern];
        }
        return point;
    }
}
