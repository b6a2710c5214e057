package io.terrazzo.actor.feed;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.store.GridCodec;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/** The binary messages of the stream. */
public final class Patches {
    /** Far below what a WebSocket client accepts, since a stalled watcher holds a few. */
    public static final int MOST_BYTES = 128 << 10;

    private Patches() {}

    /** A box of cells that a region wrote. */
    public record Change(int region, Box box) {}

    /** Takes one patch's worth from the head of a queue. Pieces of a whole grid are contiguous in its array. */
    public static Change take(Deque<Change> queue, int cellBytes) {
        Change first = queue.removeFirst();
        Box box = first.box();
        while (box.cells() > MOST_BYTES / cellBytes) {
            int axis = box.nz() > 1 ? 2 : box.ny() > 1 ? 1 : 0;
            int[] low = {box.x(), box.y(), box.z()};
            int[] high = {box.end(0), box.end(1), box.end(2)};
            int[] secondLow = low.clone();
            secondLow[axis] += box.size(axis) / 2;
            queue.addFirst(new Change(first.region(), Box.between(secondLow, high)));
            high[axis] = secondLow[axis];
            box = Box.between(low, high);
        }
        return new Change(first.region(), box);
    }

    static byte[] of(int realization, Change change, Grid grid) {
        Object cells = grid instanceof ContinuousGrid
                ? new float[change.box().cells()]
                : new byte[change.box().cells()];
        change.box().gather(grid.array(), grid.shape(), cells);
        if (cells instanceof float[] values) {
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length);
            bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values);
            cells = bytes.array();
        }
        return of(realization, change, (byte[]) cells);
    }

    /** A patch of cells that are already bytes. */
    public static byte[] of(int realization, Change change, byte[] cells) {
        Box box = change.box();
        Map<String, Object> header = JsonObjects.of(
                "realization", realization,
                "region", change.region(),
                "origin", List.of(box.x(), box.y(), box.z()),
                "size", List.of(box.nx(), box.ny(), box.nz()),
                "dtype", GridCodec.dtype(cells.length / box.cells()));
        byte[] patch = GridCodec.framed(header, cells.length);
        System.arraycopy(cells, 0, patch, patch.length - cells.length, cells.length);
        return patch;
    }
}
