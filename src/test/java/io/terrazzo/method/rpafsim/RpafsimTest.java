package io.terrazzo.method.rpafsim;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Images;
import io.terrazzo.method.Runs;
import io.terrazzo.method.filter.CellStates;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Task;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class RpafsimTest {
    private static final Method METHOD = new Rpafsim();
    private static final Grid CHANNELS = Generator.generate("channels", new Shape(100, 100, 1), 1);
    private static final Site BARE = Runs.site(CHANNELS.shape());

    @Test
    void quiltingLeavesFewerSeamsThanFreezing() {
        double quilted = Runs.novelty(METHOD, CHANNELS, Map.of("classes", 200));
        double frozen = Runs.novelty(METHOD, CHANNELS, Map.of("classes", 200, "quilting", false));

        assertThat(quilted).isLessThan(0.9 * frozen);
    }

    @Test
    void thePartitionGivesFourRegionsAndCanBeSwitchedOff() {
        Plan parted =
                Runs.planner(METHOD, CHANNELS, BARE, Map.of("classes", 20)).plan(RandomStream.of(3));
        Plan raster = Runs.planner(METHOD, CHANNELS, BARE, Map.of("classes", 20, "partition", false))
                .plan(RandomStream.of(3));

        assertThat(parted.stages().get(parted.stages().size() - 1))
                .extracting(Task::region)
                .containsExactlyInAnyOrder(0, 1, 2, 3);
        assertThat(parted.canvas().notes()).containsKey("centre");
        assertThat(raster.stages())
                .singleElement()
                .satisfies(tasks -> assertThat(tasks).hasSize(1));
        assertThat(raster.run(Reporter.SILENT).grid().missing()).isZero();
    }

    @Test
    void thePrePassPastesTheMatchingWindowWhereverItsTemplateCoversData() {
        Grid image = drawn(3, "000000", "012000", "021002");
        Grid wells = drawn(3, "...2..", "...1..", "......", "......");
        Site site = Runs.site(wells.shape()).with(HardData.INPUT, HardData.of(wells));
        CellStates states = new CellStates(QuantizedImage.linear(image), site);

        new PrePass(QuantizedImage.linear(image), new Shape(2, 2, 1), site)
                .run(states, RandomStream.of(1), Reporter.SILENT);

        assertThat(states.canvas().grid().sha256())
                .isEqualTo(drawn(3, "..12..", "..21..", "......", "......").sha256());
    }

    @Test
    void postProcessingMendsOnlyDataBesideTheirCategory() {
        Canvas canvas = postProcessed(drawn(2, "10000", "00000"), drawn(2, "111..", ".1..0"), 0);

        assertThat(canvas.grid().sha256()).isEqualTo(drawn(2, "11000", "00000").sha256());
        assertThat(canvas.notes())
                .containsEntry("honouredBeforePostProcessing", 0.4)
                .containsEntry("honouredAfterPostProcessing", 0.6);
    }

    @Test
    void continuousDataCountWithinTheThreshold() {
        Canvas canvas = postProcessed(row(10, 20, 30, 40), row(11, 29, Float.NaN, 90), 2);

        assertThat(Images.raw(canvas.grid())).containsExactly(10, 30, 30, 40);
        assertThat(canvas.notes())
                .containsEntry("honouredBeforePostProcessing", 1 / 3.0)
                .containsEntry("honouredAfterPostProcessing", 2 / 3.0);
    }

    @Test
    void weighingHardDataLeavesFewerToForce() {
        HardData wells = Images.sample(Generator.generate("channels", BARE.shape(), 2), 150);
        Site site = BARE.with(HardData.INPUT, wells);

        double weighted = Runs.honoured(wells, Runs.grid(Runs.planner(METHOD, CHANNELS, site, Map.of()), 1));
        double equal =
                Runs.honoured(wells, Runs.grid(Runs.planner(METHOD, CHANNELS, site, Map.of("hard-weight", 1)), 1));

        assertThat(weighted).isGreaterThan(0.9).isGreaterThan(equal);
    }

    @Test
    void aVolumeKeepsItsSand() {
        CategoricalGrid image = (CategoricalGrid) Generator.generate("channels", new Shape(60, 60, 16), 1);
        Planner planner = Runs.planner(METHOD, image, Runs.site(new Shape(100, 100, 24)), Map.of("classes", 200));

        assertThat(((CategoricalGrid) Runs.grid(planner, 1)).proportions())
                .containsExactly(image.proportions(), within(0.09));
    }

    @Test
    void parametersThatDoNotSuitTheImageAreRefusedByName() {
        Map.of("template", "101", "overlap", "60", "inner", "60", "conditioning-template", "200x3")
                .forEach((name, value) -> assertThatThrownBy(() -> Runs.resolve(METHOD, CHANNELS, Map.of(name, value)))
                        .isInstanceOf(InputException.class)
                        .hasMessageStartingWith("The parameter " + name + " is " + value));
        assertThatThrownBy(() -> Runs.resolve(METHOD, drawn(2, "010", "1.1", "010"), Map.of("template", 2)))
                .hasMessageContaining("unknown cell");
        assertThatThrownBy(() -> Runs.resolve(METHOD, row(1, 2, 3), Map.of("distance", "euclidean")))
                .hasMessageContaining("only manhattan");
    }

    private static Grid row(float... values) {
        return new ContinuousGrid("k", new Shape(values.length, 1, 1), Geometry.UNIT, values);
    }

    private static Canvas postProcessed(Grid simulated, Grid wells, double threshold) {
        Canvas canvas = new Canvas(QuantizedImage.linear(simulated), Runs.site(simulated.shape()));
        simulated.shape().box().scatter(simulated.array(), canvas.grid().array(), simulated.shape());
        new PostProcessing(HardData.of(wells), threshold).run(canvas, Reporter.SILENT);
        return canvas;
    }
}
