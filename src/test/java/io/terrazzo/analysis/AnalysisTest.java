package io.terrazzo.analysis;

import static io.terrazzo.analysis.measure.Cases.analysis;
import static io.terrazzo.analysis.measure.Cases.drawn;
import static io.terrazzo.analysis.measure.Cases.ensemble;
import static io.terrazzo.analysis.measure.Cases.figures;
import static io.terrazzo.analysis.measure.Cases.grid;
import static io.terrazzo.analysis.measure.Cases.noise;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.analysis.measure.Cases;
import io.terrazzo.analysis.report.Table;
import io.terrazzo.generate.Generator;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private static final Shape MAP = new Shape(60, 60, 1);

    @Test
    void mapsOfCategoriesCountOnlyKnownCells() {
        Map<String, float[]> maps = maps(drawn("0120"), drawn("001."), drawn("01.."), drawn("01.."), drawn("002."));

        assertThat(maps.get("probability-1")).containsExactly(0, 0.5f, 0.5f, Float.NaN);
        assertThat(maps.get("entropy")).containsExactly(0, 1, 1, Float.NaN);
    }

    @Test
    void mapsOfValuesKeepTheirDigits() {
        Shape pair = new Shape(2, 1, 1);
        Grid low = Cases.values(pair, (x, y, z) -> 100_000 + x);
        Grid high = Cases.values(pair, (x, y, z) -> 100_004 - 3 * x);

        Map<String, float[]> maps = maps(low, low, high);

        assertThat(maps.get("etype")).containsExactly(100_002, 100_001);
        assertThat(maps.get("variance")).containsExactly(4, 0);
    }

    private static Map<String, float[]> maps(Grid image, Grid... realizations) {
        Map<String, float[]> maps = new HashMap<>();
        Analysis.Options options = Analysis.Options.DEFAULT.withMaps((data, position) ->
                data.variables().forEach(map -> maps.put(map.name(), ((ContinuousGrid) map).values())));
        Analysis.of(image, List.of(ensemble("e", realizations)), options);
        return maps;
    }

    @Test
    void diversityIsNoneForTwinsAndOneForNoise() {
        Grid image = noise(MAP, 2, 0);
        assertThat(figures(image, image, image).get("diversity").asDouble()).isZero();
        assertThat(figures(image, noise(MAP, 2, 1), noise(MAP, 2, 2), noise(MAP, 2, 3))
                        .get("diversity")
                        .asDouble())
                .isCloseTo(1, within(0.03));
    }

    @Test
    void aFrameOfUnknownCellsChangesNoFigure() {
        Grid image = channels(1);
        Grid[] bare = {channels(2), channels(3)};

        JsonNode plain = figures(image, bare);
        JsonNode framed = figures(framed(image), framed(bare[0]), framed(bare[1]));

        for (String field : List.of("proportions", "histograms", "anodi", "diversity", "bodies", "variogramError")) {
            assertThat(framed.get(field)).as(field).isEqualTo(plain.get(field));
        }
    }

    private static Grid framed(Grid grid) {
        return grid(
                new Shape(70, 66, 1),
                (x, y, z) -> MAP.contains(x - 4, y - 3, 0) ? grid.value(MAP.index(x - 4, y - 3, 0)) : Double.NaN);
    }

    @Test
    void relabellingTheCategoriesChangesNoFigure() {
        JsonNode plain = figures(channels(1), channels(2), channels(3));
        JsonNode swapped = figures(relabelled(channels(1)), relabelled(channels(2)), relabelled(channels(3)));

        for (String field : List.of("/anodi/total", "/unseen", "/deadEnds/mean", "/bodyRatio", "/variogramError")) {
            assertThat(swapped.at(field).asDouble())
                    .as(field)
                    .isCloseTo(plain.at(field).asDouble(), within(1e-9));
        }
    }

    private static Grid relabelled(Grid grid) {
        return grid(MAP, (x, y, z) -> 7 - 4 * grid.value(MAP.index(x, y, z)));
    }

    @Test
    void hardDataAreCheckedAndTheirSurroundingsMeasuredApart() {
        Shape wide = new Shape(200, 30, 1);
        Grid image = grid(wide, (x, y, z) -> y % 3 == 0 ? 1 : 0);
        Grid spoiltFarAway = grid(wide, (x, y, z) -> (x < 100 ? y : x) % 3 == 0 ? 1 : 0);
        int[] cells = {wide.index(30, 15, 0), wide.index(31, 16, 0)};
        HardData hard = new HardData(wide, cells, new float[] {1, 1});

        JsonNode json =
                analysis(image, ensemble("e", spoiltFarAway).withHard(hard)).toJson();

        JsonNode figures = json.at("/ensembles/0");
        assertThat(figures.at("/hard/honoured").asDouble()).isEqualTo(0.5);
        assertThat(figures.at("/hard/unseen").asDouble()).isZero();
        assertThat(figures.at("/hard/anodi/within").asDouble()).isCloseTo(0, within(1e-12));
        assertThat(figures.at("/anodi/within").asDouble()).isGreaterThan(0.1);
        assertThat(json.at("/findings/0/text").asText()).startsWith("Only 50% of the hard data");
    }

    @Test
    void rejectionSamplingTellsAConditionedEnsembleFromAStampedOne() {
        Grid image = grid(MAP, (x, y, z) -> y % 4 == 0 ? 1 : 0);
        int well = MAP.index(30, 29, 0);
        HardData hard = new HardData(MAP, new int[] {well}, new float[] {1});
        Grid shifted = grid(MAP, (x, y, z) -> y % 4 == 1 ? 1 : 0);
        Grid stamped = grid(MAP, (x, y, z) -> y % 4 == 0 || MAP.index(x, y, z) == well ? 1 : 0);

        JsonNode json = analysis(
                        image,
                        ensemble("shifted", shifted).withHard(hard),
                        ensemble("stamped", stamped).withHard(hard))
                .toJson();

        assertThat(json.at("/ensembles/0/hard/rejection/0/matches").asInt()).isEqualTo(20 * 5);
        assertThat(json.at("/ensembles/0/hard/rejection/0/error").asDouble()).isZero();
        assertThat(json.at("/ensembles/1/hard/rejection/0/error").asDouble())
                .isCloseTo((21 * 41 - 1) / (41.0 * 41), within(1e-9));
        assertThat(json.at("/ensembles/1/hard/unseen").asDouble()).isEqualTo(1);
    }

    @Test
    void findingsNameWhatIsShort() {
        Grid image = grid(MAP, (x, y, z) -> y % 10 < 3 ? 1 : 0);
        Grid thin = grid(MAP, (x, y, z) -> y % 10 < 2 ? 1 : 0);
        Analysis.Options named = Analysis.Options.DEFAULT.withNames(Map.of(1f, "sand"));

        String text =
                Analysis.of(image, List.of(ensemble("e", thin, thin)), named).text();

        assertThat(text).contains("! Sand is 10 points below the image's: 20% against 30%.", "! Little variety");
    }

    @Test
    void eachRealizationIsReadOnceAndInOrder() {
        List<Integer> read = new ArrayList<>();
        Grid image = channels(1);
        analysis(image, Realizations.of("e", 4, index -> {
                    read.add(index);
                    return image;
                }))
                .html();
        assertThat(read).containsExactly(0, 1, 2, 3);
    }

    @Test
    void gridsThatDoNotBelongTogetherAreRefused() {
        Grid image = noise(MAP, 2, 1);
        Grid values = Cases.values(MAP, (x, y, z) -> x + 0.5 * y);
        Grid small = noise(new Shape(30, 30, 1), 2, 1);

        refused(image, "is 30x30, but Realization 0 of a is 60x60", ensemble("a", image), ensemble("b", small));
        refused(image, "is continuous, but the training image holds the categories 0, 1", ensemble("a", values));
        refused(values, "holds categories, but the training image is continuous", ensemble("a", image));
        refused(image, "holds the code 2", ensemble("a", noise(MAP, 3, 1)));
        refused(image, "same axes", ensemble("a", noise(new Shape(9, 9, 9), 2, 1)));
        refused(image, "no known cell", ensemble("a", image.blank(MAP, image.geometry())));
        refused(image, "no realization", ensemble("a"));
    }

    private static void refused(Grid image, String reason, Realizations... ensembles) {
        assertThatThrownBy(() -> analysis(image, ensembles))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void oddGridsGiveAReportWithoutUndefinedNumbers() {
        List<Grid> grids = List.of(
                drawn("0"),
                drawn("0101101"),
                grid(MAP, (x, y, z) -> 3),
                Cases.values(MAP, (x, y, z) -> 0.5),
                noise(new Shape(20, 1, 12), 3, 1),
                noise(new Shape(1, 20, 12), 3, 1),
                noise(new Shape(2, 2, 2), 2, 1),
                grid(MAP, (x, y, z) -> (x + y) % 2 == 0 ? Double.NaN : x % 3));
        for (Grid grid : grids) {
            int last = grid.shape().cells() - 1;
            HardData hard = new HardData(grid.shape(), new int[] {last}, new float[] {0});
            Analysis analysis = analysis(grid, ensemble("e", grid, grid).withHard(hard));
            String page = analysis.html().replaceAll("base64,[^\"]*", "");
            assertThat(page + analysis.text() + analysis.toJson()).doesNotContain("NaN", "Infinity");
        }
    }

    @Test
    void usersTextStaysTextInTheReport() {
        Analysis.Options named = Analysis.Options.DEFAULT.withNames(Map.of(1f, "\"><i>%s"));

        String html = Analysis.of(channels(1), List.of(ensemble("<script>&", channels(2))), named)
                .html();

        assertThat(html)
                .contains("&lt;script&gt;&amp;", "&quot;&gt;&lt;i&gt;%s")
                .doesNotContain("<script", "<i>");
    }

    @Test
    void numbersAreRoundedWithoutHidingAFault() {
        assertThat(Table.number(0.011049)).isEqualTo("0.0110");
        assertThat(Table.number(20_640)).isEqualTo("20,600");
        assertThat(Table.number(Double.NaN)).isEqualTo("-");
        assertThat(Table.percent(0.99998)).isEqualTo("99.998%");
        assertThat(Table.percent(0.0000012)).isEqualTo("0.00012%");
    }

    private static Grid channels(long seed) {
        return Generator.generate("channels", MAP, seed);
    }
}
