package io.terrazzo.analysis.measure;

import static io.terrazzo.analysis.measure.Cases.classified;
import static io.terrazzo.analysis.measure.Cases.drawn;
import static io.terrazzo.analysis.measure.Cases.figures;
import static io.terrazzo.analysis.measure.Cases.grid;
import static io.terrazzo.analysis.measure.Cases.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PatternMeasuresTest {
    private static final Shape MAP = new Shape(40, 40, 1);
    private static final double LN2 = Math.log(2);

    @Test
    void twoWindowsAreComparedAsOnPaper() {
        Shape pair = new Shape(2, 1, 1);
        Histogram image = Histogram.of(WindowKeys.keys(drawn("00011"), pair, 1)); // 00 twice, 01, 11
        Histogram other = Histogram.of(WindowKeys.keys(drawn("001.10"), pair, 1)); // 00, 01, 10

        assertThat(other.total()).isEqualTo(3);
        assertThat(image.fit(other).unseen()).isEqualTo(1);
        assertThat(image.singletons()).isEqualTo(0.5);
        assertThat(image.fit(other).absoluteError()).isCloseTo(2 / 3.0 + 1 / 3.0 + 1 + 4 / 3.0, within(1e-12));
        double fromImage = 0.5 * Math.log(0.5 / (5 / 12.0)) + 0.25 * Math.log(0.25 / (7 / 24.0)) + 0.25 * LN2;
        double fromOther = (Math.log(4 / 5.0) + Math.log(8 / 7.0) + LN2) / 3;
        assertThat(image.divergence(other)).isCloseTo((fromImage + fromOther) / 2, within(1e-12));
    }

    @Test
    void keysCountPatternsAsListsOfTheirCellsDo() {
        RandomStream random = RandomStream.of(1);
        for (int trial = 0; trial < 40; trial++) {
            Shape shape = new Shape(4 + random.nextInt(12), 1 + random.nextInt(12), 1 + random.nextInt(6));
            Shape window = new Shape(1 + random.nextInt(5), 1 + random.nextInt(3), 1 + random.nextInt(3));
            int stride = 1 + random.nextInt(2);
            Grid grid = grid(shape, (x, y, z) -> random.nextInt(60) == 0 ? Double.NaN : random.nextInt(9) == 0 ? 1 : 0);
            long[] keys = WindowKeys.keys(grid, window, stride);
            Histogram histogram = Histogram.of(keys);

            Map<List<Float>, List<Integer>> corners = listed(grid, window, stride);
            assertThat(histogram.distinct()).isEqualTo(corners.size());
            assertThat(histogram.total())
                    .isEqualTo(corners.values().stream().mapToLong(List::size).sum());
            corners.values()
                    .forEach(alike ->
                            assertThat(histogram.count(keys[alike.get(0)])).isEqualTo(alike.size()));
        }
    }

    private static Map<List<Float>, List<Integer>> listed(Grid grid, Shape window, int stride) {
        Shape shape = grid.shape();
        Map<List<Float>, List<Integer>> corners = new HashMap<>();
        for (int corner = 0; corner < shape.cells(); corner++) {
            List<Float> pattern = new ArrayList<>();
            for (int node = 0; node < window.cells(); node++) {
                int x = shape.x(corner) + stride * window.x(node);
                int y = shape.y(corner) + stride * window.y(node);
                int z = shape.z(corner) + stride * window.z(node);
                pattern.add(shape.contains(x, y, z) ? grid.value(shape.index(x, y, z)) : Float.NaN);
            }
            if (!pattern.contains(Float.NaN)) {
                corners.computeIfAbsent(pattern, key -> new ArrayList<>()).add(corner);
            }
        }
        return corners;
    }

    @Test
    void anodiOfTheImageAndItsTransposeIsKnown() {
        Grid stripes = grid(MAP, (x, y, z) -> x % 3 == 0 ? 1 : 0);
        Grid turned = grid(MAP, (x, y, z) -> y % 3 == 0 ? 1 : 0); // shares no window at any stride

        JsonNode figures = figures(stripes, stripes, turned);

        assertThat(figures.at("/anodi/within").asDouble()).isCloseTo(LN2 / 2, within(1e-12));
        assertThat(figures.at("/anodi/between").asDouble()).isCloseTo(LN2, within(1e-12));
        assertThat(figures.at("/anodi/total").asDouble()).isCloseTo(2, within(1e-12));
        assertThat(figures.at("/unseen").asDouble()).isEqualTo(0.5);
        assertThat(figures.at("/histograms/1/window").asText()).isEqualTo("4x4");
        assertThat(figures.at("/histograms/1/absoluteError/mean").asDouble()).isEqualTo(37 * 37);
    }

    @Test
    void ensemblesAreRankedAgainstTheFirst() {
        Grid stripes = grid(MAP, (x, y, z) -> x % 3 == 0 ? 1 : 0);
        Grid turned = grid(MAP, (x, y, z) -> y % 3 == 0 ? 1 : 0);

        JsonNode ratios = Cases.analysis(
                        stripes, Cases.ensemble("a", stripes, turned), Cases.ensemble("b", stripes, turned, turned))
                .toJson()
                .at("/ranking/1/global");

        assertThat(ratios.get("within").asDouble()).isCloseTo((2 / 3.0) / 0.5, within(1e-12));
        assertThat(ratios.get("between").asDouble()).isCloseTo(2 / 3.0, within(1e-12));
        assertThat(ratios.get("total").asDouble()).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void clustersCountWindowsByTheirNearestPrototype() {
        Shape column = new Shape(1, 4, 1);
        Grid image = grid(MAP, (x, y, z) -> x < 10 ? 1 : 0); // two patterns, a quarter of them ones
        Grid specked = grid(MAP, (x, y, z) -> (x < 10) != (y % 4 == 0) ? 1 : 0); // one wrong cell in every window
        Grid halves = grid(MAP, (x, y, z) -> x < 20 ? 1 : 0);
        PatternClusters clusters = new PatternClusters(classified(image), column, 1);
        Histogram reference = clusters.histogram(classified(image));

        assertThat(reference.distinct()).isEqualTo(2);
        assertThat(reference.divergence(clusters.histogram(classified(specked))))
                .isZero();
        assertThat(reference.fit(clusters.histogram(classified(halves))).absoluteError())
                .isEqualTo(2 * 10 * 37);
    }

    @Test
    void clustersStandInWherePatternsSeldomRepeat() {
        Grid image = noise(MAP, 4, 1);
        JsonNode json =
                Cases.analysis(image, Cases.ensemble("e", noise(MAP, 4, 2))).toJson();

        assertThat(json.get("basis").asText()).isEqualTo("clusters");
        assertThat(json.at("/ensembles/0/anodi/within").asDouble()).isGreaterThan(0.69);
        assertThat(json.at("/ensembles/0/clusterAnodi/within").asDouble()).isLessThan(0.15);
    }

    @Test
    void copiesAreCountedWithoutUniformWindows() {
        Grid image = noise(MAP, 2, 1);
        Grid other = noise(MAP, 2, 2);
        Grid half = grid(
                MAP, (x, y, z) -> x < 20 ? image.value(MAP.index(x + 7, y, 0)) : 1 - image.value(MAP.index(x, y, 0)));
        Copies copies = new Copies(image, 4);

        assertThat(copies.share(image.crop(new Box(5, 5, 0, 20, 20, 1)))).isEqualTo(1);
        assertThat(copies.share(other)).isZero();
        assertThat(copies.share(half)).isCloseTo(11 / 31.0, within(0.002));
        assertThat(copies.share(image.blank(MAP, image.geometry()))).isNaN();
        Grid empty = grid(MAP, (x, y, z) -> x == 0 ? 1 : 0);
        assertThat(new Copies(empty, 4).share(empty.crop(new Box(1, 0, 0, 30, 30, 1))))
                .isNaN();
    }

    @Test
    void aBackgroundOfZerosIsAClassOfItsOwn() {
        Grid veins = Cases.values(MAP, (x, y, z) -> x < 32 ? 0 : x);

        assertThat(classified(veins).classes().proportions()).containsExactly(0.8, 0.1, 0.1);
    }

    @Test
    void continuousValuesFallIntoTheImagesTerciles() {
        Grid ramp = Cases.values(new Shape(30, 10, 1), (x, y, z) -> x);
        Grid raised = Cases.values(ramp.shape(), (x, y, z) -> x + 5);

        JsonNode figures = figures(ramp, raised);

        assertThat(figures.at("/proportions/0/mean").asDouble()).isCloseTo(5 / 30.0, within(1e-12));
        assertThat(figures.at("/proportions/2/mean").asDouble()).isEqualTo(0.5);
        assertThat(figures.at("/mean/mean").asDouble()).isEqualTo(19.5);
        assertThat(figures.at("/deviation/mean").asDouble()).isCloseTo(Math.sqrt(899 / 12.0), within(1e-9));
        assertThat(figures.at("/curves/0/measure").asText()).isEqualTo("histogram");
        assertThat(figures.at("/curves/0/mean/0").asDouble()).isZero();
        assertThat(figures.at("/curves/0/mean/23").asDouble()).isCloseTo(7 / 30.0, within(1e-12));
    }
}
