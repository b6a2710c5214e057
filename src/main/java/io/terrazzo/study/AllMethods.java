package io.terrazzo.study;

import static io.terrazzo.study.TrialTable.BETWEEN;
import static io.terrazzo.study.TrialTable.DEAD_ENDS;
import static io.terrazzo.study.TrialTable.PREPARE;
import static io.terrazzo.study.TrialTable.SECONDS;
import static io.terrazzo.study.TrialTable.TOTAL;
import static io.terrazzo.study.TrialTable.UNSEEN;
import static io.terrazzo.study.TrialTable.WITHIN;

import io.terrazzo.job.Methods;
import io.terrazzo.study.TrialTable.Column;

/** Every method as a user gets it. */
record AllMethods(TrialRunner runner, Page page) {

    void write() {
        Column shares = Column.of("Proportion error", trial -> trial.figure("/proportionError"), TrialTable::roughly);
        TrialTable trials = new TrialTable(WITHIN, BETWEEN, TOTAL, UNSEEN, shares, DEAD_ENDS, PREPARE, SECONDS);
        Methods.all().stream()
                .map(method -> method.info().name())
                .forEach(name -> trials.row(name, runner.byDefault(name)));
        page.heading("Every method at its defaults");
        page.paragraph(runner.realizations() + " realizations each, without data. Dead ends are per 10,000 cells.");
        page.table(trials.table());
    }
}
