package io.terrazzo.analysis.measure;

import io.terrazzo.analysis.measure.Curve.Band;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that was measured, laid out as in the JSON; docs/analysis.md defines each field.
 *
 * @param basis the histograms by which ensembles are ranked and plotted: "patterns" or "clusters"
 * @param ranking each ensemble's ANODI over the first one's
 */
public record Figures(
        ImageFigures image, List<EnsembleFigures> ensembles, String basis, List<Rank> ranking, List<Mds> mds) {
    public static final String PATTERNS = "patterns";
    public static final String CLUSTERS = "clusters";

    /**
     * The training image's own figures.
     *
     * @param codes empty for continuous values, which have {@code terciles} instead
     * @param singletons the share of the windows whose pattern occurs only once
     */
    public record ImageFigures(
            String name,
            int[] size,
            String type,
            List<String> classes,
            float[] codes,
            double[] terciles,
            int focus,
            String window,
            int[] strides,
            double singletons,
            double[] proportions,
            double mean,
            double deviation,
            double[] bodies,
            double deadEnds,
            List<Curve> curves) {

        public boolean continuous() {
            return codes.length == 0;
        }

        public String focusName() {
            return classes.get(focus);
        }
    }

    /** One ensemble's, of whose realizations so many were compared in pairs as {@code paired} says. */
    public record EnsembleFigures(
            String name,
            int realizations,
            int paired,
            int[] size,
            List<Spread> proportions,
            double proportionError,
            Spread mean,
            Spread deviation,
            List<WindowFigures> histograms,
            double unseen,
            Anodi anodi,
            Anodi clusterAnodi,
            double diversity,
            List<CopyFigures> copied,
            List<Spread> bodies,
            double bodyRatio,
            Spread deadEnds,
            double variogramError,
            HardDataFit.@Nullable Figures hard,
            List<Band> curves) {

        public Anodi anodiBy(String basis) {
            return basis.equals(CLUSTERS) ? clusterAnodi : anodi;
        }
    }

    public record WindowFigures(String window, Spread absoluteError, Spread divergence, double unseen) {}

    public record CopyFigures(String window, double share) {}

    public record Rank(String name, Anodi.Ratios global, Anodi.@Nullable Ratios local) {}
}
