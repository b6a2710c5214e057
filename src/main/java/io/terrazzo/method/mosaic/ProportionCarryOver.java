package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Hands on, from stage to stage of one realization, the surplus that steering has not yet paid back. Each task records what
 * it added and reads only what earlier stages did, so neither the order of tasks nor a replay changes anything.
 */
final class ProportionCarryOver {
    private final int length;
    private final boolean handsOn;
    private final List<double[]> added = new ArrayList<>();
    private List<double[]> earlier = List.of();

    ProportionCarryOver(MosaicState.Target target, Shape grid) {
        length = target.steered().size() * (target.soft().isLayered() ? grid.nz() : 1);
        // Where targets vary over the grid, one place's surplus is no other's to pay.
        handsOn = !target.soft().isLocal();
    }

    /** A task's part: it starts from a fraction of what the earlier ones left. */
    record Part(List<double[]> earlier, double fraction, double[] added) {
        double[] inherited() {
            double[] surplus = new double[added.length];
            for (double[] other : earlier) {
                Arrays.setAll(surplus, i -> surplus[i] + fraction * other[i]);
            }
            return surplus;
        }

        void handOn(double[] surplus) {
            double[] inherited = inherited();
            Arrays.setAll(added, i -> surplus[i] - inherited[i]);
        }
    }

    void nextStage() {
        earlier = handsOn ? List.copyOf(added) : List.of();
    }

    Part part(double fraction) {
        Part part = new Part(earlier, fraction, new double[length]);
        added.add(part.added);
        return part;
    }
}
