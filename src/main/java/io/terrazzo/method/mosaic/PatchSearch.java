package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Lanes;
import io.terrazzo.kernel.Probes;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.match.BlockMeans;
import io.terrazzo.pattern.match.Matcher;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the patterns that fit an event: a sweep over block means, then a descent cell by cell from the best places. All
 * costs are in mismatched cells.
 */
final class PatchSearch {
    /**
     * A pattern that fits.
     *
     * @param position the index of its corner in the image
     * @param misfit to the known cells and the hard data
     * @param cost the misfit and all other prices
     */
    record Candidate(int position, double misfit, double cost) {
        static final Comparator<Candidate> CHEAPEST_FIRST = (a, b) -> Double.compare(a.cost, b.cost);
    }

    /** A lone hard datum weighs this share of a patch's cells: more than even a poor seam. */
    private static final double LONE_DATUM = 0.15;

    /** Many data share this weight, but none counts for less than two other cells. */
    private static final double ALL_DATA = 2.2;

    /** Data ahead of the patch can still be met by a later one, so they weigh less. */
    private static final double AHEAD = 0.2;

    /** A continuous datum is met within a fifth of the image's standard deviation. */
    private static final double TOLERANCE = 0.01;

    private static final int REJECTIONS = 500;
    private static final int MOST_ROUNDS = 8;

    private final MosaicModel model;
    private final Shape image;
    private final Sweep sweep;
    private final Matcher known;
    private final Matcher within;
    private final Matcher ahead;
    private final Probes probes = new Probes();
    private final EventProbes eventProbes;
    private final int[] places;
    private double withinWeight;
    private double aheadWeight;
    private int matchedCells;

    PatchSearch(MosaicModel model) {
        this.model = model;
        image = model.image.shape();
        sweep = new Sweep(model.room, image, model.settings.search(), model.settings.depth());
        known = model.matchers.get();
        within = model.matchers.get();
        ahead = model.matchers.get();
        eventProbes = new EventProbes(model.image, probes);
        places = new int[model.settings.depth()];
    }

    /** The cells that the last event asked a patch to match. */
    int matchedCells() {
        return matchedCells;
    }

    /**
     * The best patterns for an event, best first; there is always one.
     *
     * @param core the part of the event's box that the pattern will decide
     * @param extra a further price for the pattern at a position
     */
    List<Candidate> find(
            PatchEvent event,
            Box core,
            BlockMeans blocks,
            SoftConstraints guidance,
            Steering steering,
            IntToDoubleFunction extra,
            RandomStream random) {
        load(event);
        probes.clear();
        steering.aim(event.box, core, probes);
        int firstGuide = probes.count();
        guidance.probe(event.box, probes);

        eventProbes.addData(event, event.within, blocks, withinWeight);
        eventProbes.addData(event, event.ahead, blocks, aheadWeight);
        int firstCell = probes.count();
        eventProbes.addCells(event, blocks);
        Optional<Candidate> drawn =
                matchedCells == 0 && guidance.isNeutral() ? drawAtRandom(event.size, random) : Optional.empty();
        if (drawn.isPresent()) {
            return List.of(drawn.get());
        }
        int count = sweep.run(blocks, event.size, probes, random, places);
        List<Candidate> starts = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            // The probes of hard data count too: block means tell a near miss from a wide one.
            double price = steering.price(places[i]) + probes.cost(places[i], firstGuide, firstCell);
            int position = inStep(event, blocks.cellsOf(places[i]));
            double misfit = misfit(position, Double.POSITIVE_INFINITY);
            starts.add(new Candidate(position, misfit, misfit + price + extra.applyAsDouble(position)));
        }
        if (starts.isEmpty()) {
            return List.of(new Candidate(model.room.any(event.size, random), 0, 0));
        }
        starts.sort(Candidate.CHEAPEST_FIRST);
        // A descent costs ten to thirty comparisons, so only the better starts get one: 12 of 16, 24 of 64.
        List<Candidate> candidates = starts.subList(0, Math.min(count, 3 * (int) Math.sqrt(places.length)));
        candidates.replaceAll(start -> descend(start, event.size, blocks.block(), extra));
        candidates.sort(Candidate.CHEAPEST_FIRST);
        return candidates;
    }

    /**
     * With nothing to join, the first random pattern that honours the data. That is rejection sampling, which is exact; the
     * best pattern would always put a well in the middle of its body.
     */
    private Optional<Candidate> drawAtRandom(Shape patch, RandomStream random) {
        Shape corners = image.placements(patch);
        double tolerance = TOLERANCE * (withinWeight + aheadWeight);
        for (int tried = 0; tried < REJECTIONS; tried++) {
            int x = random.nextInt(corners.nx());
            int y = random.nextInt(corners.ny());
            int z = random.nextInt(corners.nz());
            if (model.room.fits(x, y, z, patch) && misfit(image.index(x, y, z), tolerance + 1) <= tolerance) {
                return Optional.of(new Candidate(image.index(x, y, z), 0, 0));
            }
        }
        return Optional.empty();
    }

    private void load(PatchEvent event) {
        int cells = event.size.cells();
        matchedCells = Lanes.count(event.used, cells);
        known.load(event.cells, event.used, event.size);
        int covered = event.within.count == 0 ? 0 : Lanes.count(event.within.used, cells);
        int beyond = event.ahead.count == 0 ? 0 : Lanes.count(event.ahead.used, cells);
        double weight = Math.max(2, cells * Math.min(LONE_DATUM, ALL_DATA / (covered + beyond)));
        withinWeight = covered > 0 ? weight : 0;
        aheadWeight = beyond > 0 ? AHEAD * weight : 0;
        if (covered > 0) {
            within.load(event.hard, event.within.used, event.size);
        }
        if (beyond > 0) {
            ahead.load(event.hard, event.ahead.used, event.size);
        }
    }

    /** Walks downhill from a block's corner, along one axis at a time, in steps that halve down to the image's grain. */
    private Candidate descend(Candidate start, Shape patch, Shape block, IntToDoubleFunction extra) {
        int[] grain = model.grain;
        int position = start.position();
        int[] at = {image.x(position), image.y(position), image.z(position)};
        int[] steps = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            steps[axis] = (block.size(axis) / 2 + grain[axis] - 1) / grain[axis];
        }
        int previous = position;
        double misfit = start.misfit();
        boolean settled = false;
        for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
            settled = true;
            for (int axis = 0; axis < 3; axis++) {
                int step = steps[axis] * grain[axis];
                for (int move = -step; step > 0 && move <= step; move += 2 * step) {
                    at[axis] += move;
                    int tried = position + move * image.stride(axis);
                    boolean open = tried != previous && model.room.fits(at[0], at[1], at[2], patch);
                    double there = open ? misfit(tried, misfit) : misfit;
                    if (there < misfit) {
                        misfit = there;
                        previous = position;
                        position = tried;
                        settled = false;
                        break;
                    }
                    at[axis] -= move;
                }
                settled &= steps[axis] <= 1;
                steps[axis] = (steps[axis] + 1) / 2;
            }
        }
        double moved = position == start.position()
                ? 0
                : extra.applyAsDouble(position) - extra.applyAsDouble(start.position());
        return new Candidate(position, misfit, start.cost() + misfit - start.misfit() + moved);
    }

    /** A corner by a block's own from which the patch is shifted by whole grains, if there is room for that. */
    private int inStep(PatchEvent event, Box block) {
        int[] at = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            int grain = model.grain[axis];
            at[axis] = block.start(axis) - Math.floorMod(block.start(axis) - event.box.start(axis), grain);
            at[axis] += at[axis] < 0 ? grain : 0;
        }
        return model.room.fits(at[0], at[1], at[2], event.size)
                ? image.index(at[0], at[1], at[2])
                : image.index(block.x(), block.y(), block.z());
    }

    /** The misfit at a position, or any part of it that already reaches the bound. */
    private double misfit(int position, double bound) {
        double misfit = withinWeight > 0 ? withinWeight * within.distance(position) : 0;
        misfit += aheadWeight > 0 && misfit < bound ? aheadWeight * ahead.distance(position) : 0;
        return misfit < bound ? misfit + known.distance(position) : misfit;
    }
}
