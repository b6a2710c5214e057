package io.terrazzo.method.correlation;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Images;
import io.terrazzo.method.Runs;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class CcsimTest {

    /** No 12 cells of the image have both 1 and 2, nor any 7, but its ends hold each. */
    @Test
    void splitsATileUntilItsPartsHoldTheHardData() {
        Grid image = Images.drawn(3, "1000000000000000000000000002");
        HardData wells = HardData.of(Images.drawn(3, "1..........2"));
        Site site = Runs.site(new Shape(12, 1, 1)).with(HardData.INPUT, wells);
        List<Box> patches = new ArrayList<>();

        Canvas canvas = Runs.planner(new Ccsim(), image, site, Map.of("template", "12", "overlap", "4", "variation", 0))
                .plan(RandomStream.of(1))
                .run(patches::add);

        assertThat(patches).containsExactlyInAnyOrder(new Box(0, 0, 0, 7, 1, 1), new Box(5, 0, 0, 7, 1, 1));
        assertThat(Images.raw(canvas.grid())).containsExactly(Images.raw(Images.drawn(3, "100000000002")));
        assertThat(canvas.notes()).containsEntry("splits", 1);
    }

    @Test
    void splitsAgainAndAgainAmongDenseData() {
        Shape shape = new Shape(40, 40, 1);
        HardData wells = Images.sample(Images.waves(shape, ValueType.CATEGORICAL, 2), 12);
        Grid image = Images.waves(new Shape(90, 90, 1), ValueType.CATEGORICAL, 1);
        Site site = Runs.site(shape).with(HardData.INPUT, wells);

        Canvas canvas = Runs.planner(new Ccsim(), image, site, Map.of("template", "40", "variation", 0))
                .plan(RandomStream.of(1))
                .run(Reporter.SILENT);

        assertThat((Integer) canvas.notes().get("splits")).isGreaterThan(4);
        assertThat(Runs.honoured(wells, canvas.grid())).isGreaterThan(0.98);
    }

    @Test
    void eachRealizationDrawsItsDirectionAndTemplate() {
        Grid image = Images.waves(new Shape(30, 30, 1), ValueType.CATEGORICAL, 1);
        Planner planner = Runs.planner(new Ccsim(), image, Runs.site(image.shape()), Map.of("template", "10"));

        List<Map<String, Object>> notes = IntStream.range(0, 60)
                .mapToObj(seed -> planner.plan(RandomStream.of(seed)).canvas().notes())
                .toList();

        assertThat(notes).extracting(note -> note.get("direction")).containsOnly(0, 1, 2, 3, 4, 5, 6, 7);
        assertThat(notes).extracting(note -> note.get("template")).containsOnly("8x8", "9x9", "10x10");
    }
}
