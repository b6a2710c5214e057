package io.terrazzo.training;

import static io.terrazzo.method.Images.drawn;
import static io.terrazzo.method.Images.raw;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.method.Images;
import io.terrazzo.method.Runs;
import io.terrazzo.method.mosaic.Mosaic;
import io.terrazzo.pattern.statistics.Covariance;
import io.terrazzo.simulate.Parameters;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrainingSetTest {
    /** Its rows run from south to north. */
    private static final Grid IMAGE = drawn(6, "012", "345");

    private static TrainingSet turned(Grid image, double... azimuths) {
        return new TrainingSet(
                List.of(GridData.of(image)),
                Arrays.stream(azimuths).mapToObj(Turn::new).toList());
    }

    @Test
    void oneImageIsNotCopied() {
        TrainingSet training = TrainingSet.of(IMAGE);
        assertThat(training.grid()).isSameAs(IMAGE).isSameAs(training.first());
        assertThat(training.source(4)).isEqualTo(new TrainingSet.Source(0, Turn.NONE, 4));
    }

    @Test
    void aQuarterTurnClockwisePutsTheNorthInTheEast() {
        TrainingSet training = turned(IMAGE, 0, 90);
        assertThat(raw(training.grid())).isEqualTo(raw(drawn(6, "012.25", "345.14", "....03")));
        assertThat(raw(training.first())).isEqualTo(raw(IMAGE));
        assertThat(training.source(5)).isEqualTo(new TrainingSet.Source(0, new Turn(90), 5));
        assertThat(training.source(3)).isNull();
    }

    @Test
    void furtherVariablesComeFromTheImageOfEachSource() {
        Grid other = drawn(6, "55", "44");
        TrainingSet training = new TrainingSet(
                List.of(GridData.of(IMAGE, drawn(2, "000", "000")), GridData.of(other, drawn(2, "11", "11"))),
                List.of(Turn.NONE));
        Grid simulated = drawn(6, "45");
        List<Grid> carried = new CarriedVariables(training, List.of(HardData.none(simulated.shape())), true)
                .of(simulated, new int[] {7, 5});
        assertThat(carried.stream().map(Images::raw))
                .containsExactly(new float[] {0, 1}, new float[] {1, 1}, new float[] {1, 0});
    }

    @Test
    void channelsAreSimulatedAlongTheTurn() {
        Shape shape = new Shape(160, 160, 1);
        TrainingSet training = turned(Generator.generate("channels", shape, 1), 45);
        Site site = Runs.site(shape);
        Mosaic mosaic = new Mosaic();
        Covariance covariance = new Covariance(Runs.grid(
                mosaic.prepare(training, mosaic.resolve(training, site, Parameters.NONE))
                        .on(site),
                1));
        // Channels that ran east now run south-east.
        assertThat(covariance.correlation(5, -5, 0)).isGreaterThan(covariance.correlation(5, 5, 0) + 0.3);
    }

    @Test
    void imagesWithOtherCodesOrAxesAreRefused() {
        for (Grid other : List.of(drawn(2, "01", "10"), drawn(6, "012"))) {
            assertThatThrownBy(
                            () -> new TrainingSet(List.of(GridData.of(IMAGE), GridData.of(other)), List.of(Turn.NONE)))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("Image 1");
        }
    }
}
