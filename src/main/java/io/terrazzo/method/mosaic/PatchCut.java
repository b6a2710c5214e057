package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.Lanes;
import io.terrazzo.pattern.ByteImage;
import io.terrazzo.simulate.tile.SeamCut;
import java.util.Arrays;
import java.util.BitSet;

/** A patch of the image cut into an event, before it is pasted or dropped. Its arrays have the event's shape. */
final class PatchCut {
    final byte[] patch;
    final byte[] sides;

    /** The levels that the box would hold. */
    final byte[] merged;

    /** The index in the image of the patch's corner. */
    int source;

    private final ByteImage image;
    private final Site site;
    private final SeamCut seamCut;
    private final int[] gainedLevels = new int[256];
    private final long[] booked = new long[256];

    PatchCut(ByteImage image, Sheet sheet, Shape largest) {
        this.image = image;
        site = sheet.site();
        seamCut = new SeamCut(image);
        patch = new byte[largest.cells() + Long.BYTES];
        sides = new byte[patch.length];
        merged = new byte[patch.length];
    }

    /** Cuts in the patch at a position of the image. */
    void cut(PatchEvent event, int position, byte otherwise) {
        source = position;
        Shape shape = image.shape();
        int cells = event.size.cells();
        Box.at(shape.x(position), shape.y(position), shape.z(position), event.size)
                .gather(image.cells(), shape, patch);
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
    }

    private void keepMasked(Box box) {
        BitSet inactive = site.inactive();
        for (int row = 0; inactive != null && row < box.ny() * box.nz(); row++) {
            int first = site.shape().index(box.x(), box.y() + row % box.ny(), box.z() + row / box.ny());
            for (int x = 0; x < box.nx(); x++) {
                if (inactive.get(first + x)) {
                    sides[row * box.nx() + x] = SeamCut.OLD;
                }
            }
        }
    }

    /** Enters in an account what pasting this would change. */
    void book(PatchEvent event, Steering steering) {
        int area = event.size.nx() * event.size.ny();
        double[] gained = new double[image.classes()];
        for (int z = 0; z < event.size.nz(); z++) {
            tally(event, z * area, (z + 1) * area);
            Arrays.fill(gained, 0);
            for (int level = 0; level < (image.isCategorical() ? gained.length : 255); level++) {
                gained[image.classOf(level)] += gainedLevels[level];
                booked[level] += gainedLevels[level];
            }
            steering.book(event.box.z() + z, gained, -gainedLevels[255]);
        }
    }

    /** The cells that a category has lost, on balance, by all that was booked here. */
    long lost(int category) {
        return -booked[category];
    }

    /** Counts the cells that each level gains, eight at a time where they are alike. */
    private void tally(PatchEvent event, int from, int cells) {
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
