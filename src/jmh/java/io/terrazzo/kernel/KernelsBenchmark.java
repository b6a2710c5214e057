package io.terrazzo.kernel;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each twin of the distance loops, at the sizes that the methods use on a 250 × 250 image. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class KernelsBenchmark {
    private static final int CLASSES = 1024;
    private static final int FEATURES = 2 * 25 * 25;
    private static final int OVERLAP_CELLS = 400;
    private static final int SCORES = 6;
    private static final int SIDE = 250;
    private static final int TEMPLATE = 11;
    private static final int ORIGINS = (SIDE - TEMPLATE) * (SIDE + 1);

    @Param({"vector", "scalar"})
    public String twin = "";

    private final short[] table = new short[CLASSES * FEATURES];
    private final int[] prototypeRows = new int[OVERLAP_CELLS];
    private final int[] imageRows = new int[TEMPLATE * TEMPLATE];
    private final int[] centres = new int[SCORES * CLASSES];
    private final int[] point = new int[SCORES];
    private final int[] ofClasses = new int[CLASSES];
    private final int[] ofOrigins = new int[ORIGINS];
    private final int[] places = new int[ORIGINS];
    private Loops loops = new ScalarLoops();

    @Setup
    public void fill() {
        loops = twin.equals("vector") ? Kernels.fastest() : loops;
        if (!loops.toString().contains(twin)) {
            throw new IllegalStateException("This JVM cannot run the vector twin");
        }
        RandomStream random = RandomStream.of(1);
        for (int i = 0; i < table.length; i++) {
            table[i] = (short) random.nextInt(256);
        }
        Arrays.setAll(prototypeRows, node -> (random.nextInt(2) * FEATURES / 2 + node) * CLASSES);
        Arrays.setAll(imageRows, node -> node / TEMPLATE * SIDE + node % TEMPLATE);
        Arrays.setAll(centres, i -> random.nextInt(18_000));
    }

    /** One tile of RPAFSIM. */
    @Benchmark
    public int nearestPrototype() {
        Arrays.fill(ofClasses, 0);
        loops.addDistances(table, prototypeRows, table, OVERLAP_CELLS, 255, 1, ofClasses, CLASSES);
        return loops.minima(ofClasses, CLASSES, places);
    }

    /** One node of SIMPAT. */
    @Benchmark
    public int nearestPattern() {
        Arrays.fill(ofOrigins, 0);
        loops.addDistances(table, imageRows, table, imageRows.length, 255, 1, ofOrigins, ORIGINS);
        return loops.minima(ofOrigins, ORIGINS, places);
    }

    /** One pattern of k-means. */
    @Benchmark
    public int nearestCentre() {
        loops.squaredDistances(centres, point, ofClasses);
        return loops.minima(ofClasses, CLASSES, places);
    }
}
