package io.terrazzo.analysis.measure;

import java.util.List;

/** How often each pattern occurs, by its {@linkplain WindowKeys key}, in an open-addressed table. */
final class Histogram {
    private static final int FIRST_BITS = 6;

    /** One key in this many tells how large a table all of them need. */
    private static final int SIEVE = 64;

    /**
     * @param absoluteError the sum of the differences of counts, with the other's scaled to as many windows
     * @param divergence Jensen and Shannon's, in nats, from 0 to ln 2
     * @param unseen those of the other's {@code windows} whose pattern the first lacks
     */
    record Fit(double absoluteError, double divergence, long unseen, long windows) {
        static double unseenShare(List<Fit> fits) {
            return fits.stream().mapToDouble(Fit::unseen).sum()
                    / fits.stream().mapToLong(Fit::windows).sum();
        }
    }

    private long[] keys;
    private int[] counts;
    private int shift;
    private int distinct;
    private long total;

    Histogram() {
        this(0);
    }

    private Histogram(long expected) {
        int bits = Math.max(FIRST_BITS, Long.SIZE - Long.numberOfLeadingZeros(2 * expected));
        keys = new long[1 << bits];
        counts = new int[1 << bits];
        shift = Long.SIZE - bits;
    }

    static Histogram of(long[] windows) {
        Histogram sample = new Histogram();
        for (long key : windows) {
            if ((key >>> 1) % SIEVE == 0) {
                sample.add(key, 1);
            }
        }
        Histogram histogram = new Histogram((long) SIEVE * sample.distinct);
        for (int start = 0, end; start < windows.length; start = end) {
            end = start + 1;
            while (end < windows.length && windows[end] == windows[start]) {
                end++;
            }
            histogram.add(windows[start], end - start);
        }
        return histogram;
    }

    /** Of the windows whose corner, moved on by {@code offset} cells, is marked. */
    static Histogram of(long[] windows, boolean[] marks, int offset) {
        Histogram histogram = new Histogram();
        for (int cell = 0; cell < windows.length - offset; cell++) {
            if (marks[cell + offset]) {
                histogram.add(windows[cell], 1);
            }
        }
        return histogram;
    }

    void add(long key, int count) {
        if (key == WindowKeys.NONE) {
            return;
        }
        int slot = slot(key);
        counts[slot] += count;
        total += count;
        if (keys[slot] == WindowKeys.NONE) {
            keys[slot] = key;
            if (++distinct > keys.length / 2) {
                grow();
            }
        }
    }

    int count(long key) {
        return counts[slot(key)];
    }

    long total() {
        return total;
    }

    int distinct() {
        return distinct;
    }

    long bytes() {
        return (long) keys.length * (Long.BYTES + Integer.BYTES);
    }

    /** The share of windows whose pattern occurs once: by Good and Turing, the chance that one more would be new. */
    double singletons() {
        double once = 0;
        for (int count : counts) {
            once += count == 1 ? 1 : 0;
        }
        return once / total;
    }

    /** How another histogram differs from this one. Its figures are NaN if either is empty. */
    Fit fit(Histogram other) {
        if (total == 0 || other.total == 0) {
            return new Fit(Double.NaN, Double.NaN, 0, 0);
        }
        double scale = (double) total / other.total;
        double error = 0;
        double nats = 0;
        long onlyHere = total;
        long onlyThere = other.total;
        for (int slot = 0; slot < keys.length; slot++) {
            int theirs = counts[slot] == 0 ? 0 : other.count(keys[slot]);
            if (theirs > 0) {
                double p = counts[slot];
                double q = scale * theirs;
                error += Math.abs(p - q);
                nats += p * Math.log(2 * p / (p + q)) + q * Math.log(2 * q / (p + q));
                onlyHere -= counts[slot];
                onlyThere -= theirs;
            }
        }

        double unshared = onlyHere + scale * onlyThere;
        return new Fit(
                error + unshared, Math.max(0, nats + Math.log(2) * unshared) / (2 * total), onlyThere, other.total);
    }

    double divergence(Histogram other) {
        return (other.keys.length < keys.length ? other.fit(this) : fit(other)).divergence();
    }

    private int slot(long key) {
        int slot = (int) (key >>> shift);
        while (keys[slot] != key && keys[slot] != WindowKeys.NONE) {
            slot = (slot + 1) & (keys.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldCounts = counts;
        keys = new long[2 * oldKeys.length];
        counts = new int[2 * oldKeys.length];
        shift--;
        for (int old = 0; old < oldKeys.length; old++) {
            if (oldKeys[old] != WindowKeys.NONE) {
                int slot = slot(oldKeys[old]);
                keys[slot] = oldKeys[old];
                counts[slot] = oldCounts[old];
            }
        }
    }
}
