package io.terrazzo.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Input;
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
    private static final double[] RICH = {0.15, 0.3, 0.55};
    private static final double[] POOR = {0.65, 0.3, 0.05};

    @TestFactory
    Stream<DynamicTest> hardDataAreHonouredAndShapeTheirSurroundings() {
        return DynamicTest.stream(MethodCase.all(), MethodCase::toString, trial -> {
            assertThat(trial.accepts(Input.HARD)).isTrue();
            HardData wells = trial.wells();
            Site site = trial.bare().withHard(wells);
            double guided = 0;
            double blind = 0;
            for (int seed = 0; seed < 2; seed++) {
                Grid grid = trial.plan(site, seed)
                        .honouring(wells)
                        .run(Reporter.SILENT)
                        .grid();
                assertThat(wells.honoured(grid)).isEqualTo(1);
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
                MethodCase.all().filter(trial -> trial.accepts(Input.MASK)), MethodCase::toString, trial -> {
                    BitSet masked = trial.mask(HardData.none(trial.shape()));
                    Grid grid = trial.run(trial.bare().withMask(masked), 1);
                    assertThat(cells(trial).filter(cell -> grid.known(cell) == masked.get(cell)))
                            .isEmpty();
                });
    }

    @TestFactory
    Stream<DynamicTest> sourcesLeadToTheCellsThatWereCopied() {
        return DynamicTest.stream(
                MethodCase.all().filter(trial -> trial.accepts(Input.SOURCES)), MethodCase::toString, trial -> {
                    Canvas canvas = trial.plan(trial.bare().withSources(), 1).run(Reporter.SILENT);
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
        return DynamicTest.stream(categorical(Input.PROPORTIONS), MethodCase::toString, trial -> {
            double rich = share(trial, trial.bare().withProportions(Proportions.global(RICH)), cell -> true);
            double poor = share(trial, trial.bare().withProportions(Proportions.global(POOR)), cell -> true);
            assertThat(rich - poor).isGreaterThan(0.1);
        });
    }

    @TestFactory
    Stream<DynamicTest> localProportionsMoveTheSharesWhereTheyAreAsked() {
        return DynamicTest.stream(categorical(Input.LOCAL_PROPORTIONS), MethodCase::toString, trial -> {
            Proportions eastward = new Proportions() {
                @Override
                public void at(int x, int y, int z, double[] shares) {
                    System.arraycopy(east(trial, x) ? RICH : POOR, 0, shares, 0, RICH.length);
                }

                @Override
                public boolean isLocal() {
                    return true;
                }
            };
            assertRicherInTheEast(trial, trial.bare().withProportions(eastward));
        });
    }

    @TestFactory
    Stream<DynamicTest> softDataPullTowardTheirProbabilities() {
        return DynamicTest.stream(categorical(Input.SOFT), MethodCase::toString, trial -> {
            float[][] probabilities = new float[RICH.length][trial.shape().cells()];
            for (int category = 0; category < RICH.length; category++) {
                for (int cell = 0; cell < probabilities[category].length; cell++) {
                    probabilities[category][cell] = (float) (east(trial, cell) ? RICH : POOR)[category];
                }
            }
            assertRicherInTheEast(trial, trial.bare().withSoft(new SoftData(probabilities, 1)));
        });
    }

    @TestFactory
    Stream<DynamicTest> aTrendPutsEachPartOfTheImageInItsPlace() {
        return DynamicTest.stream(categorical(Input.TREND), MethodCase::toString, trial -> {
            Shape shape = trial.image().shape();
            float[] field = ((ContinuousGrid) Images.waves(shape, ValueType.CONTINUOUS, 1)).values();
            CategoricalGrid image = (CategoricalGrid) trial.image().crop(shape.box());
            for (int cell = 0; cell < field.length; cell++) {
                double value = field[cell] + 3 * (ramp(shape, cell) - 0.5);
                image.setRaw(cell, value < -0.3 ? 0 : value < 0.6 ? 1 : 2);
            }
            Trend trend = new Trend(ramp(shape), ramp(trial.shape()), 1);
            assertRicherInTheEast(trial.on(image), trial.bare().withTrend(trend));
        });
    }

    private static Stream<MethodCase> categorical(Input input) {
        return MethodCase.categoricalMaps().filter(trial -> trial.accepts(input));
    }

    private static void assertRicherInTheEast(MethodCase trial, Site site) {
        assertThat(share(trial, site, cell -> east(trial, cell)) - share(trial, site, cell -> !east(trial, cell)))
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

    private static boolean east(MethodCase trial, int cell) {
        return 2 * trial.shape().x(cell) >= trial.shape().nx();
    }

    private static float ramp(Shape shape, int cell) {
        return (float) shape.x(cell) / (shape.nx() - 1);
    }

    private static Grid ramp(Shape shape) {
        float[] values = new float[shape.cells()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = ramp(shape, cell);
        }
        return new ContinuousGrid("east", shape, Geometry.UNIT, values);
    }

    private static IntStream cells(MethodCase trial) {
        return IntStream.range(0, trial.shape().cells());
    }
}
