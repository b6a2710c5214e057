package io.terrazzo.analysis.measure;

import io.terrazzo.grid.Shape;

/**
 * What is kept of a grid to compare it with others in pairs: its histograms, and its cells at probes. The probes lie
 * where the image and the realizations overlap when their lowest corners meet.
 *
 * @param local the patterns near the hard data; no histograms if there are none
 * @param raw at each probe the category's index or the value; NaN where unknown
 * @param gaps at each probe the distance in cells to the focus class
 */
public record DistanceFeatures(
        PatternHistograms patterns, PatternHistograms clusters, PatternHistograms local, float[] raw, float[] gaps) {
    private static final int MOST_PROBES = 1 << 15;

    static DistanceFeatures of(
            ClassifiedGrid classified,
            Shape other,
            PatternHistograms patterns,
            PatternHistograms clusters,
            PatternHistograms local) {
        Shape shape = classified.shape();
        Shape common = shape.box().intersect(other.box()).shape();
        float[] squares = CellSets.squaredDistances(classified.cellsOf(classified.focus()), shape);
        int[] probes = CellSets.sample(common.cells(), MOST_PROBES);
        float[] raw = new float[probes.length];
        float[] gaps = new float[probes.length];
        for (int i = 0; i < probes.length; i++) {
            int cell = shape.index(common.x(probes[i]), common.y(probes[i]), common.z(probes[i]));
            raw[i] = classified.grid().raw(cell);
            gaps[i] = (float) Math.sqrt(squares[cell]);
        }
        return new DistanceFeatures(patterns, clusters, local, raw, gaps);
    }

    /** The root mean square difference of the values; two categories differ by 1, whatever their codes. */
    double euclidean(DistanceFeatures other, boolean continuous) {
        double squares = 0;
        int known = 0;
        for (int i = 0; i < raw.length; i++) {
            double difference = Math.abs((double) raw[i] - other.raw[i]);
            if (!Double.isNaN(difference)) {
                squares += continuous ? difference * difference : Math.min(1, difference);
                known++;
            }
        }
        return Math.sqrt(squares / known);
    }

    /** Dubuisson and Jain's modified Hausdorff distance between the cells of the focus class. */
    double hausdorff(DistanceFeatures other) {
        return Math.max(meanGap(other), other.meanGap(this));
    }

    private double meanGap(DistanceFeatures other) {
        double sum = 0;
        int members = 0;
        for (int i = 0; i < gaps.length; i++) {
            if (gaps[i] == 0 && !Float.isNaN(other.raw[i])) {
                sum += other.gaps[i];
                members++;
            }
        }
        return sum / members;
    }

    long bytes() {
        return patterns.bytes() + clusters.bytes() + local.bytes() + 8L * raw.length;
    }
}
