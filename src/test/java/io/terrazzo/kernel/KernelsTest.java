package io.terrazzo.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.method.PinnedCells;
import io.terrazzo.method.PinnedCellsTest;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class KernelsTest {
    private static final int[] LENGTHS = {1, 3, 7, 8, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 161, 300};

    private final Loops scalar = Kernels.SCALAR;
    private final Loops vector = Kernels.fastest();
    private final RandomStream random = RandomStream.of(1);

    @Test
    void theVectorTwinIsChosenWhereItRunsFast() {
        boolean optimizing = !System.getProperty("java.vm.info").contains("emulated-client");

        assertThat(Kernels.fastest().toString()).endsWith(optimizing ? "-bit vectors" : "scalar");
    }

    @Test
    void distancesAreWeightedCappedAndAdded() {
        short[] table = {0, 5, 9, 2};
        int[] sums = {100, 200, 300};

        Kernels.fastest().addDistances(table, new int[] {0, 1}, new short[] {1, 9}, 2, 6, 10, sums, 3);

        assertThat(sums).containsExactly(100 + 10 * (1 + 4), 200 + 10 * (4 + 0), 300 + 10 * (6 + 6));
    }

    @Test
    void theTwinsAgreeOnDistances() {
        short[] table = shorts(400);
        for (int length : LENGTHS) {
            int count = random.nextInt(270);
            int[] rows = ints(count, table.length - length + 1);
            short[] values = shorts(count);
            int cap = length % 2 == 0 ? 1 : 255;
            int[] expected = ints(length + 2, 1000);
            int[] actual = expected.clone();

            scalar.addDistances(table, rows, values, count, cap, 7, expected, length);
            vector.addDistances(table, rows, values, count, cap, 7, actual, length);

            assertThat(actual).isEqualTo(expected);
        }
    }

    @Test
    void theLargestDistancesDoNotOverflowALane() {
        short[] values = new short[300];
        Arrays.fill(values, (short) 255);
        int[] sums = new int[170];

        vector.addDistances(new short[sums.length], new int[300], values, 300, 255, 3, sums, sums.length);

        assertThat(sums).containsOnly(3 * 300 * 255);
    }

    @Test
    void theTwinsAgreeOnSquaredDistances() {
        for (int length : LENGTHS) {
            int[] table = ints(6 * length, 18_000);
            int[] point = ints(6, 18_000);
            int[] expected = new int[length];
            int[] actual = new int[length];

            scalar.squaredDistances(table, point, expected);
            vector.squaredDistances(table, point, actual);

            assertThat(actual).isEqualTo(expected);
        }
    }

    @Test
    void bothTwinsFindAllMinima() {
        for (int length : LENGTHS) {
            int[] values = ints(length + 5, 40);
            int least = Arrays.stream(values, 0, length).min().orElseThrow();
            int[] expected =
                    IntStream.range(0, length).filter(i -> values[i] == least).toArray();
            for (Loops twin : List.of(scalar, vector)) {
                int[] places = new int[length];
                assertThat(Arrays.copyOf(places, twin.minima(values, length, places)))
                        .isEqualTo(expected);
            }
        }
    }

    private int[] ints(int count, int bound) {
        return IntStream.range(0, count).map(i -> random.nextInt(bound)).toArray();
    }

    private short[] shorts(int count) {
        short[] shorts = new short[count];
        for (int i = 0; i < count; i++) {
            shorts[i] = (short) (random.nextInt(257) - 1);
        }
        return shorts;
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 130, 3000})
    void theTwinsSweepAlikeAndNeverOverflow(int count) {
        assertThat(vector).isNotSameAs(scalar);

        short[] plane = new short[1000];
        for (int at = 0; at < plane.length; at++) {
            plane[at] = (short) (at < 600 ? random.nextInt(Probes.TOP + 1) : Probes.TOP);
        }
        Probes probes = new Probes();
        for (int probe = 0; probe < count; probe++) {
            probes.add(plane, random.nextInt(100), random.nextInt(9), 0.01 + 100 * random.nextDouble());
        }
        probes.roundWeights();
        short[] expected = new short[512];
        Arrays.fill(expected, Short.MIN_VALUE);
        short[] costs = expected.clone();
        scalar.sweep(probes, 333, expected, 128, 512);
        vector.sweep(probes, 333, costs, 128, 512);
        assertThat(costs).isEqualTo(expected);
        // The last place differs from every probe by as much as it can.
        assertThat(costs[511]).isNegative().isGreaterThanOrEqualTo(costs[128]);
        short[] minima = new short[16];
        short[] expectedMinima = new short[16];
        scalar.chunkMinima(costs, 16, expectedMinima);
        vector.chunkMinima(costs, 16, minima);
        assertThat(minima).isEqualTo(expectedMinima);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, Segments.MOST_WEIGHT / Segments.LENGTH})
    void theTwinsSumTheSquaresOfTheUsedCells(int count) {

        int[] image = new int[64];
        Arrays.setAll(image, cell -> random.nextInt(4));
        Segments event = new Segments();
        long expected = 0;
        for (int segment = 0; segment < count; segment++) {
            int offset = random.nextInt(40);
            long cells = random.nextLong() | 0xf0f0f0f0f0f0f0f0L;
            long used = (random.nextLong() | 0xffffffffL) & Lanes.ONES;
            event.add(offset, cells, used);
            for (int lane = 0; lane < 8; lane++) {
                long difference = image[3 + offset + lane] - ((cells >>> (8 * lane)) & 0xff);
                expected += difference * difference * ((used >>> (8 * lane)) & 1);
            }
        }
        assertThat((long) scalar.distance(event, 0, count, image, 3)).isEqualTo(expected);
        assertThat((long) vector.distance(event, 0, count, image, 3)).isEqualTo(expected);
    }

    @Test
    void changingTwinsAtEveryCallLeavesThePinnedCells() throws IOException {
        List<Loops> twins = List.of(scalar, vector);
        AtomicInteger calls = new AtomicInteger();
        Loops changing = (Loops) Proxy.newProxyInstance(
                Loops.class.getClassLoader(),
                new Class<?>[] {Loops.class},
                (proxy, loop, arguments) ->
                        loop.invoke(twins.get(Integer.bitCount(calls.incrementAndGet()) % 2), arguments));
        Loops before = Kernels.current;
        Kernels.current = changing;
        try {
            assertThat(PinnedCellsTest.pinned()).containsAll(PinnedCells.checksums("mosaic"));
            assertThat(calls).hasValueGreaterThan(1000);
        } finally {

            Kernels.current = before;
        }
    }
}
