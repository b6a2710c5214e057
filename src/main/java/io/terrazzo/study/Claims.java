package io.terrazzo.study;

import io.terrazzo.analysis.report.Table;
import java.util.List;

/** A paper's claims, each with what was published, what was found here, and a verdict by a fixed rule. */
final class Claims {
    static final String HOLDS = "holds";
    static final String IN_PART = "in part";
    static final String FAILS = "does not hold";

    /** An advantage below this factor is within the noise of a small ensemble. */
    private static final double CLEAR = 1.1;

    /** The share of a published margin that counts as reproducing it. */
    private static final double MARGIN = 0.75;

    private final Table table = new Table("Claim", List.of("Published", "Here", "Verdict"));

    /** A claim that some ratio is above 1, published with its size. */
    void ratio(String claim, double published, double found) {
        atLeast(claim, Table.number(published), 1 + MARGIN * (published - 1), found);
    }

    /** A claim that some ratio is above 1, published in words. */
    void better(String claim, String published, double found) {
        atLeast(claim, published, CLEAR, found);
    }

    void atLeast(String claim, String published, double needed, double found) {
        add(claim, published, Table.number(found), found, found >= needed ? HOLDS : found >= CLEAR ? IN_PART : FAILS);
    }

    void atMost(String claim, String published, double allowed, double found) {
        add(claim, published, Table.number(found), found, found <= allowed ? HOLDS : FAILS);
    }

    void add(String claim, String published, String shown, double found, String verdict) {
        table.row(claim, List.of(published, shown, Double.isNaN(found) ? "not tested" : verdict));
    }

    Table table() {
        return table;
    }
}
