package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Kernels;
import io.terrazzo.kernel.Probes;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.pattern.match.BlockMeans;
import io.terrazzo.pattern.statistics.RefinementFactor;
import java.util.Arrays;

/** The coarse search: tries probes at every block of the image, or at a random sample of a large one. */
final class Sweep {
    private static final int STRIP = 2 * Kernels.SWEEP_STEP;

    /** The cost that a place starts from if the patch fits there; any other starts from 0 and so never gets below it. */
    private static final short FITS = Short.MIN_VALUE;

    private final ValidOrigins origins;
    private final Shape image;
    private final short[] costs;
    private final short[] minima;
    private final int[] stripStarts;
    private final long[] best;

    Sweep(ValidOrigins origins, Shape image, int most, int depth) {
        this.origins = origins;
        this.image = image;
        stripStarts = new int[Math.min(most, image.cells() + STRIP) / STRIP];
        costs = new short[stripStarts.length * STRIP];
        minima = new short[costs.length / Kernels.CHUNK];
        best = new long[2 * depth];
    }

    /**
     * Writes the cheapest blocks for a patch's corner, best first and none next to a better one.
     *
     * @return how many it found
     */
    int run(BlockMeans blocks, Shape patch, Probes probes, RandomStream random, int[] found) {
        Shape shape = blocks.shape();
        Shape block = blocks.block();
        Shape corners = Axes.shape(
                axis -> Math.min(shape.size(axis), (image.size(axis) - patch.size(axis)) / block.size(axis) + 1));
        int end = shape.index(corners.nx() - 1, corners.ny() - 1, corners.nz() - 1) + 1;
        int strips = (end + STRIP - 1) / STRIP;

        probes.roundWeights();
        int swept = 0;
        // A step that shares no factor with the count visits the strips in a scattered order, each once.
        int step = coprimeStep(strips);
        for (int i = 0, strip = random.nextInt(strips);
                i < strips && swept < stripStarts.length;
                i++, strip = (strip + step) % strips) {
            int start = strip * STRIP;
            if (open(shape, block, corners, patch, start, swept * STRIP)) {
                int length = Math.min(STRIP, (end - start + Kernels.SWEEP_STEP - 1) & -Kernels.SWEEP_STEP);
                Kernels.soonest((long) probes.count() * length)
                        .sweep(probes, start, costs, swept * STRIP, swept * STRIP + length);
                stripStarts[swept++] = start;
            }
        }
        return pick(shape, swept * STRIP / Kernels.CHUNK, random, found);
    }

    private static int coprimeStep(int count) {
        int step = (int) (count * 0.382) + 1;
        while (RefinementFactor.commonDivisor(step, count) != 1) {
            step++;
        }
        return step;
    }

    /** Sets the starting costs of a strip, and tells whether the patch fits anywhere in it. */
    private boolean open(Shape shape, Shape block, Shape corners, Shape patch, int start, int at) {
        Arrays.fill(costs, at, at + STRIP, (short) 0);
        boolean any = false;
        for (int row = start / shape.nx(); row * shape.nx() < start + STRIP; row++) {
            int y = row % shape.ny();
            int z = row / shape.ny();
            int first = row * shape.nx() - start;
            int from = Math.max(0, first);
            int to = y < corners.ny() && z < corners.nz() ? Math.min(STRIP, first + corners.nx()) : 0;
            if (from < to && !origins.hasGaps()) {
                Arrays.fill(costs, at + from, at + to, FITS);
                any = true;
            }
            for (int place = from; origins.hasGaps() && place < to; place++) {
                if (origins.fits((place - first) * block.nx(), y * block.ny(), z * block.nz(), patch)) {
                    costs[at + place] = FITS;
                    any = true;
                }
            }
        }
        return any;
    }

    private int pick(Shape shape, int chunks, RandomStream random, int[] found) {
        Kernels.soonest(0).chunkMinima(costs, chunks, minima);
        int kept = 0;
        int salt = (int) random.nextLong();
        for (int chunk = 0; chunk < chunks; chunk++) {
            // Cost first, then a random order among equals.
            long key = (long) minima[chunk] << 48 | (long) (((chunk + salt) * 0x9e3779b1) >>> 8) << 24 | chunk;
            if (key < 0 && (kept < best.length || key < best[kept - 1])) {
                int at = Math.min(kept, best.length - 1);
                for (; at > 0 && best[at - 1] > key; at--) {
                    best[at] = best[at - 1];
                }
                best[at] = key;
                kept = Math.min(kept + 1, best.length);
            }
        }
        int count = 0;
        for (int i = 0; i < kept && count < found.length; i++) {
            int at = cheapestIn((int) best[i] & 0xffffff, random);
            int place = stripStarts[at / STRIP] + at % STRIP;
            if (!nextToAny(shape, place, found, count)) {
                found[count++] = place;
            }
        }
        return count;
    }

    private int cheapestIn(int chunk, RandomStream random) {
        int ties = 0;
        for (int lane = 0; lane < Kernels.CHUNK; lane++) {
            ties |= (costs[chunk * Kernels.CHUNK + lane] == minima[chunk] ? 1 : 0) << lane;
        }
        for (int skipped = random.nextInt(Integer.bitCount(ties)); skipped > 0; skipped--) {
            ties &= ties - 1;
        }
        return chunk * Kernels.CHUNK + Integer.numberOfTrailingZeros(ties);
    }

    private static boolean nextToAny(Shape shape, int place, int[] found, int count) {
        for (int i = 0; i < count; i++) {
            int apart = Math.abs(place - found[i]);
            if (apart <= 1 || Math.abs(apart - shape.nx()) <= 1) {
                return true;
            }
        }
        return false;
    }
}
