package io.terrazzo.http;

import io.terrazzo.actor.feed.Patches;
import io.terrazzo.actor.feed.Patches.Change;
import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.simulate.tile.Partition;
import io.terrazzo.store.GridCodec;
import io.terrazzo.store.Result;
import io.terrazzo.store.Results;
import io.terrazzo.store.StoredJob;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** A finished realization as patches, read from the store a slab at a time and cut along its regions. */
final class StoredPatches {
    private final Results results;
    private final Result.Stored stored;
    private final Layout layout;
    private final long firstCell;
    private final List<Change> regions;
    private final Deque<Change> unsent = new ArrayDeque<>();

    record Layout(Shape shape, int cellBytes) {
        static Layout of(StoredJob job) {
            Map<String, Object> summary = Json.parse(job.summary());
            return new Layout(GridCodec.shape(summary), summary.containsKey("categories") ? Byte.BYTES : Float.BYTES);
        }
    }

    StoredPatches(Results results, Result.Stored stored, Layout layout) throws IOException {
        this.results = results;
        this.stored = stored;
        this.layout = layout;
        firstCell = GridCodec.headerBytes(results.read(stored, 0, Integer.BYTES));
        regions = regions(layout.shape(), Json.parse(stored.result().notes()));
        unsent.add(new Change(0, layout.shape().box()));
    }

    private static List<Change> regions(Shape shape, Map<String, Object> notes) {
        double[] centre = notes.containsKey("centre") ? JsonObjects.numbers(notes, "centre") : new double[3];
        List<Change> regions = new ArrayList<>();
        for (int lowSides = 0; lowSides < 8; lowSides++) {
            int[] low = new int[3];
            int[] high = shape.toArray();
            for (int axis = 0; axis < 3; axis++) {
                (((lowSides >> axis) & 1) == 1 ? high : low)[axis] = (int) centre[axis];
            }
            regions.add(new Change(Partition.region(shape, lowSides), Box.between(low, high)));
        }
        return regions;
    }

    /** Adds patches while the batch has room, and tells whether that was all. */
    boolean fill(Batch batch) throws IOException {
        int cellBytes = layout.cellBytes();
        while (!unsent.isEmpty() && !batch.isFull()) {
            Box slab = Patches.take(unsent, cellBytes).box();
            long offset = firstCell + (long) cellBytes * layout.shape().index(slab.x(), slab.y(), slab.z());
            byte[] cells = results.read(stored, offset, slab.cells() * cellBytes);
            for (Change region : regions) {
                Change part = new Change(region.region(), region.box().intersect(slab));
                if (!part.box().isEmpty()) {
                    batch.patch(cut(part, slab, cells));
                }
            }
        }
        return unsent.isEmpty();
    }

    private byte[] cut(Change part, Box slab, byte[] cells) {
        int cellBytes = layout.cellBytes();
        Box within = part.box().shift(-slab.x(), -slab.y(), -slab.z());
        byte[] bytes = new byte[within.cells() * cellBytes];
        inBytes(within).gather(cells, inBytes(slab).shape(), bytes);
        return Patches.of(stored.result().index(), part, bytes);
    }

    private Box inBytes(Box box) {
        int cellBytes = layout.cellBytes();
        return new Box(box.x() * cellBytes, box.y(), box.z(), box.nx() * cellBytes, box.ny(), box.nz());
    }
}
