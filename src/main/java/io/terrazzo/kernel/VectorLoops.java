package io.terrazzo.kernel;

import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API, at the machine's own width. Each lane holds one candidate.
 *
 * <p>JDK 17 loses the exact class of a vector that a loop carries, and boxes it for any call made on it. So such a vector is
 * only ever an argument, as in {@code zero.add(sum)}.
 */
final class VectorLoops implements Loops {
    private static final VectorSpecies<Short> SHORTS = ShortVector.SPECIES_PREFERRED.length() > Kernels.CHUNK
            ? ShortVector.SPECIES_512
            : ShortVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Integer> INTS = SHORTS.withLanes(int.class);
    private static final VectorSpecies<Integer> SEGMENT =
            INTS.length() < Segments.LENGTH ? INTS : IntVector.SPECIES_256;

    /** As many shorts as a vector has ints. Without vectors of 128 bits this fails, and the scalar twin takes over. */
    private static final VectorSpecies<Short> HALF =
            SHORTS.withShape(VectorShape.forBitSize(SHORTS.vectorBitSize() / 2));

    /** This many distances of at most 255 fit in a short. */
    private static final int ROWS_PER_SHORT = 128;

    private static final int VECTORS_PER_STRETCH = 4;

    @Override
    public void addDistances(
            short[] table, int[] rows, short[] values, int count, int cap, int weight, int[] sums, int length) {
        int whole = SHORTS.loopBound(length);
        // Vectors pass between the helpers through this array, since one that crosses a call is put on the heap.
        short[] partial = new short[4 * SHORTS.length()];
        for (int first = 0; first < count; first += ROWS_PER_SHORT) {
            int end = Math.min(count, first + ROWS_PER_SHORT);
            for (int i = 0, done; i < whole; i += done) {
                done = i + partial.length <= whole
                        ? sumFourColumns(table, rows, values, first, end, (short) cap, i, partial)
                        : sumColumn(table, rows, values, first, end, (short) cap, i, partial);
                addWeighted(partial, done, weight, sums, i);
            }
        }
        ScalarLoops.addDistances(table, rows, values, count, cap, weight, sums, whole, length);
    }

    /** Reading four vectors of a row at a time uses whole cache lines and shares the row's set-up. */
    private static int sumFourColumns(
            short[] table, int[] rows, short[] values, int first, int end, short cap, int i, short[] partial) {
        int lanes = SHORTS.length();
        ShortVector caps = ShortVector.broadcast(SHORTS, cap);
        ShortVector zero = ShortVector.zero(SHORTS);
        ShortVector a = zero;
        ShortVector b = zero;
        ShortVector c = zero;
        ShortVector d = zero;
        for (int r = first; r < end; r++) {
            int at = rows[r] + i;
            ShortVector value = ShortVector.broadcast(SHORTS, values[r]);
            a = ShortVector.fromArray(SHORTS, table, at)
                    .sub(value)
                    .abs()
                    .min(caps)
                    .add(a);
            b = ShortVector.fromArray(SHORTS, table, at + lanes)
                    .sub(value)
                    .abs()
                    .min(caps)
                    .add(b);
            c = ShortVector.fromArray(SHORTS, table, at + 2 * lanes)
                    .sub(value)
                    .abs()
                    .min(caps)
                    .add(c);
            d = ShortVector.fromArray(SHORTS, table, at + 3 * lanes)
                    .sub(value)
                    .abs()
                    .min(caps)
                    .add(d);
        }

        zero.add(a).intoArray(partial, 0);
        zero.add(b).intoArray(partial, lanes);
        zero.add(c).intoArray(partial, 2 * lanes);
        zero.add(d).intoArray(partial, 3 * lanes);
        return 4 * lanes;
    }

    private static int sumColumn(
            short[] table, int[] rows, short[] values, int first, int end, short cap, int i, short[] partial) {
        ShortVector caps = ShortVector.broadcast(SHORTS, cap);
        ShortVector sum = ShortVector.zero(SHORTS);
        for (int r = first; r < end; r++) {
            sum = ShortVector.fromArray(SHORTS, table, rows[r] + i)
                    .sub(values[r])
                    .abs()
                    .min(caps)
                    .add(sum);
        }
        ShortVector.zero(SHORTS).add(sum).intoArray(partial, 0);
        return SHORTS.length();
    }

    private static void addWeighted(short[] partial, int length, int weight, int[] sums, int at) {
        for (int i = 0; i < length; i += INTS.length()) {
            IntVector wide =
                    (IntVector) ShortVector.fromArray(HALF, partial, i).convertShape(VectorOperators.S2I, INTS, 0);
            wide.mul(weight).add(IntVector.fromArray(INTS, sums, at + i)).intoArray(sums, at + i);
        }
    }

    @Override
    public void squaredDistances(int[] table, int[] point, int[] distances) {
        int whole = INTS.loopBound(distances.length);
        for (int i = 0; i < whole; i += INTS.length()) {
            IntVector sum = IntVector.zero(INTS);
            for (int axis = 0; axis < point.length; axis++) {
                IntVector difference = IntVector.fromArray(INTS, table, axis * distances.length + i)
                        .sub(point[axis]);
                sum = difference.mul(difference).add(sum);
            }
            IntVector.zero(INTS).add(sum).intoArray(distances, i);
        }
        ScalarLoops.squaredDistances(table, point, distances, whole);
    }

    @Override
    public int minima(int[] values, int length, int[] places) {
        int stretch = VECTORS_PER_STRETCH * INTS.length();
        int whole = length - length % stretch;
        int least = Math.min(minimum(values, 0, whole), ScalarLoops.minimum(values, whole, length));
        int found = 0;
        // Testing a mask would be simpler, but JDK 17 does not compile that for 512-bit vectors.
        for (int i = 0; i < whole; i += stretch) {
            if (minimum(values, i, i + stretch) == least) {
                found = ScalarLoops.collect(values, i, i + stretch, least, places, found);
            }
        }
        return ScalarLoops.collect(values, whole, length, least, places, found);
    }

    private static int minimum(int[] values, int from, int to) {
        IntVector most = IntVector.broadcast(INTS, Integer.MAX_VALUE);
        IntVector least = most;
        for (int i = from; i < to; i += INTS.length()) {
            least = IntVector.fromArray(INTS, values, i).min(least);
        }
        return most.min(least).reduceLanes(VectorOperators.MIN);
    }

    @Override
    public void sweep(Probes probes, int start, short[] costs, int from, int to) {
        for (int at = from; at < to; at += 4 * SHORTS.length()) {
            sweepFour(probes, start + at - from, costs, at);
        }
    }

    /** Four vectors of costs stay in registers while every probe is added to them. */
    private static void sweepFour(Probes probes, int place, short[] costs, int at) {
        int lanes = SHORTS.length();
        ShortVector a = ShortVector.fromArray(SHORTS, costs, at);
        ShortVector b = ShortVector.fromArray(SHORTS, costs, at + lanes);
        ShortVector c = ShortVector.fromArray(SHORTS, costs, at + 2 * lanes);
        ShortVector d = ShortVector.fromArray(SHORTS, costs, at + 3 * lanes);
        for (int probe = 0; probe < probes.count; probe++) {
            short[] plane = probes.planes[probe];
            int first = place + probes.offsets[probe];
            int shift = probes.shifts[probe];
            ShortVector value = ShortVector.broadcast(SHORTS, probes.values[probe]);
            a = a.add(term(plane, first, value, shift));
            b = b.add(term(plane, first + lanes, value, shift));
            c = c.add(term(plane, first + 2 * lanes, value, shift));
            d = d.add(term(plane, first + 3 * lanes, value, shift));
        }
        a.intoArray(costs, at);
        b.intoArray(costs, at + lanes);
        c.intoArray(costs, at + 2 * lanes);
        d.intoArray(costs, at + 3 * lanes);
    }

    private static ShortVector term(short[] plane, int at, ShortVector value, int shift) {
        ShortVector difference = ShortVector.fromArray(SHORTS, plane, at).sub(value);
        return difference.mul(difference).lanewise(VectorOperators.ASHR, shift);
    }

    @Override
    public void chunkMinima(short[] costs, int count, short[] minima) {
        for (int chunk = 0; chunk < count; chunk++) {
            short least = Short.MAX_VALUE;
            for (int at = 0; at < Kernels.CHUNK; at += SHORTS.length()) {
                least = (short) Math.min(
                        least,
                        ShortVector.fromArray(SHORTS, costs, chunk * Kernels.CHUNK + at)
                                .reduceLanes(VectorOperators.MIN));
            }
            minima[chunk] = least;
        }
    }

    @Override
    public int distance(Segments event, int from, int to, int[] image, int origin) {
        IntVector sum = IntVector.zero(SEGMENT);
        for (int segment = from; segment < to; segment++) {
            for (int lane = 0; lane < Segments.LENGTH; lane += SEGMENT.length()) {
                int at = segment * Segments.LENGTH + lane;
                IntVector difference = IntVector.fromArray(SEGMENT, image, origin + event.offsets[segment] + lane)
                        .sub(IntVector.fromArray(SEGMENT, event.values, at));
                sum = sum.add(difference.mul(difference).mul(IntVector.fromArray(SEGMENT, event.weights, at)));
            }
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }

    @Override
    public String toString() {
        return SHORTS.vectorBitSize() + "-bit vectors";
    }
}
