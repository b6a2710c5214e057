package io.terrazzo.pattern.filter;

import io.terrazzo.kernel.Kernels;
import io.terrazzo.kernel.Loops;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import java.util.BitSet;

/** Compares a data event with every pattern of the image at once, and draws among the nearest. */
public final class ExhaustiveSearch {
    private final QuantizedImage levels;
    private final short[] cells;
    private final int[] offsets;

    /** What the distance at each origin starts from: 0, or too much where no whole pattern lies. */
    private final int[] handicaps;

    public ExhaustiveSearch(QuantizedImage levels, Template template) {
        this.levels = levels;
        cells = levels.widened();
        offsets = template.offsets(levels.shape());
        BitSet origins = new ValidOrigins(levels.image()).of(template.extent());
        handicaps = new int[origins.length()];
        for (int origin = 0; origin < handicaps.length; origin++) {
            handicaps[origin] = origins.get(origin) ? 0 : DataEvent.BEYOND;
        }
    }

    public long bytes() {
        return 4L * handicaps.length + 3L * cells.length;
    }

    /** A search by the weighted Manhattan distance, for one task. */
    public Search by(Weights weights) {
        int[] distances = new int[handicaps.length];
        int[] nearest = new int[handicaps.length];
        int[] rows = new int[offsets.length];
        int places = handicaps.length;
        Loops loops = Kernels.fastest();
        return (event, random) -> {
            System.arraycopy(handicaps, 0, distances, 0, distances.length);
            for (int kind = 0; kind < DataEvent.KINDS; kind++) {
                int count = event.count(kind);
                for (int i = 0; i < count; i++) {
                    rows[i] = offsets[event.nodes(kind)[i]];
                }
                int weight = event.weight(kind, weights);
                loops.addDistances(cells, rows, event.levels(kind), count, levels.cap(), weight, distances, places);
            }
            return nearest[random.nextInt(loops.minima(distances, places, nearest))];
        };
    }
}
