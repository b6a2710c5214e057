package io.terrazzo.actor.feed;

import io.terrazzo.actor.feed.Patches.Change;
import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.io.core.Json;
import io.terrazzo.simulate.Canvas;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A realization in progress, as watchers see it. They copy cells while regions write them. A box that is caught half
 * written is reported again when the write ends, and the stored grid is sent last in any case.
 */
public final class LiveGrid {
    /** With one more patch, a frame still fits in one message of the cluster. */
    private static final int FRAME_BYTES = 64 << 10;

    private final int index;
    private final @Nullable Replay replay;
    private final ChangeLog log = new ChangeLog();
    private volatile Canvas canvas;

    /** How far a watcher has got: the changes that it was told of, and those among them that it has yet to be sent. */
    public record Cursor(long seen, List<Change> unsent) {
        public static final Cursor START = new Cursor(0, List.of());
    }

    /**
     * Patches, and the cursor to ask with next.
     *
     * @param notes a JSON object, with a watcher's first patches
     */
    public record Frame(@Nullable String notes, List<byte[]> patches, Cursor next) {
        public static Frame empty(Cursor cursor) {
            return new Frame(null, List.of(), cursor);
        }
    }

    public LiveGrid(int index, Canvas canvas, @Nullable Replay replay) {
        this.index = index;
        this.canvas = canvas;
        this.replay = replay;
    }

    public void startOver(Canvas blank) {
        canvas = blank;
    }

    public void changed(int region, Box box) {
        if (box.isEmpty()) {
            return;
        }
        log.add(region, box);
        if (replay != null) {
            Grid grid = canvas.grid();
            for (Deque<Change> queue = new ArrayDeque<>(List.of(new Change(region, box))); !queue.isEmpty(); ) {
                replay.add(Patches.of(index, Patches.take(queue, grid.cellBytes()), grid));
            }
        }
    }

    public Frame since(Cursor cursor) {
        Cursor news = cursor.unsent().isEmpty() ? log.since(cursor.seen()) : cursor;
        Grid grid = canvas.grid();
        Deque<Change> queue = new ArrayDeque<>(news.unsent());
        List<byte[]> patches = new ArrayList<>();
        for (int bytes = 0; bytes < FRAME_BYTES && !queue.isEmpty(); ) {
            byte[] patch = Patches.of(index, Patches.take(queue, grid.cellBytes()), grid);
            patches.add(patch);
            bytes += patch.length;
        }
        String notes = cursor.seen() == 0 && !patches.isEmpty() ? Json.compact(canvas.notes()) : null;
        return new Frame(notes, patches, new Cursor(news.seen(), new ArrayList<>(queue)));
    }
}
