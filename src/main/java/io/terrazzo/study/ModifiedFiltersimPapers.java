package io.terrazzo.study;

import static io.terrazzo.study.TrialTable.DEAD_ENDS;
import static io.terrazzo.study.TrialTable.PREPARE;
import static io.terrazzo.study.TrialTable.SECONDS;
import static io.terrazzo.study.TrialTable.TEMPLATE;
import static io.terrazzo.study.TrialTable.UNSEEN;
import static io.terrazzo.study.TrialTable.WITHIN;

import io.terrazzo.job.Methods;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Mohammadmoradi and Rasaei (2012) and Mohammadmoradi (2013), who judge by eye and rank times without figures. */
record ModifiedFiltersimPapers(TrialRunner runner, Page page) {
    /** Our reading of "marginal" and of "much faster". */
    private static final double MARGINAL = 1.5;

    private static final double MUCH = 3;

    void write() {
        Trial onePass = asPublished(1);
        Trial threePasses = asPublished(3);
        Baseline filtersim = baseline("filtersim", onePass);
        Baseline simpat = baseline("simpat", onePass);
        page.heading("Modified FILTERSIM against FILTERSIM and SIMPAT (Mohammadmoradi and Rasaei)");
        page.paragraph("The papers give pictures and a ranking of times, but no figures. The first makes one pass, and"
                + " the second adds three with shrinking templates. Each baseline runs with the same template and with"
                + " its default, and the better of the two counts.");
        page.table(new TrialTable(TEMPLATE, WITHIN, UNSEEN, DEAD_ENDS, PREPARE, SECONDS)
                .row("modified-filtersim, one pass", onePass)
                .row("modified-filtersim, three passes", threePasses)
                .row("modified-filtersim, defaults", runner.byDefault("modified-filtersim"))
                .row("filtersim, same template", filtersim.sameTemplate())
                .row("filtersim, defaults", filtersim.byDefault())
                .row("filtersim, one grid", oneGrid(onePass))
                .row("simpat, same template", simpat.sameTemplate())
                .row("simpat, defaults", simpat.byDefault())
                .row(Methods.DEFAULT, runner.byDefault(Methods.DEFAULT))
                .table());
        page.table(claims(onePass, threePasses, filtersim, simpat).table());
    }

    private static Claims claims(Trial onePass, Trial threePasses, Baseline filtersim, Baseline simpat) {
        ToDoubleFunction<Trial> deadEnds = trial -> trial.figure("/deadEnds/mean");
        Claims claims = new Claims();
        claims.better(
                "Better than FILTERSIM: its within over one pass's",
                "far better",
                filtersim.over(onePass, Trial::within));
        claims.better("The same over three passes'", "far better", filtersim.over(threePasses, Trial::within));
        claims.better(
                "More continuous: its dead ends over three passes'", "by eye", filtersim.over(threePasses, deadEnds));
        claims.better(
                "Better than SIMPAT: its within over three passes'", "by eye", simpat.over(threePasses, Trial::within));
        claims.atMost(
                "Little slower: one pass's time over FILTERSIM's",
                "marginal",
                MARGINAL,
                1 / filtersim.over(onePass, Trial::seconds));
        claims.atLeast(
                "Faster than SIMPAT: its time over one pass's",
                "much faster",
                MUCH,
                simpat.over(onePass, Trial::seconds));
        return claims;
    }

    /** The papers' "binary average" is read as the mean of binary patterns; rounding that mean does far worse. */
    private Trial asPublished(int passes) {
        return runner.trial("modified-filtersim", Map.of("passes", passes, "distance", "manhattan", "chamfer", false));
    }

    /** Shown but never judged: it tells how much of the baseline's strength is due to its multiple grids. */
    private Trial oneGrid(Trial modified) {
        Object template = modified.parameters().get("template");
        return template == null ? Trial.REFUSED : runner.trial("filtersim", Map.of("template", template, "grids", 1));
    }

    private Baseline baseline(String method, Trial modified) {
        Trial byDefault = runner.byDefault(method);
        Object template = modified.parameters().get("template");
        boolean same =
                template == null || template.equals(byDefault.parameters().get("template"));
        return new Baseline(same ? byDefault : runner.trial(method, Map.of("template", template)), byDefault);
    }
}
