package io.terrazzo.analysis.measure;

import java.util.List;
import java.util.stream.IntStream;

/** A grid's histogram of patterns at each of {@link WindowKeys#STRIDES}: what ANODI measures distances between. */
record PatternHistograms(List<Histogram> histograms) {

    double[] divergences(PatternHistograms other) {
        return IntStream.range(0, Math.min(histograms.size(), other.histograms.size()))
                .mapToDouble(level -> histograms.get(level).divergence(other.histograms.get(level)))
                .toArray();
    }

    /** The mean over the resolutions at which both grids hold a window; NaN if there is none. */
    double divergence(PatternHistograms other) {
        return Spread.mean(divergences(other));
    }

    Histogram finest() {
        return histograms.get(0);
    }

    long bytes() {
        return histograms.stream().mapToLong(Histogram::bytes).sum();
    }
}
