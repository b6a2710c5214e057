package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Probes;
import io.terrazzo.pattern.match.BlockMeans;
import io.terrazzo.pattern.match.BlockMeans.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * One task's surplus of each class over the proportions that are wanted, and the price that this puts on a patch: the third
 * line of {@link PatchCost}. Where the wanted proportions vary through a volume, each layer has a surplus of its own.
 */
final class Steering {
    private static final Tuning.Steer STEER = Tuning.DEFAULT.steer();

    /** Layers of a patch, in blocks from its corner, with g n, and for each class its target and a. */
    private record Slice(Box blocks, double weight, double[] target, double[] surplus) {}

    private final ProportionCarryOver.Part part;

    /** Those too many so far, by steered layer and class. */
    private final double[] surplusCells;

    private final boolean layered;
    private final double cellsOfTile;
    private final double gain;
    private final double leastStiffness;
    private double lateFactor = 1;
    private double stiffness;

    Steering(MosaicState state, ProportionCarryOver.Part part) {
        this.part = part;
        surplusCells = part.inherited();
        SoftConstraints soft = state.targets().get(0).soft();
        Shape tile = state.model().parameters.step();
        layered = soft.isLayered();
        cellsOfTile = layered ? tile.nx() * tile.ny() : tile.cells();
        // A trend decides where each part of the image goes, and with that how much of it there is.
        double factor = soft.asksForProportions() ? STEER.asked() : soft.isNeutral() ? 1 : 0;
        gain = state.model().parameters.steering()
                * factor
                * (layered ? STEER.layered() : 1)
                * STEER.gain().in(tile);
        leastStiffness = STEER.stiffness() * Math.max(1, factor);
        stiffness = leastStiffness;
    }

    /** Leaves what is not paid back to the later stages. */
    void handOn() {
        part.handOn(surplusCells);
    }

    /** Tells how many tiles are left to pay the surplus back with. */
    void tilesLeft(int count) {
        lateFactor = 1 + STEER.lateGain() / count;
        stiffness = Math.max(leastStiffness, STEER.lateStiffness() / Math.sqrt(count));
    }

    /** The price of a patch in a box of the grid, of which it decides the core. Adds probes that lead a sweep to cheap ones. */
    Price price(MosaicState.Target target, Box patch, Box core, Probes probes) {
        Shape block = target.blocks().block();
        int[] low = new int[3];
        int[] high = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            int size = block.size(axis);
            int rounding = size / 2 - patch.start(axis);
            high[axis] = Math.max(1, Math.min(patch.size(axis) / size, (core.end(axis) + rounding) / size));
            low[axis] = Math.min(high[axis] - 1, (core.start(axis) + rounding) / size);
        }
        Box blocks = Box.between(low, high);
        Price price = new Price(target, patch.z());
        if (!layered) {
            price.add(blocks, core, probes);
        }
        for (int z = blocks.z(); layered && z < blocks.end(2); z++) {
            Box layers = new Box(core.x(), core.y(), patch.z() + z * block.nz(), core.nx(), core.ny(), block.nz());
            price.add(new Box(blocks.x(), blocks.y(), z, blocks.nx(), blocks.ny(), 1), layers.intersect(patch), probes);
        }
        return price;
    }

    final class Price {
        private final SoftConstraints soft;
        private final BlockMeans blocks;
        private final List<PatchProportion> steered;
        private final int bottom;
        private final List<Slice> slices = new ArrayList<>();

        private Price(MosaicState.Target target, int bottom) {
            soft = target.soft();
            blocks = target.blocks();
            steered = target.steered();
            this.bottom = bottom;
        }

        private void add(Box part, Box cells, Probes probes) {
            Slice slice = new Slice(
                    part, lateFactor * gain * cells.cells(), new double[steered.size()], new double[steered.size()]);
            double[] wanted = soft.wanted(cells);
            int middle =
                    blocks.shape().index(part.x() + part.nx() / 2, part.y() + part.ny() / 2, part.z() + part.nz() / 2);
            for (int i = 0; i < steered.size(); i++) {
                PatchProportion proportion = steered.get(i);
                double deviation = proportion.deviation();
                double target = wanted == null ? proportion.mean() : proportion.of(wanted);
                double surplus = surplusCells[first(cells.z() + cells.nz() / 2) + i] / (cellsOfTile * deviation);
                slice.target[i] = target;
                slice.surplus[i] = Math.max(-STEER.mostSurplus(), Math.min(STEER.mostSurplus(), surplus));
                // The price is least at z = -a / s. A probe cannot ask for more than the image has; a heavier one at
                // the limit has the same slope.
                double bestExcess = -slice.surplus[i] * deviation / stiffness;
                Plane plane = proportion.plane();
                double probed = Math.max(plane.low(), Math.min(plane.high(), target + bestExcess));
                double heavier = bestExcess * (probed - target) > 0 ? Math.min(8, bestExcess / (probed - target)) : 1;
                plane.probe(probes, middle, probed, slice.weight * stiffness * heavier / (deviation * deviation));
            }
            slices.add(slice);
        }

        private int first(int layer) {
            return layered ? layer * steered.size() : 0;
        }

        /** Of the patterns whose origin lies in this block of the image. */
        double of(int block) {
            Shape shape = blocks.shape();
            double price = 0;
            for (Slice slice : slices) {
                Box box = slice.blocks.shift(shape.x(block), shape.y(block), shape.z(block));
                double cells = (double) box.cells() * blocks.block().cells();
                for (int i = 0; i < steered.size(); i++) {
                    double mean = steered.get(i).sums().sum(box) / cells;
                    double excess = (mean - slice.target[i]) / steered.get(i).deviation();
                    price += slice.weight * excess * (2 * slice.surplus[i] + stiffness * excess);
                }
            }
            return price;
        }

        /** Adds to the surplus the cells that each class gained in a layer of the patch, of which so many were unknown before. */
        void pay(int layer, double[] gained, int filled) {
            int nearest = (layer - bottom) / blocks.block().nz()
                    - slices.get(0).blocks.z();
            Slice slice = slices.get(Math.max(0, Math.min(slices.size() - 1, nearest)));
            for (int i = 0; i < steered.size(); i++) {
                surplusCells[first(layer) + i] += steered.get(i).of(gained) - slice.target[i] * filled;
            }
        }
    }
}
