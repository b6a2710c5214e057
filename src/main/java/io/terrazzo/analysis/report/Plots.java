package io.terrazzo.analysis.report;

import io.terrazzo.analysis.measure.Anodi;
import io.terrazzo.analysis.measure.Curve;
import io.terrazzo.analysis.measure.Curve.Band;
import io.terrazzo.analysis.measure.Curve.Measure;
import io.terrazzo.analysis.measure.Figures;
import io.terrazzo.analysis.measure.Figures.EnsembleFigures;
import io.terrazzo.analysis.measure.Figures.ImageFigures;
import io.terrazzo.analysis.measure.Mds;
import io.terrazzo.analysis.measure.Spread;
import io.terrazzo.grid.CategoricalGrid;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The report's charts, each with the image in black and every ensemble in its own colour. */
final class Plots {
    /** The JSON holds the curves of all classes; the page shows the first few, the focus among them. */
    private static final int MOST_CLASSES = 6;

    /** The letters that fit along an axis. */
    private static final int NAME_ROOM = 36;

    private static final Map<String, String> DISTANCES = Map.of(
            "euclidean", "Euclidean distance",
            "modified-hausdorff", "Modified Hausdorff distance",
            "jensen-shannon", "Jensen–Shannon distance",
            "local-jensen-shannon", "Jensen–Shannon distance near hard data");

    private final Figures figures;
    private final ImageFigures image;
    private final List<EnsembleFigures> ensembles;

    Plots(Figures figures) {
        this.figures = figures;
        image = figures.image();
        ensembles = figures.ensembles();
    }

    List<String> marginals() {
        List<String> charts = new ArrayList<>(image.continuous() ? List.of() : List.of(proportions()));
        charts.addAll(curves(curve -> curve.measure() == Measure.HISTOGRAM || curve.measure() == Measure.VERTICAL));
        return charts;
    }

    List<String> twoPoint() {
        return curves(curve -> curve.measure() == Measure.VARIOGRAM || curve.measure() == Measure.CONNECTIVITY);
    }

    List<String> anodi() {
        return List.of(
                byStride("Within, by resolution", Anodi::withinByStride),
                byStride("Between, by resolution", Anodi::betweenByStride));
    }

    List<String> scalings() {
        return figures.mds().stream().map(Plots::scaling).toList();
    }

    /** For each category, the ensembles side by side about the image's share. */
    private String proportions() {
        int count = image.classes().size();
        int room = NAME_ROOM / count;
        List<String> names = IntStream.range(0, count)
                .mapToObj(of -> image.classes().get(of).length() <= room
                        ? image.classes().get(of)
                        : CategoricalGrid.label(image.codes()[of]))
                .toList();
        Chart chart = new Chart("Category", "Points above the image's share").named(names);
        chart.line(Chart.IMAGE, new double[] {-0.5, count - 0.5}, new double[2]);
        double slot = 0.6 / ensembles.size();
        for (int series = 0; series < ensembles.size(); series++) {
            for (int of = 0; of < count; of++) {
                Spread share = ensembles.get(series).proportions().get(of);
                double own = image.proportions()[of];
                double left = of - 0.3 + series * slot;
                double[] sides = {left, left + slot};
                double low = 100 * (share.low() - own);
                double high = 100 * (share.high() - own);
                chart.band(series, sides, new double[] {low, low}, sides, new double[] {high, high})
                        .points(series, new double[] {left + slot / 2}, new double[] {100 * (share.mean() - own)});
            }
        }
        return chart.figure("Shares against the image's");
    }

    private List<String> curves(Predicate<Curve> wanted) {
        return image.curves().stream()
                .filter(wanted.and(this::shown))
                .sorted(Comparator.comparing(Curve::measure)
                        .thenComparing(curve -> curve.of() != image.focus())
                        .thenComparing(Curve::of))
                .map(this::curve)
                .toList();
    }

    /** Of two categories, the second's variogram and vertical curve follow from the first's. */
    private boolean shown(Curve curve) {
        boolean implied = image.classes().size() == 2 && curve.measure() != Measure.CONNECTIVITY;
        return curve.of() == image.focus() || (!implied && curve.of() < MOST_CLASSES);
    }

    private String curve(Curve curve) {
        String of = curve.of() == Curve.VALUES ? "the values" : image.classes().get(curve.of());
        String along = " of " + of + " along " + curve.axis();
        return switch (curve.measure()) {
            case HISTOGRAM -> draw(curve, new Chart("Value", "Share of cells")).figure("Histogram of the values");
            case VERTICAL ->
                draw(curve, new Chart(image.continuous() ? "Mean value" : "Share of cells", "Layer (z)"))
                        .figure("Vertical curve of " + of);
            case VARIOGRAM ->
                draw(curve, new Chart("Lag (cells)", "Semivariance").fromZero()).figure("Variogram" + along);
            case CONNECTIVITY ->
                draw(curve, new Chart("Lag (cells)", "Chance of one body").fromZero())
                        .figure("Connectivity" + along);
        };
    }

    private Chart draw(Curve curve, Chart chart) {
        boolean upright = curve.measure() == Measure.VERTICAL;
        for (int series = 0; series < ensembles.size(); series++) {
            for (Band band : ensembles.get(series).curves()) {
                if (band.matches(curve) && upright) {
                    chart.band(series, band.low(), band.at(), band.high(), band.at())
                            .line(series, band.mean(), band.at());
                } else if (band.matches(curve)) {
                    chart.band(series, band.at(), band.low(), band.at(), band.high())
                            .line(series, band.at(), band.mean());
                }
            }
        }
        return chart.line(Chart.IMAGE, upright ? curve.values() : curve.at(), upright ? curve.at() : curve.values());
    }

    private String byStride(String caption, Function<Anodi, double[]> divergences) {
        Chart chart = new Chart("Spacing of a window's cells", "Divergence (nats)").fromZero();
        double[] strides = IntStream.of(image.strides()).asDoubleStream().toArray();
        for (int series = 0; series < ensembles.size(); series++) {
            chart.line(series, strides, divergences.apply(ensembles.get(series).anodiBy(figures.basis())));
        }
        return chart.figure(caption);
    }

    private static String scaling(Mds mds) {
        Chart chart = new Chart(
                "First axis (" + Table.percent(mds.explained()[0]) + ")",
                "Second axis (" + Table.percent(mds.explained()[1]) + ")");
        for (int series = 0; series < mds.ensembles().size(); series++) {
            points(chart, series, mds.ensembles().get(series));
        }
        points(chart, Chart.IMAGE, List.of(mds.image()));
        return chart.figure(DISTANCES.getOrDefault(mds.distance(), mds.distance()));
    }

    private static void points(Chart chart, int series, List<double[]> points) {
        chart.points(
                series,
                points.stream().mapToDouble(point -> point[0]).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray());
    }
}
