package io.terrazzo.method.filter;

import static io.terrazzo.method.Images.drawn;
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
import io.terrazzo.simulate.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class SimpatTest {
    /** The image shows only one sequence, so all cells follow from the datum. */
    @Test
    void oneDatumSetsThePhaseOfAPeriodicImage() {
        Grid image = drawn(4, "01230123012301230123");
        Site site = Runs.site(new Shape(5, 1, 1)).with(HardData.INPUT, HardData.of(drawn(4, "..0..")));
        Planner planner = Runs.planner(new Simpat(), image, site, Map.of("template", 5, "grids", 1, "inner", 1));

        for (int seed = 0; seed < 5; seed++) {
            assertThat(Images.raw(Runs.grid(planner, seed))).containsExactly(2, 3, 0, 1, 2);
        }
    }

    @Test
    void anInnerPatchOfOneVisitsEveryNode() {
        Grid image = Images.waves(new Shape(20, 20, 1), ValueType.CONTINUOUS, 1);
        Planner planner = Runs.planner(
                new Simpat(), image, Runs.site(new Shape(8, 6, 1)), Map.of("template", 3, "grids", 2, "inner", 1));
        List<Box> patches = new ArrayList<>();

        planner.plan(RandomStream.of(1)).run(patches::add);

        assertThat(patches).hasSize(4 * 3 + 8 * 6);
    }
}
