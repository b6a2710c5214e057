package io.terrazzo.method.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Images;
import io.terrazzo.method.Runs;
import io.terrazzo.method.tree.Stencil.Lag;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Reporter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class SnesimTest {
    private static final Grid IMAGE = Images.waves(new Shape(60, 60, 1), ValueType.CATEGORICAL, 1);

    @Test
    void theTemplateIsTheNearestNodesInThePlaneOfASection() {
        assertThat(Snesim.ellipsoid(4, new int[] {9, 0, 2}).lags())
                .containsExactlyInAnyOrder(new Lag(1, 0, 0), new Lag(-1, 0, 0), new Lag(0, 0, 1), new Lag(0, 0, -1));
    }

    /** A step along z costs 3, so the eight nodes round the centre in its layer come first. */
    @Test
    void theTemplateIsFlatterInALayeredVolume() {
        assertThat(Snesim.ellipsoid(10, new int[] {9, 5, 3}).lags())
                .extracting(Lag::z)
                .containsExactly(0, 0, 0, 0, 0, 0, 0, 0, -1, 1);
    }

    /** A 9 x 9 grid has 3 x 3 nodes at a spacing of 4, then 5 x 3, 5 x 5, 9 x 5 and 9 x 9. */
    @Test
    void gridsFillFromCoarseToFineOneAxisAtATime() {
        Plan plan = Runs.planner(new Snesim(), IMAGE, Runs.site(new Shape(9, 9, 1)), Map.of("grids", 3))
                .plan(RandomStream.of(1));

        List<Integer> known = plan.stages().stream()
                .map(stage -> {
                    stage.get(0).work().run(Reporter.SILENT);
                    return 81 - plan.canvas().grid().missing();
                })
                .toList();

        assertThat(known).containsExactly(0, 9, 15, 25, 45, 81);
    }

    @Test
    void aStrongServoReachesSharesThatTheImageLacks() {
        double[] asked = {0.25, 0.35, 0.4};
        Site site = Runs.site(new Shape(100, 100, 1)).with(Proportions.GLOBAL, Proportions.global(asked));

        CategoricalGrid grid = (CategoricalGrid) Runs.planner(new Snesim(), IMAGE, site, Map.of("servo", 0.95))
                .plan(RandomStream.of(1))
                .run(Reporter.SILENT)
                .grid();

        assertThat(((CategoricalGrid) IMAGE).proportions()[2]).isLessThan(0.33);
        assertThat(grid.proportions()).containsExactly(asked, within(0.02));
    }
}
