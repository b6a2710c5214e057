package io.terrazzo.kernel;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Starts on the scalar twin and changes to the vector one once that is faster. Until the JVM has compiled it, the Vector
 * API is some fifty times slower than a plain loop, which would double the time of a short run. So when the work looks
 * like lasting, a background thread rehearses it first. The results are the same either way.
 */
final class WarmingPatchKernels implements PatchKernels {
    /** Probes times places: about three realizations of 250 × 250. */
    private static final long WORTH_WARMING = 40_000_000;

    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final int PLACES = 2 * SWEEP_STEP;

    private final PatchKernels scalar = new ScalarPatchKernels();
    private final AtomicBoolean started = new AtomicBoolean();
    private volatile PatchKernels current = "always".equals(System.getProperty("terrazzo.vectors"))
            ? Kernels.choose(PatchKernels.class, "VectorPatchKernels", scalar)
            : scalar;

    /** Threads may lose each other's additions, which only delays the change. */
    private long work;

    @Override
    public void sweep(Probes probes, int start, short[] costs, int from, int to) {
        if (!started.get()) {
            work += (long) probes.count * (to - from);
            if (work > WORTH_WARMING && started.compareAndSet(false, true)) {
                Thread rehearsal = new Thread(this::warm, "terrazzo-vector-warm-up");
                rehearsal.setDaemon(true);
                rehearsal.start();
            }
        }
        current.sweep(probes, start, costs, from, to);
    }

    @Override
    public void minima(short[] costs, int count, short[] minima) {
        current.minima(costs, count, minima);
    }

    @Override
    public int distance(Segments event, int from, int to, int[] image, int position) {
        return current.distance(event, from, to, image, position);
    }

    private void warm() {
        PatchKernels vector = Kernels.choose(PatchKernels.class, "VectorPatchKernels", scalar);
        Probes probes = new Probes();
        Segments event = new Segments();
        for (int i = 0; i < 16; i++) {
            probes.add(new short[2 * PLACES], i, i, 1);
            event.add(i, i, Lanes.ONES);
        }
        probes.roundWeights();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (int wins = 0; !(vector instanceof ScalarPatchKernels) && System.nanoTime() < deadline; ) {
            wins = 2 * rehearse(vector, probes, event) < rehearse(scalar, probes, event) ? wins + 1 : 0;
            if (wins == 3) {
                current = vector;
                return;
            }
        }
    }

    /** The nanoseconds that one round of all the loops takes. */
    private static long rehearse(PatchKernels twin, Probes probes, Segments event) {
        short[] costs = new short[PLACES];
        int[] image = new int[PLACES];
        long started = System.nanoTime();
        for (int round = 0; round < 16; round++) {
            twin.sweep(probes, round, costs, 0, PLACES);
            twin.minima(costs, PLACES / CHUNK, costs);
            image[round] = twin.distance(event, 0, event.count, image, round);
        }
        return System.nanoTime() - started;
    }
}
