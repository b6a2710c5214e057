package io.terrazzo.method.correlation;

import io.terrazzo.grid.Shape;
import io.terrazzo.method.correlation.Relocation.Datum;
import io.terrazzo.pattern.QuantizedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a pattern must fit at one scale: the overlap, the hard data in its tile, and those ahead in the co-template. */
final class TileEvent implements CrossCorrelation.Costs {
    /** The weight of a categorical cell of the overlap, which leaves room for the fainter pull of proportions. */
    static final int UNIT = 64;

    /** The weight of a datum ahead, against one in the tile. */
    private static final double AHEAD = 0.25;

    /** A continuous datum counts as matched within this many levels, a tenth of the range. */
    private static final int TOLERANCE = QuantizedImage.TOP / 10;

    /** Keeps a continuous datum's coefficient within an int. */
    private static final int MOST_FOR_A_DATUM = 1 << 22;

    private final boolean categorical;
    private final QuantizedPatch overlap;
    private final List<Datum> inside = new ArrayList<>();
    private final List<Datum> ahead = new ArrayList<>();
    private final int @Nullable [][] servoCosts;
    private final short[] targets;
    private final int[] weights;
    private final double hardShare;
    private final int hardWeight;

    /**
     * @param hardShare the weight of one datum, as a share of all the tile's cells
     * @param servoCosts by cell and category, what proportions and soft data add to the cost
     */
    TileEvent(
            boolean categorical,
            QuantizedPatch overlap,
            List<Datum> data,
            double hardShare,
            int @Nullable [][] servoCosts) {
        this.categorical = categorical;
        this.overlap = overlap;
        this.hardShare = hardShare;
        this.servoCosts = servoCosts;
        data.forEach(datum -> (shape().contains(datum.x(), datum.y(), datum.z()) ? inside : ahead).add(datum));
        int unit = categorical ? UNIT : 1;
        int most = Math.min(MOST_FOR_A_DATUM, CrossCorrelation.MOST_WEIGHT / 2 / Math.max(1, inside.size()));
        hardWeight = (int) Math.max(unit, Math.min(most, hardShare * unit * shape().cells()));
        targets = overlap.cells().clone();
        weights = new int[targets.length];
        Arrays.setAll(weights, place -> targets[place] == QuantizedPatch.UNKNOWN ? 0 : unit);
        for (Datum datum : inside) {
            int place = shape().index(datum.x(), datum.y(), datum.z());
            targets[place] = (short) datum.level();
            weights[place] = hardWeight;
        }
    }

    /** This event, which is of scale 0, at a coarser one. */
    TileEvent coarsened(int[] factor, QuantizedPatch coarseOverlap) {
        List<Datum> data = new ArrayList<>(inside);
        data.addAll(ahead);
        Shape coarse = coarseOverlap.shape();
        int[][] fine = servoCosts;
        int[][] sampled = fine == null ? null : new int[coarse.cells()][];
        for (int place = 0; fine != null && sampled != null && place < sampled.length; place++) {
            int x = coarse.x(place) * factor[0];
            int y = coarse.y(place) * factor[1];
            int z = coarse.z(place) * factor[2];
            sampled[place] = fine[shape().index(x, y, z)];
        }
        return new TileEvent(
                categorical, coarseOverlap, Relocation.coarsen(data, factor, categorical), hardShare, sampled);
    }

    Shape shape() {
        return overlap.shape();
    }

    QuantizedPatch overlap() {
        return overlap;
    }

    boolean looksAhead() {
        return !ahead.isEmpty();
    }

    @Override
    public long of(int place, int level) {
        return weights[place] * distance(targets[place], level) + (servoCosts == null ? 0 : servoCosts[place][level]);
    }

    private long distance(int one, int other) {
        return categorical ? (one == other ? 0 : 1) : (long) (one - other) * (one - other);
    }

    /** The data in the tile that the pattern at a corner of the image contradicts. */
    int misses(QuantizedPatch image, int[] corner) {
        int misses = 0;
        for (Datum datum : inside) {
            misses += Math.abs(under(datum, image, corner) - datum.level()) > (categorical ? 0 : TOLERANCE) ? 1 : 0;
        }
        return misses;
    }

    /** What the data ahead add to the cost of the pattern at a corner. Beyond the image they count as missed. */
    long costAhead(QuantizedPatch image, int[] corner) {
        long sum = 0;
        for (Datum datum : ahead) {
            int level = under(datum, image, corner);
            sum += distance(datum.level(), level == QuantizedPatch.UNKNOWN ? datum.level() + 2 * TOLERANCE : level);
        }
        return (long) (AHEAD * hardWeight * sum);
    }

    private static int under(Datum datum, QuantizedPatch image, int[] corner) {
        int x = corner[0] + datum.x();
        int y = corner[1] + datum.y();
        int z = corner[2] + datum.z();
        return image.shape().contains(x, y, z) ? image.cells()[image.shape().index(x, y, z)] : QuantizedPatch.UNKNOWN;
    }
}
