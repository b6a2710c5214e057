package io.terrazzo.analysis.report;

import static io.terrazzo.analysis.report.Table.NONE;
import static io.terrazzo.analysis.report.Table.number;
import static io.terrazzo.analysis.report.Table.percent;

import io.terrazzo.analysis.measure.Anodi;
import io.terrazzo.analysis.measure.Figures;
import io.terrazzo.analysis.measure.Figures.EnsembleFigures;
import io.terrazzo.analysis.measure.Figures.ImageFigures;
import io.terrazzo.analysis.measure.Figures.Rank;
import io.terrazzo.analysis.measure.Figures.WindowFigures;
import io.terrazzo.analysis.measure.HardDataFit;
import io.terrazzo.analysis.measure.Rejection;
import io.terrazzo.analysis.measure.Spread;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tables of figures: a row for each measure, and a column for each ensemble. */
public final class Summary {
    private final Figures figures;
    private final ImageFigures image;
    private final boolean withImage;
    private final Table table;

    private Summary(Figures figures, boolean withImage) {
        this.figures = figures;
        this.withImage = withImage;
        image = figures.image();
        List<String> heading = new ArrayList<>(withImage ? List.of("image") : List.of());
        figures.ensembles().forEach(ensemble -> heading.add(ensemble.name()));
        table = new Table("", heading);
    }

    public static String text(Figures figures) {
        StringBuilder text = new StringBuilder(overview(figures).text());
        for (int position = 0; position < figures.ensembles().size(); position++) {
            text.append('\n').append(figures.ensembles().get(position).name()).append(":\n");
            Findings.of(figures, position)
                    .forEach(finding -> text.append(finding.warning() ? "  ! " : "    ")
                            .append(finding.text())
                            .append('\n'));
        }
        return text.toString();
    }

    static Table overview(Figures figures) {
        Summary summary = new Summary(figures, true);
        summary.row("Realizations", each -> Integer.toString(each.realizations()));
        summary.marginals();
        summary.likeness();
        summary.variety();
        summary.hardData();
        return summary.table;
    }

    static Table histograms(Figures figures) {
        Summary summary = new Summary(figures, false);
        List<WindowFigures> windows = figures.ensembles().get(0).histograms();
        IntStream.range(0, windows.size())
                .forEach(i -> summary.histogram(
                        windows.get(i).window(), each -> each.histograms().get(i)));
        summary.copies(0);
        return summary.table;
    }

    static Table bodies(Figures figures) {
        Summary summary = new Summary(figures, true);
        IntStream.range(0, summary.image.classes().size())
                .forEach(of -> summary.row(
                        "Bodies of " + summary.image.classes().get(of) + " per 10,000 cells",
                        number(summary.image.bodies()[of]),
                        each -> spread(each.bodies().get(of))));
        return summary.table;
    }

    static Table anodi(Figures figures) {
        Summary summary = new Summary(figures, false);
        summary.anodi("Exact patterns", EnsembleFigures::anodi);
        summary.anodi("Clusters", EnsembleFigures::clusterAnodi);
        summary.hardRow("Near hard data: within", hard -> number(hard.anodi().within()));
        summary.hardRow("Near hard data: between", hard -> number(hard.anodi().between()));
        summary.hardRow("Near hard data: total", hard -> number(hard.anodi().total()));
        if (figures.ensembles().size() > 1) {
            String over = " over " + figures.ensembles().get(0).name() + "'s";
            summary.rankRow("Total" + over, rank -> number(rank.global().total()));
            if (figures.ranking().stream().skip(1).anyMatch(rank -> rank.local() != null)) {
                summary.rankRow(
                        "Total near hard data" + over,
                        rank -> rank.local() == null
                                ? NONE
                                : number(rank.local().total()));
            }
        }
        return summary.table;
    }

    private void histogram(String window, Function<EnsembleFigures, WindowFigures> figures) {
        row(window + " absolute error", figures.andThen(each -> spread(each.absoluteError())));
        row(window + " divergence", figures.andThen(each -> spread(each.divergence())));
        row(window + " unseen", figures.andThen(each -> percent(each.unseen())));
    }

    private void marginals() {
        if (image.continuous()) {
            row("Mean", number(image.mean(), 4), each -> number(each.mean().mean(), 4));
            row(
                    "Standard deviation",
                    number(image.deviation()),
                    each -> number(each.deviation().mean()));
            row("Largest error of a tercile's share", each -> number(each.proportionError(), 2));
            return;
        }
        IntStream.range(0, image.classes().size())
                .forEach(of -> row(
                        "Share of " + image.classes().get(of),
                        percent(image.proportions()[of]),
                        each -> percent(each.proportions().get(of).mean())));
    }

    private void likeness() {
        row(
                "Divergence of " + image.window() + " patterns",
                each -> number(each.anodi().withinByStride()[0]));
        row("Unseen patterns", each -> percent(each.unseen()));
        row("Variogram error, lags 1 to 8", each -> percent(each.variogramError()));
        row("Bodies, over the image's", each -> number(each.bodyRatio()));
        row(
                "Dead ends of " + image.focusName() + " per 10,000 cells",
                number(image.deadEnds(), 2),
                each -> number(each.deadEnds().mean(), 2));
    }

    private void variety() {
        row("ANODI within (low is good)", each -> number(each.anodi().within()));
        row("ANODI between (high is good)", each -> number(each.anodi().between()));
        row("ANODI total", each -> number(each.anodi().total()));
        if (figures.basis().equals(Figures.CLUSTERS)) {
            row("ANODI total by clusters", each -> number(each.clusterAnodi().total()));
        }
        row("Diversity (1 is independent)", each -> number(each.diversity()));
        copies(Math.max(0, figures.ensembles().get(0).copied().size() - 1));
    }

    private void copies(int first) {
        var sizes = figures.ensembles().get(0).copied();
        IntStream.range(first, sizes.size())
                .forEach(i -> row(
                        "Copied " + sizes.get(i).window() + " windows",
                        each -> percent(each.copied().get(i).share())));
    }

    private void hardData() {
        hardRow("Hard data honoured", hard -> percent(hard.honoured()));
        hardRow("Unseen patterns at hard data", hard -> percent(hard.unseen()));
        hardRow("E-type against rejection sampling", hard -> overWells(hard, Rejection::error));
        hardRow("The same by chance alone", hard -> overWells(hard, Rejection::noise));
    }

    private static String overWells(HardDataFit.Figures hard, ToDoubleFunction<Rejection> figure) {
        return number(Spread.of(hard.rejection(), figure).mean(), 2);
    }

    private void hardRow(String label, Function<HardDataFit.Figures, String> cell) {
        row(label, each -> each.hard() == null ? NONE : cell.apply(each.hard()));
    }

    private void anodi(String label, Function<EnsembleFigures, Anodi> anodi) {
        row(label + ": within", each -> number(anodi.apply(each).within()));
        row(label + ": between", each -> number(anodi.apply(each).between()));
        row(label + ": total", each -> number(anodi.apply(each).total()));
    }

    private void rankRow(String label, Function<Rank, String> cell) {
        add(label, NONE, figures.ranking().stream().map(cell));
    }

    private static String spread(Spread spread) {
        return number(spread.mean()) + (spread.deviation() > 0 ? " ± " + number(spread.deviation(), 2) : "");
    }

    private void row(String label, Function<EnsembleFigures, String> cell) {
        row(label, NONE, cell);
    }

    private void row(String label, String ofImage, Function<EnsembleFigures, String> cell) {
        add(label, ofImage, figures.ensembles().stream().map(cell));
    }

    /** A measure that is undefined for every ensemble gets no row. */
    private void add(String label, String ofImage, Stream<String> ofEnsembles) {
        List<String> cells = new ArrayList<>(ofEnsembles.toList());
        if (!cells.stream().allMatch(NONE::equals)) {
            cells.addAll(0, withImage ? List.of(ofImage.equals(NONE) ? "" : ofImage) : List.of());
            table.row(label, cells);
        }
    }
}
