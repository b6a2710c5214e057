package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Lanes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.tile.SeamCut;
import java.util.Arrays;
import java.util.BitSet;

/** Cuts patterns into a task's event, one at a time, and pastes the last if asked. Its arrays have the event's shape. */
final class PatchCut {
    private final byte[] patch;
    private final byte[] sides;

    /** The levels that the box would hold. */
    final byte[] merged;

    /** Of the pattern that was cut in last. */
    int origin;

    private final QuantizedImage image;
    private final MosaicState state;
    private final PatchEvent event;
    private final SeamCut seamCut;
    private final int[] gainedLevels = new int[256];
    private final long[] gainedInAll = new long[256];

    PatchCut(MosaicState state, PatchEvent event) {
        this.state = state;
        this.event = event;
        image = state.model().image;
        seamCut = new SeamCut(image);
        patch = new byte[event.cells.length];
        sides = new byte[patch.length];
        merged = new byte[patch.length];
    }

    /** @param otherwise the side that takes the cells where it makes no difference to the seam */
    PatchCut of(int origin, byte otherwise) {
        this.origin = origin;
        Shape shape = image.shape();
        int cells = event.size.cells();
        Box.at(shape.x(origin), shape.y(origin), shape.z(origin), event.size).gather(image.cells(), shape, patch);
        System.arraycopy(event.seeds, 0, sides, 0, cells);
        for (int i = 0; image.isCategorical() && i < event.within.count; i++) {
            int cell = event.within.cells[i];
            // The seam goes round a well that the patch gets wrong.
            if (sides[cell] == 0 && event.within.used[cell] != 0 && patch[cell] != event.hard[cell]) {
                sides[cell] = SeamCut.OLD;
            }
        }
        seamCut.cut(event.cells, patch, sides, event.size, otherwise);
        keepMasked(event.box);
        for (int cell = 0; cell < cells; cell += Long.BYTES) {
            long taken = (Lanes.get(sides, cell) & Lanes.ONES) * 0xff;
            Lanes.set(merged, cell, (Lanes.get(patch, cell) & taken) | (Lanes.get(event.cells, cell) & ~taken));
        }
        for (int i = 0; i < event.within.count; i++) {
            merged[event.within.cells[i]] = event.hard[event.within.cells[i]];
        }
        return this;
    }

    private void keepMasked(Box box) {
        BitSet inactive = state.site().inactive();
        for (int row = 0; inactive != null && row < box.ny() * box.nz(); row++) {
            int first = state.shape().index(box.x(), box.y() + row % box.ny(), box.z() + row / box.ny());
            for (int x = 0; x < box.nx(); x++) {
                if (inactive.get(first + x)) {
                    sides[row * box.nx() + x] = SeamCut.OLD;
                }
            }
        }
    }

    /** Writes the new side to the canvas, and settles the price that steering put on it. */
    void paste(Steering.Price price) {
        pay(price);
        state.canvas().pasteMerged(origin, event.box, merged, sides);
        for (int i = 0; i < event.within.count; i++) {
            int cell = event.within.cells[i];
            if (sides[cell] == SeamCut.NEW) {
                state.honour(event.within.numbers[i], patch[cell]);
            }
        }
    }

    private void pay(Steering.Price price) {
        int area = event.size.nx() * event.size.ny();
        double[] gained = new double[image.classes()];
        for (int z = 0; z < event.size.nz(); z++) {
            tally(z * area, (z + 1) * area);
            Arrays.fill(gained, 0);
            for (int level = 0; level < (image.isCategorical() ? gained.length : 255); level++) {
                gained[image.classOf(level)] += gainedLevels[level];
                gainedInAll[level] += gainedLevels[level];
            }
            price.pay(event.box.z() + z, gained, -gainedLevels[255]);
        }
    }

    /** The cells that a category has lost, on balance, by all that was pasted here. */
    long lost(int category) {
        return -gainedInAll[category];
    }

    /** Counts the cells that each level gains, eight at a time where they are alike. */
    private void tally(int from, int cells) {
        Arrays.fill(gainedLevels, 0);
        for (int cell = from; cell < cells; cell += Long.BYTES) {
            long before = Lanes.get(event.cells, cell);
            long after = Lanes.get(merged, cell);
            if (before == after) {
                continue;
            }
            if (cell + Long.BYTES <= cells
                    && before == (before & 0xff) * Lanes.ONES
                    && after == (after & 0xff) * Lanes.ONES) {
                gainedLevels[(int) before & 0xff] -= Long.BYTES;
                gainedLevels[(int) after & 0xff] += Long.BYTES;
                continue;
            }
            for (int at = cell; at < Math.min(cells, cell + Long.BYTES); at++) {
                gainedLevels[event.cells[at] & 0xff]--;
                gainedLevels[merged[at] & 0xff]++;
            }
        }
    }
}
