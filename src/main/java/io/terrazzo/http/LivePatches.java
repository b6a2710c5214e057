package io.terrazzo.http;

import io.terrazzo.actor.feed.Feed;
import io.terrazzo.actor.feed.LiveGrid;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Follows realizations in progress for one watcher, never waiting for a worker's answer. */
final class LivePatches {
    private static final int MOST_FOLLOWED = 16;
    private static final long FRAME_NANOS = TimeUnit.MILLISECONDS.toNanos(Watcher.FRAME_MILLIS);

    private final IntPredicate wanted;
    private final Map<Feed.Live, Following> followed = new HashMap<>();

    LivePatches(IntPredicate wanted) {
        this.wanted = wanted;
    }

    /** Only realizations that are still in progress count, so no stale patch can follow the stored grid. */
    void fill(Batch batch, Feed feed) {
        List<Feed.Live> current = feed.live().stream()
                .filter(live -> wanted.test(live.index()))
                .limit(MOST_FOLLOWED)
                .toList();
        followed.keySet().retainAll(current);
        for (Feed.Live live : current) {
            if (!batch.isFull()) {
                followed.computeIfAbsent(live, Following::new).fill(batch);
            }
        }
    }

    private static final class Following {
        private final Feed.Live live;
        private LiveGrid.Cursor cursor = LiveGrid.Cursor.START;
        private long lastAsked;
        private @Nullable CompletableFuture<LiveGrid.Frame> asked;

        Following(Feed.Live live) {
            this.live = live;
            // One that ends within a frame is only ever sent whole.
            lastAsked = live.startNanos();
        }

        void fill(Batch batch) {
            long now = System.nanoTime();
            if (asked == null
                    && (now - lastAsked >= FRAME_NANOS || !cursor.unsent().isEmpty())) {
                asked = live.changes().apply(cursor);
                lastAsked = now;
            }
            if (asked != null && asked.isDone()) {
                LiveGrid.Frame frame = asked.join();
                asked = null;
                cursor = frame.next();
                if (frame.notes() != null) {
                    batch.notes(live.index(), frame.notes());
                }
                frame.patches().forEach(batch::patch);
            }
        }
    }
}
