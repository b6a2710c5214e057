package io.terrazzo.kernel;

/** The inner loops of every search, in a vector and a scalar twin that work on integers and agree exactly. */
public interface Loops {
    /**
     * Compares {@code count} values with {@code length} candidates that lie side by side in a table: {@code sums[i] +=
     * weight × Σ min(cap, |table[rows[r] + i] − values[r]|)}. A cap of 1 counts mismatches and one of 255, the most, gives
     * the L1 distance. Cells and values lie between -1 and 255.
     */
    void addDistances(
            short[] table, int[] rows, short[] values, int count, int cap, int weight, int[] sums, int length);

    /** The squared Euclidean distance from a point to each candidate. The table has one row for each coordinate. */
    void squaredDistances(int[] table, int[] point, int[] distances);

    /** Writes, ascending, every place below {@code length} that holds the least value, and returns their number. */
    int minima(int[] values, int length, int[] places);

    /** Adds to {@code costs[from + i]} what the probes cost at place {@code start + i}, up to {@code to}. */
    void sweep(Probes probes, int start, short[] costs, int from, int to);

    /** The least cost in each of the first chunks. */
    void chunkMinima(short[] costs, int count, short[] minima);

    /** The sum of squared differences between some of an event's segments and the pattern at an origin of the image. */
    int distance(Segments event, int from, int to, int[] image, int origin);
}
