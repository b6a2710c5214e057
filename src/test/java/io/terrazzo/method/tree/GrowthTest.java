package io.terrazzo.method.tree;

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
import io.terrazzo.method.tree.Stencil.Lag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class GrowthTest {

    /** Along the diagonal stripes cells always agree; at every other lag of the window they at times differ. */
    @Test
    void theTemplateFollowsTheCovariance() {
        Grid stripes = Images.drawn(
                2, "110000011000", "011000001100", "001100000110", "000110000011", "000011000001", "000001100000");

        assertThat(Growth.optimalTemplate(stripes, new Shape(5, 5, 1), 5).lags())
                .startsWith(new Lag(0, 0, 0))
                .containsOnly(
                        new Lag(0, 0, 0), new Lag(1, 1, 0), new Lag(-1, -1, 0), new Lag(2, 2, 0), new Lag(-2, -2, 0));
    }

    @Test
    void wholePatternsGrowOutwardFromTheWell() {
        Shape shape = new Shape(40, 40, 1);
        Grid image = Images.waves(shape, ValueType.CATEGORICAL, 1);
        Site site = Runs.site(shape)
                .with(HardData.INPUT, new HardData(shape, new int[] {shape.index(8, 30, 0)}, new float[] {1}));
        List<Box> patches = new ArrayList<>();

        Runs.planner(new Growth(), image, site, Map.of("grids", 1, "window", "5x5", "nodes", 25, "core", 1))
                .plan(RandomStream.of(1))
                .run(patches::add);

        assertThat(patches.get(0)).isEqualTo(new Box(8, 30, 0, 1, 1, 1));
        assertThat(patches).extracting(Box::shape).contains(new Shape(5, 5, 1));
        for (int step = 1; step < patches.size(); step++) {
            Box reach = patches.get(step).grow(2, 2, 0);
            assertThat(patches.subList(0, step))
                    .anyMatch(earlier -> !earlier.intersect(reach).isEmpty());
        }
    }
}
