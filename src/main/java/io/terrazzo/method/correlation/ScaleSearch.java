package io.terrazzo.method.correlation;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.correlation.Pyramid.Scale;
import io.terrazzo.method.correlation.Shortlist.Entry;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.ValidOrigins;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The search for patterns down a pyramid (Tahmasebi et al., 2014, table 2): over all of the coarsest scale, then
 * at each finer one in a box round the last choice. With one scale this is the search of CCSIM.
 */
record ScaleSearch(ValidOrigins origins, Pyramid pyramid, int candidates, int margin) {
    /** A tile starts at the coarsest scale at which it still has this many cells. */
    private static final int FEWEST_CELLS = 32;

    /** How many times the usual candidates the co-template chooses among. */
    private static final int WIDER = 8;

    /** A pattern's lowest corner in the image, and how many of the tile's hard data it contradicts. */
    record Choice(int[] corner, int misses) {}

    Choice find(TileEvent event, RandomStream random) {
        List<TileEvent> events = upward(event);
        Choice choice = null;
        for (int g = events.size() - 1; g >= 0; g--) {
            Scale scale = pyramid.scales().get(g);
            TileEvent scaled = events.get(g);
            Predicate<int[]> admissible = corner -> isWhole(corner, scale.factor(), event.shape());
            if (choice != null) {
                Box box = searchBox(choice.corner(), pyramid.scales().get(g + 1), scale, scaled.shape(), margin);
                choice = draw(scale, box, scaled, admissible, random);
            }
            if (choice == null) {
                choice = draw(scale, scale.image().shape().box(), scaled, admissible, random);
            }
        }
        if (choice == null) {
            throw new IllegalStateException("A checked template has a whole window, and so has any part of it");
        }
        return choice;
    }

    private List<TileEvent> upward(TileEvent event) {
        List<TileEvent> events = new ArrayList<>(List.of(event));
        for (int g = 1; g < pyramid.scales().size(); g++) {
            int[] factor = pyramid.scales().get(g).factor();
            Shape tile = event.shape();
            if ((tile.nx() / factor[0]) * (tile.ny() / factor[1]) * (tile.nz() / factor[2]) < FEWEST_CELLS) {
                break;
            }
            events.add(event.coarsened(factor, pyramid.coarsen(events.get(g - 1).overlap(), g - 1)));
        }
        return events;
    }

    /** The template and a margin, at most twice the template in all, round the coarser scale's choice, and moved inward at the image's edge. */
    static Box searchBox(int[] coarseCorner, Scale coarse, Scale scale, Shape template, int margin) {
        Shape image = scale.image().shape();
        int[] slack = Axes.each(axis -> Math.min(template.size(axis), 2 * margin));
        Shape size = Axes.shape(axis -> Math.min(image.size(axis), template.size(axis) + slack[axis]));
        int[] low =
                Axes.each(axis -> coarseCorner[axis] * coarse.factor()[axis] / scale.factor()[axis] - slack[axis] / 2);
        return Axes.box(axis -> Math.max(0, Math.min(image.size(axis) - size.size(axis), low[axis])), size);
    }

    /** One of the best candidates in a box, from those that contradict the fewest data; null if it has no pattern. */
    private @Nullable Choice draw(
            Scale scale, Box box, TileEvent event, Predicate<int[]> admissible, RandomStream random) {
        QuantizedPatch scaled = scale.image();
        CrossCorrelation correlation = box.shape().equals(scaled.shape())
                ? scale.correlation()
                : new CrossCorrelation(scaled.crop(box), pyramid.categories());
        Shape places = box.shape().placements(event.shape());
        List<Entry> best = Shortlist.of(
                correlation.totals(event.shape(), event),
                event.looksAhead() ? WIDER * candidates : candidates,
                place -> admissible.test(corner(box, places, place)),
                random);
        List<Choice> choices = best.stream()
                .map(entry -> entry.plus(event.costAhead(scaled, corner(box, places, entry.place()))))
                .sorted(Shortlist.BEST_FIRST)
                .limit(candidates)
                .map(entry -> corner(box, places, entry.place()))
                .map(corner -> new Choice(corner, event.misses(scaled, corner)))
                .sorted(Comparator.comparingInt(Choice::misses))
                .toList();
        long equals = choices.stream()
                .filter(choice -> choice.misses() == choices.get(0).misses())
                .count();
        return choices.isEmpty() ? null : choices.get(random.nextInt((int) equals));
    }

    private static int[] corner(Box box, Shape places, int place) {
        return new int[] {box.x() + places.x(place), box.y() + places.y(place), box.z() + places.z(place)};
    }

    private boolean isWhole(int[] corner, int[] factor, Shape tile) {
        return !origins.hasGaps()
                || origins.fits(corner[0] * factor[0], corner[1] * factor[1], corner[2] * factor[2], tile);
    }
}
