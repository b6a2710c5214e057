package io.terrazzo.pattern;

import java.util.Arrays;

/**
 * Levels from 0 to 254 that lie between a linear scale and ranks, nearer the ranks the more skewed the values are, so that
 * neither outliers nor a narrow mode take up all of them. No level straddles two sextiles.
 */
final class RankScale {
    static final int CLASSES = 6;

    private static final int SPAN = 254 - CLASSES;

    /** The sextile of each level. */
    final int[] classOf = new int[256];

    /** The lowest value of each level that is used, and that level. */
    private final float[] floors;

    private final byte[] floorLevels = new byte[255];

    RankScale(float[] sorted) {
        float[] lowest = new float[255];

        int count = 0;
        int last = sorted.length - 1;
        double low = sorted[last / 200];
        double range = sorted[last - last / 200] - low;
        double median = range > 0 ? (sorted[last / 2] - low) / range : 0;
        double linearShare = Math.min(0.5, 1.5 * Math.min(median, 1 - median));
        for (int rank = 0, inClass = 0; rank <= last; rank++) {
            float value = sorted[rank];
            while (inClass < CLASSES - 1 && value >= sorted[(int) ((inClass + 1L) * last / CLASSES)]) {
                inClass++;
            }
            double linear = range > 0 ? Math.max(0, Math.min(1, (value - low) / range)) : 0;
            // Adding the class starts a new level at each class boundary.
            int level = (int) (SPAN * (linearShare * linear + (1 - linearShare) * rank / sorted.length)) + inClass;
            if (count == 0 || (value > sorted[rank - 1] && level > (floorLevels[count - 1] & 0xff))) {
                lowest[count] = value;
                floorLevels[count++] = (byte) level;
                classOf[level] = inClass;
            }
        }
        floors = Arrays.copyOf(lowest, count);
    }

    /** A value beyond the image's range gets the nearest level. */
    int level(float value) {
        int at = Arrays.binarySearch(floors, value + 0f);
        return floorLevels[at >= 0 ? at : Math.max(0, -2 - at)] & 0xff;
    }
}
