package io.terrazzo.method.mosaic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.SoftData;
import io.terrazzo.input.Trend;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Images;
import io.terrazzo.method.Outcomes;
import io.terrazzo.method.Runs;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.morphology.CentreLines;
import io.terrazzo.pattern.morphology.WindowSet;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each gain of the method, against the same seeds without it or against what was asked. */
class MosaicTest {
    private static final Mosaic MOSAIC = new Mosaic();
    private static final Shape MAP = new Shape(200, 200, 1);
    private static final Site OPEN = Site.unconditional(MAP);
    private static final CategoricalGrid CHANNELS = (CategoricalGrid) Generator.generate("channels", MAP, 1);

    private static List<Canvas> run(Grid image, Site site, int count, Map<String, ?> given) {
        Planner planner = Runs.planner(MOSAIC, image, site, given);
        return IntStream.range(0, count)
                .mapToObj(seed -> planner.plan(RandomStream.of(seed)).run(Reporter.SILENT))
                .toList();
    }

    private static double mean(List<Canvas> canvases, ToDoubleFunction<Grid> measure) {
        return canvases.stream()
                .map(Canvas::grid)
                .mapToDouble(measure)
                .average()
                .orElseThrow();
    }

    private static double sand(List<Canvas> canvases, IntPredicate where) {
        return mean(
                canvases,
                grid -> IntStream.range(0, grid.shape().cells())
                        .filter(where)
                        .mapToDouble(grid::raw)
                        .average()
                        .orElseThrow());
    }

    private static ToDoubleFunction<Grid> novelIn(Grid image, Shape window) {
        WindowSet.Scan scan = new WindowSet(QuantizedImage.ranked(image), window).scan();
        return grid -> scan.run(((CategoricalGrid) grid).cells(), grid.shape());
    }

    @Test
    void repairRemovesNearlyAllNovelWindows() {
        double unrepaired = Outcomes.novelty(MOSAIC, CHANNELS, Map.of("repair", 0));
        assertThat(Outcomes.novelty(MOSAIC, CHANNELS, Map.of())).isLessThan(unrepaired / 10);
    }

    @Test
    void repairRemovesMostNovelWindowsIn3D() {
        Grid image = Generator.generate("channels", new Shape(80, 70, 24), 1);
        Site site = Site.unconditional(image.shape());
        ToDoubleFunction<Grid> novel = novelIn(image, new Shape(3, 3, 2));
        assertThat(mean(run(image, site, 1, Map.of()), novel))
                .isLessThan(mean(run(image, site, 1, Map.of("repair", 0)), novel) / 3);
    }

    @Test
    void repairJoinsChannelsThatEnd() {
        CentreLines lines =
                CentreLines.endlessIn(QuantizedImage.ranked(CHANNELS)).get(0);
        ToDoubleFunction<Grid> ends = grid -> lines.ends(((CategoricalGrid) grid).cells(), MAP).length;
        assertThat(mean(run(CHANNELS, OPEN, 12, Map.of()), ends))
                .isLessThan(mean(run(CHANNELS, OPEN, 12, Map.of("repair", 0)), ends) / 2);
    }

    @Test
    void steeringHoldsEachRealizationNearTheImagesProportions() {
        ToDoubleFunction<Grid> error =
                grid -> Math.abs(((CategoricalGrid) grid).proportions()[1] - CHANNELS.proportions()[1]);
        assertThat(mean(run(CHANNELS, OPEN, 10, Map.of()), error))
                .isLessThan(0.012)
                .isLessThan(mean(run(CHANNELS, OPEN, 10, Map.of("steering", 0)), error) / 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lenses", "fractures"})
    void aRareOrThinCategoryKeepsItsShare(String kind) {
        CategoricalGrid image = (CategoricalGrid) Generator.generate(kind, MAP, 1, Map.of("proportion", 0.02));
        assertThat(sand(run(image, OPEN, 10, Map.of()), cell -> true)).isCloseTo(image.proportions()[1], within(0.004));
    }

    @Test
    void tilesAreNotCarriedOnIntoACopyOfTheImage() {
        for (Canvas canvas : run(CHANNELS, OPEN.withSources(), 5, Map.of())) {
            Map<Integer, Integer> byShift = new HashMap<>();
            for (int cell = 0; cell < MAP.cells(); cell++) {
                assertThat(CHANNELS.raw(canvas.sources()[cell]))
                        .isEqualTo(canvas.grid().raw(cell));
                byShift.merge(canvas.sources()[cell] - cell, 1, Integer::sum);
            }
            assertThat(Collections.max(byShift.values())).isLessThan(MAP.cells() / 10);
        }
    }

    @Test
    void unknownCellsOfTheImageAreNeverPasted() {
        Grid image = CHANNELS.crop(MAP.box());
        IntStream.range(0, MAP.cells())
                .filter(cell -> MAP.x(cell) % 45 < 5 || MAP.y(cell) % 28 < 2)
                .forEach(cell -> image.setRaw(cell, Float.NaN));
        assertThat(mean(run(image, OPEN, 2, Map.of()), Grid::missing)).isZero();
        assertThatThrownBy(() -> run(image, OPEN, 1, Map.of("template", "30x30")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("unknown cells");
    }

    @Test
    void wellsLieInBodiesThatWereFoundForThem() {
        HardData wells = Images.sample(Generator.generate("channels", MAP, 2), 200);
        List<Canvas> canvases = run(CHANNELS, OPEN.withHard(wells), 5, Map.of());
        assertThat(mean(canvases, wells::honoured)).isOne();
        assertThat(canvases)
                .allSatisfy(
                        canvas -> assertThat((int) canvas.notes().get("forced")).isLessThan(wells.count() / 20));
        assertThat(mean(canvases, novelIn(CHANNELS, new Shape(4, 4, 1)))).isLessThan(wells.count() / 10.0);
    }

    @Test
    void roundOneWellTheMeanIsWhatRejectionSamplingGives() {
        Shape site = new Shape(61, 61, 1);
        HardData well = new HardData(site, new int[] {site.index(30, 30, 0)}, new float[] {1});
        List<Canvas> canvases = run(CHANNELS, Site.unconditional(site).withHard(well), 300, Map.of());
        Box middle = MAP.box().grow(-15, -15, 0);
        int[] sandy = IntStream.range(0, MAP.cells())
                .filter(cell -> CHANNELS.raw(cell) == 1 && middle.contains(MAP.x(cell), MAP.y(cell), 0))
                .toArray();
        double error = 0;
        for (int lag = -12; lag <= 12; lag++) {
            int rows = lag;
            double expected = Arrays.stream(sandy)
                    .mapToDouble(cell -> CHANNELS.raw(cell + rows * MAP.nx()))
                    .average()
                    .orElseThrow();
            error += Math.abs(mean(canvases, grid -> grid.raw(site.index(30, 30 + rows, 0))) - expected) / 25;
        }
        assertThat(error).isLessThan(0.04);
    }

    @Test
    void proportionsThatAreAskedForAreReached() {
        Site site = OPEN.withProportions(Proportions.global(new double[] {0.65, 0.35}));
        assertThat(sand(run(CHANNELS, site, 8, Map.of()), cell -> true)).isCloseTo(0.35, within(0.015));
    }

    @Test
    void aSoftTrendIsFollowed() {
        float[][] soft = new float[2][MAP.cells()];
        for (int cell = 0; cell < MAP.cells(); cell++) {
            soft[1][cell] = 0.1f + 0.35f * MAP.y(cell) / MAP.ny();
            soft[0][cell] = 1 - soft[1][cell];
        }
        List<Canvas> canvases = run(CHANNELS, OPEN.withSoft(new SoftData(soft, 1)), 12, Map.of());
        IntStream.range(0, 5)
                .forEach(fifth -> assertThat(sand(canvases, cell -> MAP.y(cell) / 40 == fifth))
                        .isCloseTo(0.135 + 0.07 * fifth, within(0.06)));
    }

    @Test
    void aVerticalCurveIsFollowed() {
        Grid image = Generator.generate("channels", new Shape(80, 70, 24), 1);
        Shape shape = image.shape();
        Proportions curve = new Proportions() {
            @Override
            public void at(int x, int y, int z, double[] shares) {
                shares[1] = 0.45 - 0.0125 * z;
                shares[0] = 1 - shares[1];
            }

            @Override
            public boolean isLocal() {
                return true;
            }
        };
        List<Canvas> canvases = run(image, Site.unconditional(shape).withProportions(curve), 8, Map.of());
        IntStream.range(0, shape.nz())
                .forEach(z -> assertThat(sand(canvases, cell -> shape.z(cell) == z))
                        .isCloseTo(0.45 - 0.0125 * z, within(0.06)));
    }

    @Test
    void aTrendPutsEachPartOfTheImageWhereItBelongs() {
        float[] eastward = new float[MAP.cells()];
        float[] northward = new float[MAP.cells()];
        for (int cell = 0; cell < MAP.cells(); cell++) {
            eastward[cell] = MAP.x(cell);
            northward[cell] = MAP.y(cell);
        }
        Trend trend = new Trend(
                new ContinuousGrid("t", MAP, Geometry.UNIT, eastward),
                new ContinuousGrid("t", MAP, Geometry.UNIT, northward),
                1);
        int[] sources = run(CHANNELS, OPEN.withTrend(trend).withSources(), 1, Map.of())
                .get(0)
                .sources();
        // Unguided, the two would differ by a third of the image.
        assertThat(IntStream.range(0, MAP.cells())
                        .map(cell -> Math.abs(MAP.x(sources[cell]) - MAP.y(cell)))
                        .average()
                        .orElseThrow())
                .isLessThan(25);
    }

    @Test
    void anOverlapOfHalfTheTemplateIsRefused() {
        assertThatThrownBy(() -> run(CHANNELS, OPEN, 1, Map.of("template", 20, "overlap", 10)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("less than half");
    }
}
