package io.terrazzo.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.training.TrainingSet;
import io.terrazzo.training.Turn;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every method's realizations of an image alone. */
final class InvariantsOfResultsTest {
    private static final int REALIZATIONS = 6;

    @ParameterizedTest
    @MethodSource("io.terrazzo.method.MethodCase#all")
    void everyCellHoldsAValueOfTheImage(MethodCase trial) {
        Grid grid = trial.run(trial.bare(), 1);

        assertThat(grid.shape()).isEqualTo(trial.shape());
        assertMadeOf(grid, trial.image());
        assertThat(roughness(grid)).isBetween(roughness(trial.image()) / 3, 2 * roughness(trial.image()));
    }

    @ParameterizedTest
    @MethodSource("io.terrazzo.method.MethodCase#all")
    void resolvedParametersAreCompleteAndSurviveJson(MethodCase trial) throws JsonProcessingException {
        Method method = trial.method();
        Parameters resolved = trial.resolve(trial.busy());
        ObjectMapper mapper = new ObjectMapper();
        Map<String, Object> json =
                mapper.readValue(mapper.writeValueAsString(resolved.toJson()), new TypeReference<>() {});

        assertThat(resolved.values().keySet())
                .containsExactlyInAnyOrderElementsOf(
                        method.info().parameters().stream().map(Parameter::name).toList());
        assertThat(method.resolve(TrainingSet.of(trial.image()), trial.busy(), resolved))
                .isEqualTo(resolved);
        assertThat(Parameters.parse(method.info(), json)).isEqualTo(resolved);
    }

    @ParameterizedTest
    @MethodSource("io.terrazzo.method.MethodCase#categoricalMaps")
    void theSizeOfACodeMeansNothing(MethodCase trial) {
        CategoricalGrid image = (CategoricalGrid) trial.image();
        float[] codes = {0, 1, 1000};
        MethodCase recoded =
                trial.on(new CategoricalGrid("facies", image.shape(), image.geometry(), codes, image.cells()));

        assertThat(recoded.run(trial.bare(), 1).sha256())
                .isEqualTo(trial.run(trial.bare(), 1).sha256());
    }

    @ParameterizedTest
    @MethodSource("io.terrazzo.method.MethodCase#categoricalMaps")
    void theOrderOfCodesLeavesTheStatisticsAlone(MethodCase trial) {
        Grid swapped = trial.image().crop(trial.image().shape().box());
        int[] swap = {1, 0, 2};
        for (int cell = 0; cell < swapped.shape().cells(); cell++) {
            swapped.setRaw(cell, swap[(int) swapped.raw(cell)]);
        }

        double[] expected = contacts(trial, new int[] {0, 1, 2});
        double[] actual = contacts(trial.on(swapped), swap);

        for (int pair = 0; pair < expected.length; pair++) {
            assertThat(actual[pair]).isCloseTo(expected[pair], within(0.005 + 0.25 * expected[pair]));
        }
    }

    @ParameterizedTest
    @MethodSource("io.terrazzo.method.MethodCase#maps")
    void unknownCellsOfTheImageAreNeverCopied(MethodCase trial) {
        Shape shape = trial.image().shape();
        Grid image = trial.image().crop(shape.box());
        for (int cell = 0; cell < shape.cells(); cell++) {
            if (shape.x(cell) + shape.y(cell) < 14 || cell == shape.index(40, 9, 0)) {
                image.setRaw(cell, Float.NaN);
            }
        }

        assertMadeOf(trial.on(image).run(trial.bare(), 1), image);
    }

    @ParameterizedTest
    @MethodSource("io.terrazzo.method.MethodCase#all")
    void aGridMayBeSmallerThanATemplate(MethodCase trial) {
        Shape small = new Shape(
                3, Math.min(2, trial.shape().ny()), Math.min(2, trial.shape().nz()));

        assertMadeOf(trial.run(Runs.site(small), 1), trial.image());
        assertMadeOf(trial.run(Runs.site(new Shape(1, 1, 1)), 1), trial.image());
    }

    @ParameterizedTest
    @MethodSource("io.terrazzo.method.MethodCase#maps")
    void anAwkwardImageIsSimulatedOrRefusedBeforeWorkStarts(MethodCase trial) {
        Shape shape = trial.image().shape();
        Grid constant = trial.image().crop(shape.box());
        Grid sieve = trial.image().crop(shape.box());
        for (int cell = 0; cell < shape.cells(); cell++) {
            constant.setRaw(cell, 1);
            sieve.setRaw(cell, shape.x(cell) % 3 + shape.y(cell) % 3 == 0 ? Float.NaN : sieve.raw(cell));
        }

        simulatesOrRefuses(trial.on(constant), new Shape(21, 17, 1));
        simulatesOrRefuses(trial.on(sieve), new Shape(21, 17, 1));
        for (String size : new String[] {"1x1", "2x2", "5x3", "40x1", "1x9x9", "3x3x2", "20x20x2"}) {
            Shape tiny = Shape.parse(size);
            Shape grid = Shape.of(
                    Arrays.stream(tiny.toArray()).map(n -> n == 1 ? 1 : n + 5).toArray());
            simulatesOrRefuses(trial.on(Images.waves(tiny, trial.image().type(), 3)), grid);
        }
    }

    private static void simulatesOrRefuses(MethodCase trial, Shape shape) {
        Site site = Runs.site(shape);
        try {
            trial.resolve(site);
        } catch (InputException refusal) {
            assertThat(refusal).hasMessageContaining("image");
            return;
        }
        assertMadeOf(trial.run(site, 1), trial.image());
    }

    private static void assertMadeOf(Grid grid, Grid image) {
        float[] values = Images.raw(image);
        Arrays.sort(values);
        assertThat(grid.missing())
                .as("unknown cells from a %s image", image.shape())
                .isZero();
        assertThat(IntStream.range(0, grid.shape().cells())
                        .filter(cell -> Arrays.binarySearch(values, grid.raw(cell)) < 0))
                .as("cells whose value the image lacks")
                .isEmpty();
    }

    /** The mean step between neighbours along x, which is several times the image's in noise. */
    private static double roughness(Grid grid) {
        return IntStream.range(0, grid.shape().cells())
                .filter(cell -> grid.shape().x(cell) > 0)
                .mapToDouble(cell -> Math.abs(grid.raw(cell) - grid.raw(cell - 1)))
                .average()
                .orElseThrow();
    }

    /** How often each two different categories touch along x, over an ensemble. */
    private static double[] contacts(MethodCase trial, int[] original) {
        double[] shares = new double[3];
        Shape shape = trial.shape();
        for (int seed = 0; seed < REALIZATIONS; seed++) {
            Grid grid = trial.run(trial.bare(), seed);
            for (int cell = 1; cell < shape.cells(); cell++) {
                int first = original[(int) grid.raw(cell - 1)];
                int second = original[(int) grid.raw(cell)];
                if (first != second && shape.x(cell) > 0) {
                    shares[first + second - 1] += 1.0 / (REALIZATIONS * shape.cells());
                }
            }
        }
        return shares;
    }

    @ParameterizedTest
    @MethodSource("io.terrazzo.method.MethodCase#all")
    void aSecondImageIsUsedWithoutCopyingTheGapBetweenThem(MethodCase trial) {
        Grid first = trial.image();
        Grid second = Images.waves(first.shape(), first.type(), 5);
        TrainingSet training = new TrainingSet(List.of(GridData.of(first), GridData.of(second)), List.of(Turn.NONE));
        Site site = trial.accepts(CarriedVariables.INPUT) ? Runs.withSources(trial.bare(), first) : trial.bare();
        Planner planner = trial.method()
                .prepare(training, trial.method().resolve(training, site, Parameters.NONE))
                .on(site);
        Set<Integer> used = new HashSet<>();
        for (int seed = 0; seed < 2; seed++) {
            Canvas canvas = planner.plan(RandomStream.of(seed)).run(Reporter.SILENT);
            assertThat(canvas.grid().missing()).isZero();
            assertThat(canvas.grid().sha256())
                    .isNotEqualTo(trial.run(trial.bare(), seed).sha256());
            for (int cell = 0; site.keepsSources() && cell < site.shape().cells(); cell++) {
                TrainingSet.Source source = training.source(canvas.sources()[cell]);
                assertThat(training.image(source.image()).first().raw(source.cell()))
                        .isEqualTo(canvas.grid().raw(cell));
                used.add(source.image());
            }
        }
        assertThat(used).hasSize(site.keepsSources() ? 2 : 0);
    }
}
