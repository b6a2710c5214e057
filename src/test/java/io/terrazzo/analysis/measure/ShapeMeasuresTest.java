package io.terrazzo.analysis.measure;

import static io.terrazzo.analysis.measure.Cases.classified;
import static io.terrazzo.analysis.measure.Cases.drawn;
import static io.terrazzo.analysis.measure.Cases.grid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.analysis.measure.Curve.Measure;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShapeMeasuresTest {
    private static final Shape MAP = new Shape(120, 100, 1);

    @Test
    void bodiesJoinByFacesAndNotThroughUnknownCells() {
        assertThat(Bodies.of(classified(drawn("10101", "10101", "11110", "00.01")))
                        .counts())
                .containsExactly(5, 3);
        Grid rods = grid(new Shape(4, 4, 3), (x, y, z) -> y == 0 && (x == 0 || x == 2 || z == 2) ? 1 : 0);
        assertThat(Bodies.of(classified(rods)).counts()).containsExactly(1, 1);
    }

    @Test
    void variogramsOfStripesAndRampsAreKnown() {
        Grid stripes = grid(new Shape(17, 6, 1), (x, y, z) -> x / 2 % 2);
        assertThat(curve(stripes, Measure.VARIOGRAM, 1, "x").values()).containsExactly(0.25, 0.5, 0.25, 0, 0.5, 0);
        assertThat(curve(stripes, Measure.VARIOGRAM, 1, "x").at()).containsExactly(1, 2, 3, 4, 6, 8);
        assertThat(curve(stripes, Measure.VARIOGRAM, 1, "y").values()).containsOnly(0);

        Grid ramp = Cases.values(new Shape(4, 4, 6), (x, y, z) -> x == 1 ? Double.NaN : 2.0 * z);
        assertThat(curve(ramp, Measure.VARIOGRAM, Curve.VALUES, "z").values()).containsExactly(2, 8, 18);
    }

    @Test
    void connectivityIsTheShareOfPairsInOneBody() {
        Grid hook = drawn("111010", "101010", "000000");
        // At lag 2 along x the ones pair up twice within the hook, and twice across to the bar.
        assertThat(curve(hook, Measure.CONNECTIVITY, 1, "x").values()).startsWith(1, 0.5);
    }

    @Test
    void verticalCurvesLeaveUnknownCellsOut() {
        Grid wedge = grid(new Shape(5, 2, 3), (x, y, z) -> x == 4 ? Double.NaN : x < z ? 1 : 0);
        assertThat(curve(wedge, Measure.VERTICAL, 1, "z").values()).containsExactly(0, 0.25, 0.5);
    }

    @Test
    void aCutChannelHasTwoDeadEnds() {
        ClassifiedGrid whole = classified(channels(false, 1));
        DeadEnds deadEnds = new DeadEnds(whole);
        double judged = (120 - 4 * 6) * (100 - 4 * 6); // the width comes out as 6

        assertThat(deadEnds.density(whole)).isZero();
        assertThat(deadEnds.density(classified(channels(true, 0)))).isCloseTo(2e4 / judged, within(1e-9));
    }

    @Test
    void aChannelThatRunsIntoUnknownCellsDoesNotEnd() {
        DeadEnds deadEnds = new DeadEnds(classified(channels(false, 1)));
        assertThat(deadEnds.density(classified(channels(true, Double.NaN)))).isZero();
    }

    @Test
    void deadEndsAreFoundInSectionsAndLayers() {
        Grid cut = channels(true, 0);
        Grid section = grid(new Shape(120, 1, 100), (x, y, z) -> cut.value(MAP.index(x, z, 0)));
        Grid volume = grid(new Shape(120, 100, 3), (x, y, z) -> cut.value(MAP.index(x, y, 0)));
        double inMap = new DeadEnds(classified(cut)).density(classified(cut));

        assertThat(inMap).isPositive();
        assertThat(new DeadEnds(classified(section)).density(classified(section)))
                .isEqualTo(inMap);
        assertThat(new DeadEnds(classified(volume)).density(classified(volume))).isCloseTo(inMap, within(1e-9));
    }

    /** Three straight channels five cells wide; the middle one may have a gap filled with some value. */
    private static Grid channels(boolean gap, double filling) {
        return grid(MAP, (x, y, z) -> {
            boolean channel = y % 30 >= 18 && y % 30 < 23;
            return gap && channel && y / 30 == 1 && x >= 55 && x < 65 ? filling : channel ? 1 : 0;
        });
    }

    @Test
    void distancesAreThoseOfAFullSearch() {
        Shape shape = new Shape(13, 9, 5);
        RandomStream random = RandomStream.of(3);
        boolean[] marks = new boolean[shape.cells()];
        IntStream.range(0, 12).forEach(i -> marks[random.nextInt(marks.length)] = true);

        float[] squares = CellSets.squaredDistances(marks, shape);

        for (int cell = 0; cell < marks.length; cell++) {
            int from = cell;
            double nearest = IntStream.range(0, marks.length)
                    .filter(to -> marks[to])
                    .mapToDouble(to -> Math.pow(shape.x(to) - shape.x(from), 2)
                            + Math.pow(shape.y(to) - shape.y(from), 2)
                            + Math.pow(shape.z(to) - shape.z(from), 2))
                    .min()
                    .orElseThrow();
            assertThat((double) squares[cell]).isEqualTo(nearest);
        }
    }

    @Test
    void gridsLieApartByEuclideanAndHausdorffDistance() {
        DistanceFeatures near = feature(drawn("1000000", "0000000"));
        DistanceFeatures far = feature(drawn("0010001", "000000."));

        assertThat(near.euclidean(far, false)).isCloseTo(Math.sqrt(3 / 13.0), within(1e-12));
        assertThat(near.hausdorff(far)).isEqualTo((2 + 6) / 2.0);
    }

    private static DistanceFeatures feature(Grid grid) {
        PatternHistograms none = new PatternHistograms(List.of());
        return DistanceFeatures.of(classified(grid), grid.shape(), none, none, none);
    }

    @Test
    void scalingRecoversPointsOfAPlane() {
        List<double[]> points = List.of(new double[] {3, 0}, new double[] {0, 4}, new double[] {3, 4});

        Mds mds = Mds.of("flat", new double[2], List.of(points), ShapeMeasuresTest::distance)
                .orElseThrow();

        assertThat(mds.explained()).containsExactly(new double[] {16 / 25.0, 9 / 25.0}, within(1e-9));
        assertThat(mds.ensembles().get(0).stream()
                        .mapToDouble(point -> distance(point, mds.image()))
                        .toArray())
                .containsExactly(new double[] {3, 4, 5}, within(1e-9));
    }

    private static double distance(double[] one, double[] other) {
        return Math.hypot(one[0] - other[0], one[1] - other[1]);
    }

    private static Curve curve(Grid grid, Measure measure, int of, String axis) {
        ClassifiedGrid classified = classified(grid);
        return GridFigures.of(classified, GridFigures.Scale.of(classified)).curves().stream()
                .filter(curve -> curve.measure() == measure
                        && curve.of() == of
                        && curve.axis().equals(axis))
                .findFirst()
                .orElseThrow();
    }
}
