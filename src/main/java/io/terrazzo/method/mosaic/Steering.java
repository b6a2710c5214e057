package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Probes;
import io.terrazzo.method.mosaic.PatchProportions.Share;
import io.terrazzo.pattern.match.BlockMeans;
import io.terrazzo.pattern.match.BlockMeans.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * One task's account of how far it is from the proportions that are wanted, and the price that this puts on a patch.
 *
 * <p>With a surplus a and a patch's excess z, both in standard deviations of a tile, the price is 2 a z + s z². The first
 * term pays the surplus back. The stiffness s is kept low, so that rich and poor patches still occur as in the image.
 * Where the wanted shares vary through a volume, each layer has an account and a price of its own.
 */
public final class Steering {
    /** A surplus that cannot be paid back, because data or the image forbid it, must not outweigh every seam. */
    private static final double MOST_SURPLUS = 4;

    private static final double GAIN = 0.008;
    private static final double GAIN_3D = 0.014;
    private static final double STIFFNESS = 0.3;

    /** Shares that are not the image's own have to be won against its patterns, with this much more gain and stiffness. */
    private static final double ASKED = 3;

    /** Layers of the next patch, in blocks from its corner, with each share's target and its surplus in deviations. */
    private record Slice(Box blocks, double weight, double[] target, double[] pull) {}

    private final BlockMeans blocks;
    private final List<Share> shares;
    private final SoftConstraints guidance;
    private final double[] surplus;
    private final Shape tile;
    private final double gain;
    private final double leastStiffness;
    private double stiffness;
    private final List<Slice> slices = new ArrayList<>();
    private int bottom;
    private double haste = 1;

    /**
     * @param surplus the cells too many so far, for each share and {@linkplain #accounts account}; updated in place
     * @param tile the cells that one tile adds
     * @param strength 1 by default
     */
    public Steering(
            PatchProportions composition, SoftConstraints guidance, double[] surplus, Shape tile, double strength) {
        this.blocks = composition.blocks();
        this.shares = composition.shares();
        this.guidance = guidance;
        this.surplus = surplus;
        this.tile = tile;
        // A trend decides where each part of the image goes, and with that how much of it there is.
        double urgency = guidance.asksForShares() ? ASKED : guidance.isNeutral() ? 1 : 0;
        gain = strength * urgency * (guidance.isLayered() ? 2 : 1) * (tile.dimensions() == 3 ? GAIN_3D : GAIN);
        leastStiffness = STIFFNESS * Math.max(1, urgency);
        stiffness = leastStiffness;
    }

    /** How many accounts there are for each share. */
    public static int accounts(SoftConstraints guidance, Shape grid) {
        return guidance.isLayered() ? grid.nz() : 1;
    }

    /**
     * Sets the price for a patch in a box of the grid, and adds probes that lead a sweep to cheap ones.
     *
     * @param lasting the part of the box that the patch will decide
     */
    public void aim(Box patch, Box lasting, Probes probes) {
        Shape block = blocks.block();
        int[] low = new int[3];
        int[] high = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            int size = block.size(axis);
            int rounding = size / 2 - patch.start(axis);
            high[axis] = Math.max(1, Math.min(patch.size(axis) / size, (lasting.end(axis) + rounding) / size));
            low[axis] = Math.min(high[axis] - 1, (lasting.start(axis) + rounding) / size);
        }
        Box core = Box.between(low, high);
        bottom = patch.z();
        slices.clear();
        if (!guidance.isLayered()) {
            slices.add(slice(core, lasting, probes));
        }
        for (int z = core.z(); guidance.isLayered() && z < core.end(2); z++) {
            Box layers =
                    new Box(lasting.x(), lasting.y(), bottom + z * block.nz(), lasting.nx(), lasting.ny(), block.nz());
            slices.add(slice(new Box(core.x(), core.y(), z, core.nx(), core.ny(), 1), layers.intersect(patch), probes));
        }
    }

    /** Tells how many patches are left to pay with. The last few are pressed harder, since what they leave stays. */
    public void patchesLeft(int count) {
        haste = 1 + 4.0 / count;
        // Nor can an overshoot be paid back then: a small deficit must not call in a whole body of a rare category.
        stiffness = Math.max(leastStiffness, 2 / Math.sqrt(count));
    }

    private Slice slice(Box part, Box cells, Probes probes) {
        Slice slice =
                new Slice(part, haste * gain * cells.cells(), new double[shares.size()], new double[shares.size()]);
        double[] wanted = guidance.wanted(cells);
        int middle = blocks.shape().index(part.x() + part.nx() / 2, part.y() + part.ny() / 2, part.z() + part.nz() / 2);
        double accountCells = guidance.isLayered() ? tile.nx() * tile.ny() : tile.cells();
        for (int i = 0; i < shares.size(); i++) {
            Share share = shares.get(i);
            double target = wanted == null ? share.mean() : share.of(wanted);
            double owed = surplus[account(cells.z() + cells.nz() / 2) + i] / (accountCells * share.deviation());
            slice.target()[i] = target;
            slice.pull()[i] = Math.max(-MOST_SURPLUS, Math.min(MOST_SURPLUS, owed));
            Plane plane = share.plane();
            double wish = -slice.pull()[i] * share.deviation() / stiffness;
            // A probe cannot ask for more than the image has; a heavier one at the limit pulls as hard.
            double reach = Math.max(plane.low(), Math.min(plane.high(), target + wish));
            double boost = wish * (reach - target) > 0 ? Math.min(8, wish / (reach - target)) : 1;
            plane.probe(
                    probes,
                    middle,
                    reach,
                    slice.weight() * stiffness * boost / (share.deviation() * share.deviation()));
        }
        return slice;
    }

    private int account(int layer) {
        return guidance.isLayered() ? layer * shares.size() : 0;
    }

    /** The price of the patch whose corner lies in this block of the image. */
    public double price(int place) {
        Shape shape = blocks.shape();
        double price = 0;
        for (Slice slice : slices) {
            Box box = slice.blocks().shift(shape.x(place), shape.y(place), shape.z(place));
            double cells = (double) box.cells() * blocks.block().cells();
            for (int i = 0; i < shares.size(); i++) {
                Share share = shares.get(i);
                double mean = share.sums().sum(box.x(), box.y(), box.z(), box.nx(), box.ny(), box.nz()) / cells;
                double excess = (mean - slice.target()[i]) / share.deviation();
                price += slice.weight() * excess * (2 * slice.pull()[i] + stiffness * excess);
            }
        }
        return price;
    }

    /**
     * Books one layer of the paste of the patch that was last aimed for.
     *
     * @param gained for each class the cells that it gained, or lost
     * @param filled the cells that were unknown before
     */
    public void book(int layer, double[] gained, int filled) {
        int nearest =
                (layer - bottom) / blocks.block().nz() - slices.get(0).blocks().z();
        Slice slice = slices.get(Math.max(0, Math.min(slices.size() - 1, nearest)));
        for (int i = 0; i < shares.size(); i++) {
            surplus[account(layer) + i] += shares.get(i).of(gained) - slice.target()[i] * filled;
        }
    }
}
