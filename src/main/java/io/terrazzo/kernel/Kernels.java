package io.terrazzo.kernel;

/** The inner loops of every search. Each has a vector and a scalar twin, which work on integers and agree exactly. */
public final class Kernels {
    /** Rows of tables are a multiple of this long, and so many places of a sweep share a minimum, whatever the vectors' width. */
    public static final int CHUNK = 32;

    /** A sweep covers a multiple of this many places. */
    public static final int SWEEP_STEP = 128;

    /** Searches of patches often end before vectors pay. Those of tables take seconds, and start on the fastest twin. */
    static final Twins PATCHES = new Twins(Twins::rehearsePatches);

    private Kernels() {}

    /** The fastest twin that this JVM has, in words. */
    public static String description() {
        return Twins.fastest().toString();
    }

    /**
     * Compares {@code count} values with {@code length} candidates that lie side by side in a table: {@code sums[i] +=
     * weight × Σ min(cap, |table[rows[r] + i] − values[r]|)}. A cap of 1 counts mismatches and one of 255, the most, gives
     * the L1 distance. Cells and values lie between -1 and 255.
     */
    public static void addDistances(
            short[] table, int[] rows, short[] values, int count, int cap, int weight, int[] sums, int length) {
        Twins.fastest().addDistances(table, rows, values, count, cap, weight, sums, length);
    }

    /** The squared Euclidean distance from a point to each candidate. The table has one row for each coordinate. */
    public static void squaredDistances(int[] table, int[] point, int[] distances) {
        Twins.fastest().squaredDistances(table, point, distances);
    }

    /** Writes, ascending, every place below {@code length} that holds the least value, and returns their number. */
    public static int minima(int[] values, int length, int[] places) {
        return Twins.fastest().minima(values, length, places);
    }

    /** Adds to {@code costs[from + i]} what the probes cost at place {@code start + i}, up to {@code to}. */
    public static void sweep(Probes probes, int start, short[] costs, int from, int to) {
        PATCHES.forWork((long) probes.count * (to - from)).sweep(probes, start, costs, from, to);
    }

    /** The least cost in each of the first chunks. */
    public static void chunkMinima(short[] costs, int count, short[] minima) {
        PATCHES.current.chunkMinima(costs, count, minima);
    }

    /** The sum of squared differences between some of an event's segments and the pattern at an origin of the image. */
    public static int distance(Segments event, int from, int to, int[] image, int origin) {
        return PATCHES.current.distance(event, from, to, image, origin);
    }
}
