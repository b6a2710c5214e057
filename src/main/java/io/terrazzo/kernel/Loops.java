package io.terrazzo.kernel;

/** What the vector and scalar twins both implement; {@link Kernels} says what each loop does. */
interface Loops {
    void addDistances(
            short[] table, int[] rows, short[] values, int count, int cap, int weight, int[] sums, int length);

    void squaredDistances(int[] table, int[] point, int[] distances);

    int minima(int[] values, int length, int[] places);

    void sweep(Probes probes, int start, short[] costs, int from, int to);

    void chunkMinima(short[] costs, int count, short[] minima);

    int distance(Segments event, int from, int to, int[] image, int origin);
}
