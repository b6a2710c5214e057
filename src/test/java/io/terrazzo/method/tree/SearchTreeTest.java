package io.terrazzo.method.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Images;
import io.terrazzo.method.tree.Stencil.Lag;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class SearchTreeTest {
    private static final CategoricalGrid ROW = Images.drawn(2, "0011010111");
    private static final Stencil LEFT_THEN_RIGHT = new Stencil(List.of(new Lag(-1, 0, 0), new Lag(1, 0, 0)));
    private static final Stencil CENTRE_LEFT_RIGHT =
            new Stencil(List.of(new Lag(0, 0, 0), new Lag(-1, 0, 0), new Lag(1, 0, 0)));

    private static byte[] event(String symbols) {
        return Images.drawn(2, symbols).cells();
    }

    @Test
    void countsTheCentresOfAnEventsReplicates() {
        SearchTree.Search search = new SearchTree(ROW, LEFT_THEN_RIGHT, 100).search();

        assertThat(search.replicates(event(".."), 1)).containsExactly(4, 6);
        assertThat(search.replicates(event("0."), 1)).containsExactly(1, 3);
        assertThat(search.replicates(event("11"), 1)).containsExactly(2, 1);
    }

    @Test
    void dropsTheFarthestDataWhileReplicatesAreTooFew() {
        SearchTree.Search search = new SearchTree(ROW, LEFT_THEN_RIGHT, 100).search();

        assertThat(search.replicates(event("00"), 1)).containsExactly(0, 1);
        assertThat(search.replicates(event("00"), 2)).containsExactly(1, 3);
        assertThat(search.replicates(event("00"), 5)).containsExactly(4, 6);
    }

    /** Left of a 0, the row shows 001 once, 011 twice and 010 once. */
    @Test
    void drawsWholePatternsByBayesRule() {
        SearchTree.Search search = new SearchTree(ROW, CENTRE_LEFT_RIGHT, 100).search();
        assertThat(search.match(event(".0."))).isEqualTo(3);
        Map<String, Double> shares = new TreeMap<>();
        RandomStream random = RandomStream.of(1);
        byte[] pattern = new byte[3];

        for (int draw = 0; draw < 4000; draw++) {
            search.draw(random, pattern);
            shares.merge("" + pattern[1] + pattern[0] + pattern[2], 1 / 4000.0, Double::sum);
        }

        assertThat(shares).containsOnlyKeys("001", "011", "010");
        assertThat(shares.get("011")).isCloseTo(0.5, within(0.03));
        assertThat(shares.get("010")).isCloseTo(0.25, within(0.03));
    }

    @Test
    void leavesOutOnlyTheDataThatNoPatternHolds() {
        SearchTree.Search search = new SearchTree(Images.drawn(3, "1012202"), CENTRE_LEFT_RIGHT, 100).search();
        byte[] pattern = new byte[3];

        assertThat(search.match(event("002"))).isEqualTo(1);
        search.draw(RandomStream.of(1), pattern);

        assertThat(pattern).containsExactly(0, 2, 2);
    }

    @Test
    void aBuildStopsWhenItsThreadIsInterrupted() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> new SearchTree(ROW, LEFT_THEN_RIGHT, 100))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }

    @Test
    void samplesALargeImage() {
        int[] counts = new SearchTree(ROW, LEFT_THEN_RIGHT, 5).search().replicates(event(".."), 1);

        assertThat(Arrays.stream(counts).sum()).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource({"2, 32", "3, 33", "4, 17", "15, 70", "16, 9", "200, 20"})
    void agreesWithAScanOfTheImageHoweverPatternsArePacked(int categories, int nodes) {
        RandomStream random = RandomStream.of(categories);
        Shape shape = new Shape(13, 11, 5);
        byte[] cells = new byte[shape.cells()];
        for (int cell = 0; cell < cells.length; cell++) {
            int category = random.nextInt(4) == 0 ? random.nextInt(categories) : categories - 1;
            cells[cell] = random.nextInt(30) == 0 ? CategoricalGrid.UNKNOWN : (byte) category;
        }
        CategoricalGrid image = new CategoricalGrid("f", shape, Geometry.UNIT, new float[categories], cells);
        Stencil template = Stencil.best(nodes, new int[] {3, 3, 1}, lag -> 0);
        SearchTree.Search search = new SearchTree(image, template, 10_000).search();

        for (int trial = 0; trial < 30; trial++) {
            byte[] event = new byte[nodes];
            for (int node = 0; node < nodes; node++) {
                event[node] = random.nextInt(5) > 0 ? CategoricalGrid.UNKNOWN : cells[random.nextInt(cells.length)];
            }
            int[] expected = new int[0];
            for (int kept = nodes; Arrays.stream(expected).sum() < 3; kept--) {
                expected = scan(image, template, Arrays.copyOf(event, kept));
            }
            assertThat(search.replicates(event, 3)).isEqualTo(expected);
        }
    }

    private static int[] scan(CategoricalGrid image, Stencil template, byte[] event) {
        Shape shape = image.shape();
        int[] counts = new int[image.categories()];
        for (int cell = 0; cell < shape.cells(); cell++) {
            boolean replicate = image.known(cell);
            for (int node = 0; node < event.length && replicate; node++) {
                int x = shape.x(cell) + template.lags().get(node).x();
                int y = shape.y(cell) + template.lags().get(node).y();
                int z = shape.z(cell) + template.lags().get(node).z();
                replicate = event[node] == CategoricalGrid.UNKNOWN
                        || (shape.contains(x, y, z) && image.cells()[shape.index(x, y, z)] == event[node]);
            }
            if (replicate) {
                counts[image.cells()[cell] & 0xff]++;
            }
        }
        return counts;
    }
}
