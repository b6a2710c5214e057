package io.terrazzo.method;

import static io.terrazzo.method.MethodCase.POOR;
import static io.terrazzo.method.MethodCase.RICH;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Input;
import io.terrazzo.input.Mask;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.SoftData;
import io.terrazzo.input.Trend;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Reporter;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Every input that a method declares has its effect. */
final class InvariantsOfInputsTest {
    private static final int REALIZATIONS = 3;

    @TestFactory
    Stream<DynamicTest> hardDataShapeTheirSurroundingsBeforeAnyIsForced() {
        return DynamicTest.stream(MethodCase.all(), MethodCase::toString, trial -> {
            assertThat(trial.accepts(HardData.INPUT)).isTrue();
            HardData wells = trial.wells();
            Site site = trial.bare().with(HardData.INPUT, wells);
            double guided = 0;
            double blind = 0;
            for (int seed = 0; seed < 2; seed++) {
                Canvas canvas = trial.plan(site, seed).run(Reporter.SILENT);
                Grid grid = canvas.grid();
                if (trial.image().type() == ValueType.CATEGORICAL) {
                    // A method that writes data over its own patches says how many.
                    double forced = ((Number) canvas.notes().getOrDefault("forced", 0)).doubleValue() / wells.count();
                    double missedByChance = 1 - Runs.honoured(wells, trial.run(trial.bare(), seed));
                    assertThat(1 - Runs.honoured(wells, grid) + forced)
                            .as("share of the wells that the patterns miss")
                            .isLessThan(0.6 * missedByChance);
                }
                assertThat(grid.missing()).isZero();
                guided += misfitBeside(wells, grid);
                blind += misfitBeside(wells, trial.run(trial.bare(), seed));
            }
            assertThat(guided).as("misfit of the cells beside wells").isLessThan(0.85 * blind);
        });
    }

    @TestFactory
    Stream<DynamicTest> maskedCellsAloneStayUnknown() {
        return DynamicTest.stream(
                MethodCase.all().filter(trial -> trial.accepts(Mask.INPUT)), MethodCase::toString, trial -> {
                    BitSet masked = trial.mask(HardData.none(trial.shape()));
                    Grid grid = trial.run(trial.bare().with(Mask.INPUT, new Mask(masked)), 1);
                    assertThat(cells(trial).filter(cell -> grid.known(cell) == masked.get(cell)))
                            .isEmpty();
                });
    }

    @TestFactory
    Stream<DynamicTest> sourcesLeadToTheCellsThatWereCopied() {
        return DynamicTest.stream(
                MethodCase.all().filter(trial -> trial.accepts(CarriedVariables.INPUT)),
                MethodCase::toString,
                trial -> {
                    Canvas canvas = trial.plan(Runs.withSources(trial.bare(), trial.image()), 1)
                            .run(Reporter.SILENT);
                    int[] sources = canvas.sources();
                    assertThat(sources).doesNotContain(Canvas.NO_SOURCE);
                    assertThat(cells(trial)
                                    .filter(cell -> trial.image().raw(sources[cell])
                                            != canvas.grid().raw(cell)))
                            .isEmpty();
                    assertThat(canvas.grid().sha256())
                            .isEqualTo(trial.run(trial.bare(), 1).sha256());
                });
    }

    @TestFactory
    Stream<DynamicTest> proportionsMoveTheShares() {
        return DynamicTest.stream(categorical(Proportions.GLOBAL), MethodCase::toString, trial -> {
            double rich = share(trial, trial.bare().with(Proportions.GLOBAL, Proportions.global(RICH)), cell -> true);
            double poor = share(trial, trial.bare().with(Proportions.GLOBAL, Proportions.global(POOR)), cell -> true);
            assertThat(rich - poor).isGreaterThan(0.1);
        });
    }

    @TestFactory
    Stream<DynamicTest> localProportionsMoveTheSharesWhereTheyAreAsked() {
        return DynamicTest.stream(categorical(Proportions.LOCAL), MethodCase::toString, trial -> {
            assertRicherInTheEast(trial, trial.bare().with(Proportions.LOCAL, trial.richerEastward()));
        });
    }

    @TestFactory
    Stream<DynamicTest> softDataPullTowardTheirProbabilities() {
        return DynamicTest.stream(categorical(SoftData.INPUT), MethodCase::toString, trial -> {
            assertRicherInTheEast(trial, trial.bare().with(SoftData.INPUT, trial.softRicherEastward()));
        });
    }

    @TestFactory
    Stream<DynamicTest> aTrendPutsEachPartOfTheImageInItsPlace() {
        return DynamicTest.stream(categorical(Trend.INPUT), MethodCase::toString, trial -> {
            Shape shape = trial.image().shape();
            float[] field = ((ContinuousGrid) Images.waves(shape, ValueType.CONTINUOUS, 1)).values();
            CategoricalGrid image = (CategoricalGrid) trial.image().crop(shape.box());
            for (int cell = 0; cell < field.length; cell++) {
                double value = field[cell] + 3 * (trial.trend().onImage().value(cell) - 0.5);
                image.setRaw(cell, value < -0.3 ? 0 : value < 0.6 ? 1 : 2);
            }

            assertRicherInTheEast(trial.on(image), trial.bare().with(Trend.INPUT, trial.trend()));
        });
    }

    private static Stream<MethodCase> categorical(Input<?> input) {
        return MethodCase.categoricalMaps().filter(trial -> trial.accepts(input));
    }

    private static void assertRicherInTheEast(MethodCase trial, Site site) {
        assertThat(share(trial, site, cell -> trial.isEast(cell)) - share(trial, site, cell -> !trial.isEast(cell)))
                .isGreaterThan(0.1);
    }

    /** The share of the last category in some cells, over an ensemble. */
    private static double share(MethodCase trial, Site site, IntPredicate where) {
        double sum = 0;
        for (int seed = 0; seed < REALIZATIONS; seed++) {
            Grid grid = trial.run(site, seed);
            sum += cells(trial)
                    .filter(where)
                    .map(cell -> grid.raw(cell) == RICH.length - 1 ? 1 : 0)
                    .average()
                    .orElseThrow();
        }
        return sum / REALIZATIONS;
    }

    private static double misfitBeside(HardData wells, Grid grid) {
        double sum = 0;
        for (int datum = 0; datum < wells.count(); datum++) {
            int cell = wells.cell(datum);
            sum += Math.abs(grid.raw(grid.shape().x(cell) == 0 ? cell + 1 : cell - 1) - wells.raw(datum));
        }
        return sum;
    }

    private static IntStream cells(MethodCase trial) {
        return IntStream.range(0, trial.shape().cells());
    }
}
