package io.terrazzo.study;

import io.terrazzo.analysis.report.Table;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A table with a row for each trial, and for each published row of figures. */
final class TrialTable {
    record Column(String heading, Function<Trial, String> cell) {
        static Column of(String heading, ToDoubleFunction<Trial> figure) {
            return of(heading, figure, Table::number);
        }

        static Column of(String heading, ToDoubleFunction<Trial> figure, DoubleFunction<String> format) {
            return new Column(heading, trial -> format.apply(figure.applyAsDouble(trial)));
        }
    }

    static final Column COUNT = Column.of("n", trial -> trial.figure("/realizations"), n -> Table.number(n, 5));
    static final Column TEMPLATE = new Column("Template", trial -> trial.parameter("template"));
    static final Column WITHIN = Column.of("Within", Trial::within);
    static final Column BETWEEN = Column.of("Between", Trial::between);
    static final Column TOTAL = Column.of("Total", Trial::total);
    static final Column DIVERSITY = Column.of("Diversity", trial -> trial.figure("/diversity"));
    static final Column UNSEEN = Column.of("Unseen", trial -> trial.figure("/unseen"), Table::percent);
    static final Column DEAD_ENDS =
            Column.of("Dead ends", trial -> trial.figure("/deadEnds/mean"), TrialTable::roughly);
    static final Column PREPARE = Column.of("Prepare, s", Trial::prepare, TrialTable::roughly);
    static final Column SECONDS = Column.of("Realization, s", Trial::seconds, TrialTable::roughly);

    private final List<Column> columns;
    private final Table table;

    TrialTable(Column... columns) {
        this.columns = List.of(columns);
        table = new Table("", this.columns.stream().map(Column::heading).toList());
    }

    static String roughly(double figure) {
        return Table.number(figure, 2);
    }

    TrialTable row(String label, Trial trial) {
        table.row(label, columns.stream().map(each -> each.cell().apply(trial)).toList());
        return this;
    }

    /** Cells beyond those given stay empty. */
    TrialTable published(String label, String... cells) {
        Stream<String> padded = Stream.concat(Stream.of(cells), Stream.generate(() -> ""));
        table.row(label + ", published", padded.limit(columns.size()).toList());
        return this;
    }

    Table table() {
        return table;
    }
}
