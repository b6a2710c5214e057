package io.terrazzo.actor.feed;

import io.terrazzo.actor.feed.Patches.Change;
import io.terrazzo.grid.Box;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where a realization has changed, in bounded memory. All its watchers share it and keep only a number, so they cost the
 * regions nothing. Old boxes are merged, which may send a cell twice but never leaves one out.
 */
final class ChangeLog {
    static final int CAPACITY = 1024;
    static final int MOST_A_FRAME = 64;

    private final List<Entry> entries = new ArrayList<>();
    private long count;

    private record Entry(long number, int region, Box box) {}

    synchronized void add(int region, Box box) {
        if (entries.size() == CAPACITY) {
            List<Entry> older = entries.subList(0, CAPACITY / 2);
            List<Entry> merged = merge(older);
            older.clear();
            entries.addAll(0, merged);
        }
        entries.add(new Entry(++count, region, box));
    }

    /** A cursor at the newest change, with all those after a given number still unsent. */
    LiveGrid.Cursor since(long seen) {
        List<Entry> fresh;
        long last;
        synchronized (this) {
            fresh = entries.stream().filter(entry -> entry.number() > seen).toList();
            last = count;
        }
        List<Change> changes = merge(fresh).stream()
                .map(entry -> new Change(entry.region(), entry.box()))
                .toList();
        return new LiveGrid.Cursor(last, changes);
    }

    /** Joins each region's consecutive boxes, accepting ever more waste until few are left. */
    private static List<Entry> merge(List<Entry> all) {
        List<Entry> merged = all;
        for (double slack = 1; merged.size() > MOST_A_FRAME && slack < Long.MAX_VALUE; slack *= 4) {
            merged = merge(merged, slack);
        }
        return merged;
    }

    private static List<Entry> merge(List<Entry> all, double slack) {
        List<Entry> merged = new ArrayList<>();
        Map<Integer, Integer> lastOfRegion = new HashMap<>();
        for (Entry entry : all) {
            Integer at = lastOfRegion.get(entry.region());
            if (at != null) {
                Entry last = merged.get(at);
                Box both = last.box().span(entry.box());
                if (both.cells()
                        <= slack * ((double) last.box().cells() + entry.box().cells())) {
                    merged.set(at, new Entry(Math.max(last.number(), entry.number()), entry.region(), both));
                    continue;
                }
            }
            lastOfRegion.put(entry.region(), merged.size());
            merged.add(entry);
        }
        return merged;
    }
}
