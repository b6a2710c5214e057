package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.mosaic.Flaws.Flaw;
import io.terrazzo.method.mosaic.MosaicModel.Scale;
import io.terrazzo.method.mosaic.PatchSearch.Candidate;
import io.terrazzo.pattern.morphology.CentreLines;
import io.terrazzo.simulate.tile.SeamCut;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Searches a patch for a flaw, with its whole rim and its hard data known, and keeps it if fewer flaws remain. */
final class Patcher {
    /** The best patterns that are cut in on trial. */
    private static final int TRIALS = 3;

    /** The share of a patch's length, at each end, that is matched. */
    private static final double RIM = 0.13;

    private static final double MOST_ERASED = 0.05;

    private final MosaicModel model;
    private final Sheet sheet;
    private final List<SoftConstraints> guidances;
    private final List<Steering> steerings;
    private final Flaws flaws;
    private final Box writable;
    private final PatchEvent event;
    private final PatchSearch search;
    private final PatchCut cutting;

    Patcher(
            MosaicModel model,
            Sheet sheet,
            List<SoftConstraints> guidances,
            List<Steering> steerings,
            Flaws flaws,
            Box writable) {
        this.model = model;
        this.sheet = sheet;
        this.guidances = guidances;
        this.steerings = steerings;
        this.flaws = flaws;
        this.writable = writable;
        event = new PatchEvent(sheet, model.settings.template());
        search = new PatchSearch(model);
        cutting = new PatchCut(model.image, sheet, model.settings.template());
    }

    /** Tries one patch, and returns its box if it was pasted. */
    Optional<Box> mend(Flaw flaw, RandomStream random) {
        if (flaw.deadEnd() && isErasing()) {
            return Optional.empty();
        }
        // A dead end needs room to join a neighbour. A seam gets the smallest patch first, then any.
        int smallest = model.scales.size() - 1;
        int level = flaw.deadEnd() ? 0 : smallest - random.nextInt(Math.min(smallest, flaw.tries()) + 1);
        Scale scale = model.scales.get(level);
        Box box = place(flaw.box(), scale.patch(), random);
        event.read(box);
        Box hole = event.inset(IntStream.range(0, 3)
                .map(axis -> (int) Math.ceil(box.size(axis) * RIM))
                .toArray());
        event.release(hole.span(flaw.box()));
        event.renew(flaw.box());
        List<Candidate> found = search.find(
                event, hole, scale.blocks(), guidances.get(level), steerings.get(level), position -> 0, random);
        return best(flaw, found.subList(0, Math.min(found.size(), TRIALS))).map(candidate -> {
            if (cutting.source != candidate.position()) {
                cutting.cut(event, candidate.position(), SeamCut.OLD);
            }
            cutting.book(event, steerings.get(level));
            sheet.paste(event, cutting);
            return box;
        });
    }

    /** An end with nothing to join is mended by removing its body, which must not go on until a rare category is gone. */
    private boolean isErasing() {
        return model.endless.stream()
                .map(CentreLines::category)
                .anyMatch(category ->
                        cutting.lost(category) > MOST_ERASED * model.image.share(category) * writable.cells());
    }

    /** The first candidate that removes most of the flaw, or else the one that helps most. */
    private Optional<Candidate> best(Flaw flaw, List<Candidate> candidates) {
        int novelty = flaws.novelty(event.box, null);
        int deadEnds = flaws.deadEnds(event.box, null).size();
        int mostGained = 0;
        Candidate best = null;
        for (int i = 0; i < candidates.size() && 2 * mostGained < flaw.weight(); i++) {
            cutting.cut(event, candidates.get(i).position(), SeamCut.OLD);
            int gained = novelty - flaws.novelty(event.box, cutting) + Flaws.DEAD_END * deadEnds;
            if (gained > mostGained) {
                gained -= Flaws.DEAD_END * flaws.deadEnds(event.box, cutting).size();
            }
            if (gained > mostGained) {
                mostGained = gained;
                best = candidates.get(i);
            }
        }
        return Optional.ofNullable(best);
    }

    /** A patch roughly centred on a flaw; the jitter makes each try a different one. */
    private Box place(Box flaw, Shape patch, RandomStream random) {
        int[] low = new int[3];
        int[] high = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            int size = patch.size(axis);
            int jitter = Math.max(0, size / 2 - flaw.size(axis));
            int centred = flaw.start(axis) - (size - flaw.size(axis)) / 2 + random.nextInt(jitter + 1) - jitter / 2;
            low[axis] = Math.max(writable.start(axis) - size + 1, Math.min(writable.end(axis) - 1, centred));
            high[axis] = low[axis] + size;
        }
        return Box.between(low, high).intersect(writable);
    }
}
