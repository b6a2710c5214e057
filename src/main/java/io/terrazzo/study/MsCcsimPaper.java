package io.terrazzo.study;

import static io.terrazzo.study.TrialTable.SECONDS;

import io.terrazzo.job.Methods;
import io.terrazzo.study.TrialTable.Column;
import java.util.Map;

/** Sections 4.3 and 4.4 of Tahmasebi, Sahimi and Caers (2014). */
record MsCcsimPaper(TrialRunner runner, Page page) {
    /** The paper calls totals of 0.90 and 0.97 alike. */
    private static final double ALIKE = 1 / 0.85;

    /** Our reading of a significant gain. */
    private static final double SIGNIFICANT = 2;

    void write() {
        Trial ccsim = runner.byDefault("ccsim");
        Trial pyramid = runner.byDefault("ms-ccsim");
        Trial flat = runner.trial("ms-ccsim", Map.of("scales", 1));
        Trial snesim = runner.byDefault("snesim");
        boolean volume = runner.image().shape().dimensions() == 3;
        page.heading("MS-CCSIM against CCSIM and SNESIM (Tahmasebi, Sahimi and Caers)");
        page.paragraph("ANODI as ratios to CCSIM's, with every method at its defaults; ms-ccsim has "
                + pyramid.parameter("scales") + " scales. The published rows are for "
                + (volume ? "a volume of channels and splays." : "channels on 1000x1000 cells."));
        TrialTable trials = new TrialTable(
                Column.of("Within", trial -> trial.within() / ccsim.within()),
                Column.of("Between", trial -> trial.between() / ccsim.between()),
                Column.of("Total", trial -> trial.total() / ccsim.total()),
                SECONDS);
        if (volume) {
            trials.published("MS-CCSIM", "1.32", "1.18", "0.90", "45").published("SNESIM", "1.92", "1.31", "0.68");
        } else {
            trials.published("MS-CCSIM", "0.98", "0.95", "0.97", "4.8")
                    .published("SNESIM", "1.64", "1.24", "0.76", "300");
        }
        page.table(trials.row("ccsim", ccsim)
                .row("ms-ccsim", pyramid)
                .row("ms-ccsim, one scale", flat)
                .row("snesim", snesim)
                .row(Methods.DEFAULT, runner.byDefault(Methods.DEFAULT))
                .table());
        Claims claims = new Claims();
        claims.atMost(
                "The pyramid costs little: CCSIM's total over MS-CCSIM's",
                volume ? "1.11" : "1.03",
                ALIKE,
                ccsim.total() / pyramid.total());
        claims.ratio(
                "Better patterns: SNESIM's within over MS-CCSIM's",
                volume ? 1.92 / 1.32 : 1.64 / 0.98,
                snesim.within() / pyramid.within());
        claims.ratio(
                "ANODI total, MS-CCSIM over SNESIM",
                volume ? 0.90 / 0.68 : 0.97 / 0.76,
                pyramid.total() / snesim.total());
        claims.atLeast(
                "The pyramid gains: time with one scale over all",
                "significant",
                SIGNIFICANT,
                flat.seconds() / pyramid.seconds());
        claims.ratio("Faster: SNESIM's time over MS-CCSIM's", 300 / 4.8, snesim.seconds() / pyramid.seconds());
        page.table(claims.table());
    }
}
