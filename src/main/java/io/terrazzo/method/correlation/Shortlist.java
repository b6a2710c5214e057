package io.terrazzo.method.correlation;

import io.terrazzo.kernel.RandomStream;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;

/** The places of lowest cost. Many tie where an image is uniform, so lots settle ties rather than position. */
final class Shortlist {
    record Entry(int place, long cost, long lot) {
        Entry plus(long more) {
            return new Entry(place, cost + more, lot);
        }
    }

    static final Comparator<Entry> BEST_FIRST =
            Comparator.comparingLong(Entry::cost).thenComparingLong(Entry::lot);

    private Shortlist() {}

    static List<Entry> of(long[] costs, int count, IntPredicate admissible, RandomStream random) {
        long salt = random.nextLong();
        PriorityQueue<Entry> kept = new PriorityQueue<>(BEST_FIRST.reversed());
        Entry worst = new Entry(0, Long.MAX_VALUE, 0);
        for (int place = 0; place < costs.length; place++) {
            if (costs[place] > worst.cost()) {
                continue;
            }
            long lot = RandomStream.mix(salt + place);
            if ((costs[place] < worst.cost() || lot < worst.lot()) && admissible.test(place)) {
                kept.add(new Entry(place, costs[place], lot));
                if (kept.size() > count) {
                    kept.remove();
                }
                worst = kept.size() == count ? kept.element() : worst;
            }
        }
        return kept.stream().sorted(BEST_FIRST).toList();
    }
}
