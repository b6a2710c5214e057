package io.terrazzo.input;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Shape;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The grid to simulate and all that is known on it, already placed in cells.
 *
 * @param inactive the masked cells, which stay unknown; none of them holds hard data
 * @param keepsSources whether to record the image cell that each cell came from
 */
public record Site(
        Shape shape,
        Geometry geometry,
        HardData hard,
        @Nullable SoftData soft,
        @Nullable BitSet inactive,
        @Nullable Proportions proportions,
        @Nullable Trend trend,
        boolean keepsSources) {

    public static Site unconditional(Shape shape) {
        return new Site(shape, Geometry.UNIT, HardData.none(shape), null, null, null, null, false);
    }

    public Site withHard(HardData data) {
        return new Site(shape, geometry, data, soft, inactive, proportions, trend, keepsSources);
    }

    public Site withSoft(SoftData data) {
        return new Site(shape, geometry, hard, data, inactive, proportions, trend, keepsSources);
    }

    public Site withMask(BitSet masked) {
        return new Site(shape, geometry, hard, soft, masked, proportions, trend, keepsSources);
    }

    public Site withProportions(Proportions targets) {
        return new Site(shape, geometry, hard, soft, inactive, targets, trend, keepsSources);
    }

    public Site withTrend(Trend guide) {
        return new Site(shape, geometry, hard, soft, inactive, proportions, guide, keepsSources);
    }

    public Site withSources() {
        return new Site(shape, geometry, hard, soft, inactive, proportions, trend, true);
    }

    public boolean active(int cell) {
        return inactive == null || !inactive.get(cell);
    }
}
