package io.terrazzo.job;

import static io.terrazzo.job.Fixtures.FIELD;
import static io.terrazzo.job.Fixtures.MAP;
import static io.terrazzo.job.Fixtures.VOLUME;
import static io.terrazzo.job.Fixtures.assertRefused;
import static io.terrazzo.job.Fixtures.grid;
import static io.terrazzo.job.Fixtures.points;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.PointData.Sample;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.io.core.Json;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HardInputTest {
    private static float datum(Job job, int x, int y, int z) {
        HardData hard = job.site().hard();
        int datum = hard.datumAt(job.site().shape().index(x, y, z));
        return datum < 0 ? Float.NaN : hard.raw(datum);
    }

    private static Sample interval(double bottom, double top, float value) {
        return new Sample(3, 4, bottom, top, new float[] {value}, "W1", 7);
    }

    @Test
    void placesRealCoordinatesAndCountsThoseOutside() {
        Job job = Simulation.of(MAP)
                .origin(562000, 6225400, 0)
                .spacing(50, 25, 1)
                .hard(points(Sample.at(562100, 6225474.9, 0, 1), Sample.at(561999.9, 6225400, 0, 1)))
                .resolve();
        assertThat(job.site().hard().count()).isOne();
        assertThat(datum(job, 2, 2, 0)).isOne();
        assertThat(job.warnings()).singleElement().asString().contains("1 of 2 samples lie outside");
    }

    @Test
    void namesBothExtentsWhenAllAreOutside() {
        assertRefused(
                Simulation.of(MAP).hard(points(Sample.at(562100, 6225474, 0, 1))),
                "y 6225474 to 6225474",
                "x 0 to 48, y 0 to 40");
    }

    @Test
    void aMapIgnoresElevationsOnlyIfNoneIsItsOwn() {
        Sample high = Sample.at(5, 5, 31.5, 1);
        assertThat(datum(Simulation.of(MAP).hard(points(high)).resolve(), 5, 5, 0))
                .isOne();
        assertThat(datum(
                        Simulation.of(MAP)
                                .hard(points(high, Sample.at(9, 9, 0, 1)))
                                .resolve(),
                        5,
                        5,
                        0))
                .isNaN();
    }

    @Test
    void mergesCategoriesByMajorityThenOrder() {
        Job job = Simulation.of(MAP)
                .hard(points(
                        Sample.at(1.1, 1, 0, 0),
                        Sample.at(1.2, 1, 0, 1),
                        Sample.at(1.3, 1, 0, 1),
                        Sample.at(20, 20, 0, 1),
                        Sample.at(20.5, 20, 0, 0)))
                .resolve();
        assertThat(List.of(datum(job, 1, 1, 0), datum(job, 20, 20, 0))).containsExactly(1f, 1f);
        assertThat(job.warnings()).singleElement().asString().contains("disagree within 2 cells");
    }

    @Test
    void averagesValuesAndHonoursThoseBeyondTheImage() {
        Simulation simulation = Simulation.of(FIELD).hard(points(Sample.at(4, 4, 0, 8), Sample.at(4.5, 4, 0, 10)));
        assertThat(simulation.resolve().warnings()).anyMatch(warning -> warning.contains("outside the image's range"));
        assertThat(simulation.run().get(0).grid().value(FIELD.shape().index(4, 4, 0)))
                .isEqualTo(9f);
    }

    @Test
    void intervalsFillTheirCellsByThickness() {
        Job job = Simulation.of(VOLUME)
                .origin(0, 0, -1)
                .spacing(1, 1, 0.1)
                .hard(points(interval(-0.9, -0.63, 1), interval(-0.63, -0.4, 0)))
                .resolve();
        assertThat(IntStream.range(0, 7).mapToObj(z -> datum(job, 3, 4, z)))
                .containsExactly(Float.NaN, 1f, 1f, 1f, 0f, 0f, Float.NaN);
    }

    @Test
    void refusesWhatItCannotPlace() {
        assertRefused(Simulation.of(VOLUME).hard(points(interval(1, 2, 5))), "line 7 (well W1)", "category 5", "0, 1");
        assertRefused(Simulation.of(VOLUME).hard(points(Sample.at(1, 1, Double.NaN, 1))), "has no z");
        assertRefused(Simulation.of(VOLUME).hard(points(Sample.at(1, Double.NaN, 1, 1))), "has no y", "`read.columns");
        assertRefused(Simulation.of(MAP).hard(points(List.of("a", "b"), Sample.at(1, 1, 0, 1, 1))), "`hard.variable`");
        assertRefused(
                Simulation.of(MAP).size(30, 30, 1).with("hard", grid("g", new Shape(9, 9, 1), (x, y, z) -> 0)),
                "9x9",
                "30x30");
    }

    @Test
    void fillsTheGapsOfAGridWhichAlsoGivesTheSize() {
        Geometry place = Geometry.UNIT.withOrigin(100, 200, 0);
        Grid gappy = grid("g", new Shape(30, 20, 1), (x, y, z) -> x > 10 && x < 20 ? Double.NaN : MAP.value(y * 48 + x))
                .with("g", place);
        Grid filled = Simulation.of(MAP).with("hard", gappy).run().get(0).grid();
        assertThat(filled.geometry()).isEqualTo(place);
        assertThat(filled.missing()).isZero();
        assertThat(IntStream.range(0, 600).filter(gappy::known))
                .allMatch(cell -> filled.value(cell) == gappy.value(cell));
    }

    @Test
    void aGeoreferencedGridIsPlacedByItsCoordinatesAndPointsWinOverIt() {
        Grid patch = grid("g", new Shape(2, 1, 1), (x, y, z) -> x).with("g", new Geometry(10, 6, 0, 2, 2, 1, 0));
        Job job = Simulation.of(MAP)
                .size(20, 20, 1)
                .origin(0, 0, 0)
                .spacing(1, 1, 1)
                .with("hard", List.of(points(Sample.at(10, 6, 0, 1)), patch))
                .resolve();
        assertThat(IntStream.range(9, 15).mapToObj(x -> datum(job, x, 6, 0)))
                .containsExactly(Float.NaN, 1f, 0f, 1f, 1f, Float.NaN);
    }

    @Test
    void maskedDataAreLeftOutWithAWarning() {
        Job job = Simulation.of(MAP)
                .with("mask", grid("m", MAP.shape(), (x, y, z) -> x < 10 ? 0 : 1))
                .hard(points(Sample.at(2, 2, 0, 1), Sample.at(12, 2, 0, 1)))
                .resolve();
        assertThat(job.site().hard().count()).isOne();
        assertThat(job.warnings()).singleElement().asString().contains("masked cells");
    }

    @Test
    void reportsOnlyTheDataThatTheImageNeverShows() {
        // Rows wrap from one stripe into the other, which must not count as a pair of neighbours.
        Grid stripes = grid("facies", new Shape(40, 40, 1), (x, y, z) -> y / 5 % 2);
        Job job = Simulation.of(stripes)
                .with("type", "categorical")
                .hard(points(
                        Sample.at(5, 5, 0, 0), Sample.at(6, 5, 0, 1), Sample.at(25, 5, 0, 0), Sample.at(25, 6, 0, 1)))
                .resolve();
        assertThat(Json.members(job.notes().get("hardData")))
                .containsEntry("checked", 4)
                .containsEntry("conflicting", 2);
        Map<?, ?> first =
                (Map<?, ?>) ((List<?>) Json.members(job.notes().get("hardData")).get("conflicts")).get(0);
        assertThat(first.get("cell")).isEqualTo(List.of(5, 5, 0));
        assertThat(first.get("with")).isEqualTo(List.of(List.of(6, 5, 0)));
    }

    @Test
    void anImageNeverConflictsWithItself() {
        for (Grid image : List.of(MAP, FIELD, VOLUME)) {
            assertThat(Json.members(Simulation.of(image)
                            .with("hard", image)
                            .resolve()
                            .notes()
                            .get("hardData")))
                    .containsEntry("checked", image.shape().cells())
                    .containsEntry("conflicting", 0);
        }
    }
}
