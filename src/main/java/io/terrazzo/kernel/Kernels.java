package io.terrazzo.kernel;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;

/** Chooses between the twins of the {@link Loops}. {@code -Dterrazzo.vectors=false} or {@code always} fixes the choice. */
public final class Kernels {
    /** Rows of tables are a multiple of this long, and so many places of a sweep share a minimum, whatever the vectors' width. */
    public static final int CHUNK = 32;

    /** A sweep covers a multiple of this many places. */
    public static final int SWEEP_STEP = 128;

    static final Loops SCALAR = new ScalarLoops();

    /** Differences of cells: about three realizations of 250 × 250. */
    private static final long WORTH_WARMING = 40_000_000;

    private static final String SETTING = System.getProperty("terrazzo.vectors", "");
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final int PLACES = 2 * SWEEP_STEP;
    private static final AtomicBoolean WARMING = new AtomicBoolean();

    static volatile Loops current = SETTING.equals("always") ? fastest() : SCALAR;

    /** Threads may lose each other's additions, which only delays the change. */
    private static long work;

    /** Loaded on first use, since starting the Vector API takes longer than a small realization. */
    private static final class Fastest {
        static final Loops LOOPS = load();
    }

    private Kernels() {}

    /** For searches that take seconds: the vector twin if it can run fast here, or else the scalar one. */
    public static Loops fastest() {
        return Fastest.LOOPS;
    }

    /**
     * For searches that may be over in milliseconds: the scalar twin, until the vector one is faster. Before the JVM has compiled
     * it, the Vector API is some fifty times slower than a plain loop. So when the work looks like lasting, a background thread
     * rehearses it first.
     */
    public static Loops soonest(long differences) {
        if (!WARMING.get()) {
            work += differences;
            if (work > WORTH_WARMING && WARMING.compareAndSet(false, true)) {
                Thread rehearsal = new Thread(Kernels::warm, "terrazzo-vector-warm-up");
                rehearsal.setDaemon(true);
                rehearsal.start();
            }
        }
        return current;
    }

    private static Loops load() {
        // Only the top compiler tier turns the Vector API into instructions.
        String mode = System.getProperty("java.vm.info", "");
        if (SETTING.equals("false") || mode.contains("emulated-client") || mode.contains("interpreted")) {
            return SCALAR;
        }
        try {
            Class<?> twin = Class.forName(Kernels.class.getPackageName() + ".VectorLoops");
            return twin.asSubclass(Loops.class).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            // The module was not added, or this JDK lacks a call of the incubating API.
            return SCALAR;
        }
    }

    private static void warm() {
        Loops vector = fastest();
        // Made apart from the rounds: JDK 17 fails to compile a method that does both, and says so on standard output.
        Probes probes = new Probes();
        Segments event = new Segments();
        for (int i = 0; i < 16; i++) {
            probes.add(new short[2 * PLACES], i, i, 1);
            event.add(i, i, Lanes.ONES);
        }
        probes.roundWeights();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (int wins = 0; !(vector instanceof ScalarLoops) && System.nanoTime() < deadline; ) {
            wins = 2 * rehearse(vector, probes, event) < rehearse(SCALAR, probes, event) ? wins + 1 : 0;
            if (wins == 3) {
                current = vector;
                return;
            }
        }
    }

    /** The nanoseconds that some rounds of a search take. */
    private static long rehearse(Loops twin, Probes probes, Segments event) {
        short[] costs = new short[PLACES];
        int[] image = new int[PLACES];
        long started = System.nanoTime();
        for (int round = 0; round < 16; round++) {
            twin.sweep(probes, round, costs, 0, PLACES);
            twin.chunkMinima(costs, PLACES / CHUNK, costs);
            image[round] = twin.distance(event, 0, event.count, image, round);
        }
        return System.nanoTime() - started;
    }
}
