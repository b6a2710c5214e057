package io.terrazzo.kernel;

import java.util.Arrays;

/**
 * What a sweep looks for. Each probe wants a value, at an offset from the place, in a plane of values from 0 to
 * {@link #TOP}; it costs its weight times the squared difference.
 */
public final class Probes {
    public static final int TOP = 127;

    /** A sweep adds at most this to a place, so that 16-bit lanes never overflow. */
    public static final int MOST_COST = Short.MAX_VALUE;

    private static final int SILENT = 14;

    short[][] planes = new short[64][];
    int[] offsets = new int[64];
    short[] values = new short[64];

    /** In a sweep, weights are rounded to powers of two: the squared difference is shifted right by this. */
    int[] shifts = new int[64];

    private double[] weights = new double[64];
    int count;

    public int count() {
        return count;
    }

    public void clear() {
        count = 0;
    }

    public void add(short[] plane, int offset, int value, double weight) {
        if (count == offsets.length) {
            planes = Arrays.copyOf(planes, 2 * count);
            offsets = Arrays.copyOf(offsets, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
            shifts = Arrays.copyOf(shifts, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
        }
        planes[count] = plane;
        offsets[count] = offset;
        values[count] = (short) Math.max(0, Math.min(TOP, value));
        weights[count] = weight;
        count += weight > 0 ? 1 : 0;
    }

    /** The cost of some of the probes at one place, with their weights unrounded. */
    public double cost(int place, int from, int to) {
        double cost = 0;
        for (int probe = from; probe < to; probe++) {
            int difference = planes[probe][place + offsets[probe]] - values[probe];
            cost += weights[probe] * (difference * difference);
        }
        return cost;
    }

    /** Rounds the weights for a sweep, as finely as {@link #MOST_COST} allows. */
    public void roundWeights() {
        // Most probes share the last one's weight, so that one is kept exact.
        double unit = count == 0 ? 1 : weights[count - 1];
        int heaviest = Integer.MIN_VALUE;
        for (int probe = 0; probe < count; probe++) {
            shifts[probe] = -Math.getExponent(weights[probe] / unit * Math.sqrt(2));
            heaviest = Math.max(heaviest, -shifts[probe]);
        }
        int extra = heaviest;
        while (worstCost(extra) > MOST_COST) {
            extra++;
        }
        for (int probe = 0; probe < count; probe++) {
            shifts[probe] = Math.min(SILENT, shifts[probe] + extra);
        }
    }

    private long worstCost(int extraShift) {
        long worst = 0;
        for (int probe = 0; probe < count; probe++) {
            int furthest = Math.max(values[probe], TOP - values[probe]);
            worst += (furthest * furthest) >> Math.min(SILENT, shifts[probe] + extraShift);
        }
        return worst;
    }
}
