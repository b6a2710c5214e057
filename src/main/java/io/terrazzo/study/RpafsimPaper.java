package io.terrazzo.study;

import static io.terrazzo.study.TrialTable.BETWEEN;
import static io.terrazzo.study.TrialTable.COUNT;
import static io.terrazzo.study.TrialTable.DIVERSITY;
import static io.terrazzo.study.TrialTable.PREPARE;
import static io.terrazzo.study.TrialTable.SECONDS;
import static io.terrazzo.study.TrialTable.TOTAL;
import static io.terrazzo.study.TrialTable.WITHIN;

import io.terrazzo.grid.Shape;
import io.terrazzo.job.Methods;
import io.terrazzo.simulate.Templates;
import io.terrazzo.study.TrialTable.Column;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Tables 1 to 4 of Sharifzadehlari et al., and their claim of speed. */
final class RpafsimPaper {
    /** RPAFSIM is quick, and its partition changes little, so it makes this many times more realizations. */
    private static final int MORE = 5;

    private static final int CLASSES = 1000;

    private final Page page;
    private final Trial rpafsim;
    private final Trial unpartitioned;
    private final Trial quilted;
    private final Baseline filtersim;
    private final Trial mosaic;

    RpafsimPaper(TrialRunner runner, Page page) {
        this.page = page;
        int count = MORE * runner.realizations();
        rpafsim = runner.trial("rpafsim", settings(runner, false, true), count);
        unpartitioned = runner.trial("rpafsim", settings(runner, false, false), count);
        quilted = runner.trial("rpafsim", settings(runner, true, true), count);
        Map<String, ?> sameTemplate = Map.of("template", runner.sizes(runner.template(), Templates::odd));
        filtersim = new Baseline(runner.trial("filtersim", sameTemplate), runner.byDefault("filtersim"));
        mosaic = runner.byDefault(Methods.DEFAULT);
    }

    /** The paper has an overlap of 10 for a template of 25, and freezes inner parts unless it says otherwise. */
    private static Map<String, Object> settings(TrialRunner runner, boolean quilting, boolean partition) {
        Map<String, Object> settings = asPublished(runner, runner.template(), side -> 2 * side / 5);
        settings.putAll(Map.of("quilting", quilting, "partition", partition));
        return settings;
    }

    /** Without what Terrazzo's defaults add to the method. A small image cannot fill the paper's 1,000 classes. */
    static Map<String, Object> asPublished(TrialRunner runner, Shape template, IntUnaryOperator overlap) {
        return new HashMap<>(Map.of(
                "template", runner.sizes(template, side -> side),
                "overlap", runner.sizes(template, overlap),
                "classes", Math.max(1, Math.min(CLASSES, runner.image().shape().cells() / 25)),
                "distance", "manhattan",
                "hard-weight", 1));
    }

    void write() {
        page.heading("RPAFSIM against FILTERSIM (Sharifzadehlari et al.)");
        page.paragraph("rpafsim has a " + rpafsim.parameter("template") + " template, an overlap of "
                + rpafsim.parameter("overlap") + ", " + rpafsim.parameter("classes")
                + " classes and frozen inner parts. filtersim runs with that template and with its default, "
                + filtersim.byDefault().parameter("template")
                + "; each claim is judged against the better of the two.");
        page.paragraph("Multiple-point histograms against the image's (the paper's Tables 1 and 2):");
        TrialTable histograms = new TrialTable(
                        IntStream.range(0, 6).mapToObj(this::histogram).toArray(Column[]::new))
                .published("RPAFSIM", "4,000", "5,300", "4,500,000", "0.024", "0.044", "0.062")
                .published("FILTERSIM", "9,800", "20,600", "12,900,000", "0.128", "0.152", "0.347");
        page.table(withTrials(histograms).table());
        page.paragraph("ANODI (its Tables 3 and 4) and time:");
        TrialTable anodi = new TrialTable(COUNT, WITHIN, BETWEEN, TOTAL, DIVERSITY, PREPARE, SECONDS)
                .published("RPAFSIM", "", "0.1565", "0.2189", "1.40")
                .published("Without partition", "", "0.1651", "0.1730", "1.05")
                .published("FILTERSIM", "", "0.2301", "0.1296", "0.563");
        page.table(withTrials(anodi).table());
        page.table(claims().table());
    }

    private Column histogram(int column) {
        int window = column % 3;
        String size = mosaic.figures().at("/histograms/" + window + "/window").asText();
        return Column.of(
                (column < 3 ? "Error " : "JS ") + size,
                trial -> trial.histogram(window, column < 3 ? "absoluteError" : "divergence"));
    }

    private TrialTable withTrials(TrialTable table) {
        return table.row("rpafsim", rpafsim)
                .row("rpafsim, no partition", unpartitioned)
                .row("rpafsim, quilting", quilted)
                .row("filtersim, same template", filtersim.sameTemplate())
                .row("filtersim, defaults", filtersim.byDefault())
                .row(Methods.DEFAULT, mosaic);
    }

    private Claims claims() {
        Claims claims = new Claims();
        claims.ratio(
                "Lower error: FILTERSIM's over RPAFSIM's, first window",
                9800 / 4000.0,
                filtersim.over(rpafsim, trial -> trial.histogram(0, "absoluteError")));
        claims.ratio(
                "Lower divergence: the same, second window",
                0.152 / 0.044,
                filtersim.over(rpafsim, trial -> trial.histogram(1, "divergence")));
        claims.ratio(
                "The partition adds variety: between, with over without",
                1.2653,
                rpafsim.between() / unpartitioned.between());
        claims.ratio("ANODI total, with the partition over without", 1.3348, rpafsim.total() / unpartitioned.total());
        claims.ratio(
                "ANODI total, RPAFSIM over FILTERSIM", 2.4835, filtersim.over(rpafsim, trial -> 1 / trial.total()));
        claims.atLeast(
                "Faster: FILTERSIM's time a realization over RPAFSIM's",
                "above 10",
                10,
                filtersim.over(rpafsim, Trial::seconds));
        return claims;
    }
}
