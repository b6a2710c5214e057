package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.simulate.tile.Partition.Tile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Where in the image the tiles of one run came from, with those of earlier stages. It measures the two ways of being
 * unoriginal: carrying on a neighbour's pattern, which always fits but only copies the image, and using a part again.
 */
final class ReusePenalty {
    private record Laid(Box place, Box source) {}

    /** Only so many sources count as used, so that wear costs no more on a large grid. */
    private static final int MEMORY = 32;

    /** How much worse it is to carry on across a tile's narrow axis, which copies a block that is large every way. */
    private static final int ACROSS = 10;

    private final List<ReusePenalty> earlier;
    private final Map<Long, Laid> laid = new HashMap<>();
    private final Box[] recent = new Box[MEMORY];
    private int remembered;
    private final List<Box> used = new ArrayList<>();
    private final List<Laid> neighbours = new ArrayList<>();
    private final Shape slack;
    private final int narrowAxis;

    ReusePenalty(List<ReusePenalty> earlier, MosaicParameters settings, Shape image) {
        this.earlier = earlier;
        for (ReusePenalty run : earlier) {
            run.used.forEach(this::remember);
        }
        slack = settings.block();
        Shape template = settings.template();
        int narrow = 0;
        for (int axis = 1; axis < 3; axis++) {
            if ((long) template.size(axis) * image.size(narrow) < (long) template.size(narrow) * image.size(axis)) {
                narrow = axis;
            }
        }
        narrowAxis = narrow;
    }

    void add(Tile tile, Box place, Box source) {
        laid.put(tile.key(), new Laid(place, source));
        if (used.size() < MEMORY) {
            used.add(source);
        }
        remember(source);
    }

    private void remember(Box source) {
        recent[remembered++ % MEMORY] = source;
    }

    /** Looks up the neighbours that were laid before a tile. */
    void moveTo(Tile tile) {
        neighbours.clear();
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
    }

    /** 0 if a source carries on none of those neighbours, and otherwise 1 or more. */
    int continuation(Box place, Box source) {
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
                worst = Math.max(worst, place.end(narrowAxis) == tile.place().end(narrowAxis) ? 1 : ACROSS);
            }
        }
        return worst;
    }

    /** The cells of a source that were used lately, each counted as often as it was. */
    long wear(Box source) {
        long cells = 0;
        for (int i = 0; i < Math.min(remembered, MEMORY); i++) {
            Box other = recent[i];
            int across = Math.min(other.x() + other.nx(), source.x() + source.nx()) - Math.max(other.x(), source.x());
            int along = Math.min(other.y() + other.ny(), source.y() + source.ny()) - Math.max(other.y(), source.y());
            int up = Math.min(other.z() + other.nz(), source.z() + source.nz()) - Math.max(other.z(), source.z());
            cells += (long) Math.max(0, across) * Math.max(0, along) * Math.max(0, up);
        }
        return cells;
    }
}
