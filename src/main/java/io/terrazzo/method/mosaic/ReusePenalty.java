package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.simulate.tile.Partition.Tile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The last line of {@link PatchCost}, from the sources of one run's tiles and of earlier stages'. There are two ways of being
 * unoriginal: carrying on a neighbour's pattern, which always fits but only copies the image, and using a part again.
 */
final class ReusePenalty {
    private static final Tuning.Reuse REUSE = Tuning.DEFAULT.reuse();

    private record Laid(Box place, Box source) {}

    private final List<ReusePenalty> earlier;
    private final Map<Long, Laid> laid = new HashMap<>();
    private final Box[] recent = new Box[REUSE.memory()];
    private int remembered;
    private final List<Box> used = new ArrayList<>();
    private final Shape image;
    private final Shape slack;
    private final int narrowAxis;

    ReusePenalty(List<ReusePenalty> earlier, MosaicParameters parameters, Shape image) {
        this.earlier = earlier;

        this.image = image;
        slack = parameters.block();
        Shape template = parameters.template();
        int narrow = 0;
        for (int axis = 1; axis < 3; axis++) {
            if ((long) template.size(axis) * image.size(narrow) < (long) template.size(narrow) * image.size(axis)) {
                narrow = axis;
            }
        }
        narrowAxis = narrow;
    }

    /** Starts the run, or after a failure starts it again, once the earlier ones are done. */
    void begin() {
        laid.clear();
        used.clear();
        remembered = 0;
        earlier.forEach(run -> run.used.forEach(this::remember));
    }

    /** For a tile in a box of the grid, whose pattern starts so far into the one that is searched. */
    PatchCost.Reuse of(Tile tile, Box place, int inward) {
        List<Laid> neighbours = neighbours(tile);
        double repetition = REUSE.repetition().in(image);
        return (origin, knownCells) -> {
            Box source = source(place, origin + inward);
            return REUSE.continuation() * knownCells * continued(neighbours, place, source)
                    + repetition * (double) repeated(source);
        };
    }

    private Box source(Box place, int origin) {
        return new Box(image.x(origin), image.y(origin), image.z(origin), place.nx(), place.ny(), place.nz());
    }

    void add(Tile tile, Box place, int origin) {
        Box source = source(place, origin);
        laid.put(tile.key(), new Laid(place, source));
        if (used.size() < REUSE.memory()) {
            used.add(source);
        }
        remember(source);
    }

    private void remember(Box source) {
        recent[remembered++ % REUSE.memory()] = source;
    }

    /** Those that were laid before a tile. */
    private List<Laid> neighbours(Tile tile) {
        List<Laid> neighbours = new ArrayList<>();
        for (int back = 1; back < 8; back++) {
            int i = tile.i() - Integer.signum(tile.i()) * (back & 1);
            int j = tile.j() - Integer.signum(tile.j()) * ((back >> 1) & 1);
            int k = tile.k() - Integer.signum(tile.k()) * (back >> 2);
            Long key = new Tile(tile.box(), i, j, k).key();
            Laid found = laid.get(key);
            for (int run = 0; found == null && run < earlier.size(); run++) {
                found = earlier.get(run).laid.get(key);
            }
            if (found != null && !neighbours.contains(found)) {
                neighbours.add(found);
            }
        }
        return neighbours;
    }

    /** 0 if a source carries on none of those neighbours, and otherwise 1 or more. */
    private int continued(List<Laid> neighbours, Box place, Box source) {
        int worst = 0;
        for (Laid tile : neighbours) {
            boolean same = true;
            for (int axis = 0; same && axis < 3; axis++) {
                int drift = source.start(axis)
                        - place.start(axis)
                        - tile.source().start(axis)
                        + tile.place().start(axis);
                same = Math.abs(drift) <= slack.size(axis);
            }
            if (same) {
                worst = Math.max(worst, place.end(narrowAxis) == tile.place().end(narrowAxis) ? 1 : REUSE.across());
            }
        }
        return worst;
    }

    /** The cells of a source that were used lately, each counted as often as it was. */
    private long repeated(Box source) {
        long cells = 0;
        for (int i = 0; i < Math.min(remembered, REUSE.memory()); i++) {
            Box other = recent[i];
            int across = Math.min(other.x() + other.nx(), source.x() + source.nx()) - Math.max(other.x(), source.x());
            int along = Math.min(other.y() + other.ny(), source.y() + source.ny()) - Math.max(other.y(), source.y());
            // Most lie apart on one of these axes.
            if ((across | along) > 0) {
                int up = Math.min(other.z() + other.nz(), source.z() + source.nz()) - Math.max(other.z(), source.z());
                cells += (long) across * along * Math.max(0, up);
            }
        }
        return cells;
    }
}
