package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.mosaic.PatchSearch.Candidate;
import io.terrazzo.pattern.match.BlockMeans;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.tile.Partition.Tile;
import io.terrazzo.simulate.tile.SeamCut;
import java.util.List;

/** Lays the tiles of one run of the partition. */
final class Tiler {
    /** Carrying on a neighbour's pattern costs as much as this share of the overlap in mismatches. */
    private static final double CONTINUATION = 0.1;

    /** The price of a cell that was used before. In 3D no pattern fits well, so prices must be higher to matter. */
    private static final double WEAR = 0.005;

    private static final double WEAR_3D = 0.08;

    /** Patterns whose misfit is within this share of the best one's fit nearly as well. */
    private static final double NEARLY = 0.1;

    private final MosaicModel model;
    private final Sheet sheet;
    private final SoftConstraints guidance;
    private final Steering steering;
    private final ReusePenalty provenance;
    private final PatchEvent event;
    private final PatchEvent wider;
    private final PatchSearch search;
    private final PatchCut cutting;
    private final int[] lookAhead = new int[3];

    private final double wear;

    Tiler(MosaicModel model, Sheet sheet, SoftConstraints guidance, Steering steering, ReusePenalty provenance) {
        this.model = model;
        this.sheet = sheet;
        this.guidance = guidance;
        this.steering = steering;
        this.provenance = provenance;
        Shape template = model.settings.template();
        Shape image = model.image.shape();
        for (int axis = 0; axis < 3 && !sheet.hard().isEmpty() && !model.room.hasGaps(); axis++) {
            lookAhead[axis] = Math.min(model.settings.overlap()[axis], (image.size(axis) - template.size(axis)) / 4);
        }
        event = new PatchEvent(sheet, template);
        wider = sheet.hard().isEmpty()
                ? event
                : new PatchEvent(
                        sheet,
                        template.box()
                                .grow(lookAhead[0], lookAhead[1], lookAhead[2])
                                .shape());
        search = new PatchSearch(model);
        cutting = new PatchCut(model.image, sheet, template);
        wear = image.dimensions() == 3 ? WEAR_3D : WEAR;
    }

    void lay(Tile tile, RandomStream random, Reporter reporter) {
        Box box = tile.box().intersect(sheet.shape().box());
        if (sheet.isMasked(box)) {
            reporter.poll();
            return;
        }
        event.read(box);
        PatchEvent searched = withDataAhead(tile);
        int inward = model.image
                .shape()
                .index(box.x() - searched.box.x(), box.y() - searched.box.y(), box.z() - searched.box.z());
        provenance.moveTo(tile);
        BlockMeans blocks = model.scales.get(0).blocks();
        List<Candidate> found =
                search.find(searched, core(), blocks, guidance, steering, at -> unoriginality(at + inward), random);
        int position = draw(found, random).position() + inward;
        cutting.cut(event, position, SeamCut.NEW);
        cutting.book(event, steering);
        sheet.paste(event, cutting);
        provenance.add(tile, box, source(position));
        reporter.changed(box);
    }

    /** The event with the hard data that later tiles will have to reach from it. */
    private PatchEvent withDataAhead(Tile tile) {
        if (sheet.hard().isEmpty()) {
            return event;
        }
        int[] low = new int[3];
        int[] high = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            low[axis] = event.box.start(axis) - (tile.steps(axis) <= 0 ? lookAhead[axis] : 0);
            high[axis] = event.box.end(axis) + (tile.steps(axis) >= 0 ? lookAhead[axis] : 0);
        }
        wider.readAround(event, Box.between(low, high).intersect(sheet.shape().box()));
        return wider.ahead.count > 0 ? wider : event;
    }

    /** The part of the tile that the seams with its neighbours will leave. */
    private Box core() {
        int[] overlap = model.settings.overlap();
        return event.inset(new int[] {overlap[0] / 2, overlap[1] / 2, overlap[2] / 2});
    }

    private Box source(int position) {
        Shape image = model.image.shape();
        return Box.at(image.x(position), image.y(position), image.z(position), event.size);
    }

    private double unoriginality(int position) {
        Box source = source(position);
        return CONTINUATION * search.matchedCells() * provenance.continuation(event.box, source)
                + wear * (double) provenance.wear(source);
    }

    /** One of the first few candidates that fit nearly as well as the best. */
    private Candidate draw(List<Candidate> found, RandomStream random) {
        double limit = found.get(0).cost() + NEARLY * found.get(0).misfit();
        int few = 1;
        while (few < Math.min(found.size(), model.settings.candidates())
                && found.get(few).cost() <= limit) {
            few++;
        }
        return found.get(random.nextInt(few));
    }
}
