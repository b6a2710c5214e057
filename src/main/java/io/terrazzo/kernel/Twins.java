package io.terrazzo.kernel;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * Chooses between the twins. An instance starts on the scalar loops and changes to the vector ones once those are faster. Until the JVM has compiled it, the Vector
 * API is some fifty times slower than a plain loop, which would double the time of a short run. So when the work looks
 * like lasting, a background thread rehearses it first. {@code -Dterrazzo.vectors=false} or {@code always} fixes the choice.
 */
final class Twins {
    static final Loops SCALAR = new ScalarLoops();

    /** Differences of cells: about three realizations of 250 × 250. */
    private static final long WORTH_WARMING = 40_000_000;

    private static final String SETTING = System.getProperty("terrazzo.vectors", "");
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final int PLACES = 2 * Kernels.SWEEP_STEP;

    volatile Loops current = SETTING.equals("always") ? fastest() : SCALAR;

    private final Consumer<Loops> rehearsal;
    private final AtomicBoolean started = new AtomicBoolean();

    /** Threads may lose each other's additions, which only delays the change. */
    private long work;

    Twins(Consumer<Loops> rehearsal) {
        this.rehearsal = rehearsal;
    }

    Loops forWork(long differences) {
        if (!started.get()) {
            work += differences;
            if (work > WORTH_WARMING && started.compareAndSet(false, true)) {
                Thread warmUp = new Thread(this::warm, "terrazzo-vector-warm-up");
                warmUp.setDaemon(true);
                warmUp.start();
            }
        }
        return current;
    }

    /** Loaded on first use, since starting the Vector API takes longer than a small realization. */
    private static final class Fastest {
        static final Loops LOOPS = load();
    }

    /** The vector twin if it can run fast here, or else the scalar one. */
    static Loops fastest() {
        return Fastest.LOOPS;
    }

    private static Loops load() {
        // Only the top compiler tier turns the Vector API into instructions.
        String mode = System.getProperty("java.vm.info", "");
        if (SETTING.equals("false") || mode.contains("emulated-client") || mode.contains("interpreted")) {
            return SCALAR;
        }
        try {
            return Class.forName(Twins.class.getPackageName() + ".VectorLoops")
                    .asSubclass(Loops.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            // The module was not added, or this JDK lacks a call of the incubating API.
            return SCALAR;
        }
    }

    private void warm() {
        Loops vector = fastest();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (int wins = 0; !(vector instanceof ScalarLoops) && System.nanoTime() < deadline; ) {
            wins = 2 * nanos(vector) < nanos(SCALAR) ? wins + 1 : 0;
            if (wins == 3) {
                current = vector;
                return;
            }
        }
    }

    private long nanos(Loops twin) {
        long begun = System.nanoTime();
        rehearsal.accept(twin);
        return System.nanoTime() - begun;
    }

    static void rehearsePatches(Loops twin) {
        Probes probes = new Probes();
        Segments event = new Segments();
        short[] plane = new short[2 * PLACES];
        for (int i = 0; i < 16; i++) {
            probes.add(plane, i, i, 1);
            event.add(i, i, Lanes.ONES);
        }
        probes.roundWeights();
        short[] costs = new short[PLACES];
        int[] image = new int[PLACES];
        for (int round = 0; round < 16; round++) {
            twin.sweep(probes, round, costs, 0, PLACES);
            twin.chunkMinima(costs, PLACES / Kernels.CHUNK, costs);
            image[round] = twin.distance(event, 0, event.count, image, round);
        }
    }
}
