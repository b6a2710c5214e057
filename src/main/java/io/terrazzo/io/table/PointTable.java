package io.terrazzo.io.table;

import io.terrazzo.grid.InputException;
import io.terrazzo.grid.PointData;
import io.terrazzo.grid.PointData.Sample;
import io.terrazzo.io.core.Names;
import io.terrazzo.io.core.NoData;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.core.ReadOption;
import io.terrazzo.io.core.Role;
import io.terrazzo.io.text.DecimalCommas;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Rows of text under headings, from any kind of file, made into points or borehole intervals. */
final class PointTable {
    /** A field's text and its share of the sample that is made from it. */
    private static final int BYTES_PER_FIELD = 120;

    private static final int FIELDS_ALWAYS_ALLOWED = 500_000;
    private static final Pattern GROUPED = Pattern.compile("[-+]?\\d{1,3}([.,' \u00a0\u202f])\\d{3}(\\1\\d{3}){0,4}");
    private static final Set<String> FACIES = Set.of("facies", "lithology", "litho", "lith", "code", "value", "class");

    static final Pattern COMMENT = Pattern.compile("```|#(?!N/A|[A-Z/0]+[!?])");
    private static final Set<String> SUMMARIES = Set.of("total", "sum", "mean", "average");

    private record Row(int line, String[] fields) {}

    private final OpenFile input;
    private final Columns columns;
    private final List<String> headings;
    private final Map<String, Float> codes;
    private final List<Row> rows = new ArrayList<>();
    private final DecimalCommas commas;
    private char mark = '.';

    PointTable(OpenFile input, List<String> headings, long line) {
        if (headings.size() > OpenFile.MOST_VARIABLES) {
            throw OpenFile.error(line, "there are more than " + OpenFile.MOST_VARIABLES + " columns.");
        }
        this.input = input;
        this.headings = headings;
        columns = new Columns(headings, input);
        columns.check(input, line);
        codes = input.option(ReadOption.CODES).orElse(Map.of());
        commas = new DecimalCommas(input);
    }

    /** Adds a row, unless it is blank, a comment, the units, or the headings again. */
    void add(long line, List<String> fields) {
        int filled = fields.size();
        while (filled > 0 && fields.get(filled - 1).isBlank()) {
            filled--;
        }
        if (filled == 0 || isComment(fields) || isHeadings(fields) || (rows.isEmpty() && isUnits(fields))) {
            return;
        }
        if (SUMMARIES.contains(fields.get(0).toLowerCase(Locale.ROOT))) {
            input.note("Rows that begin with " + OpenFile.quote(fields.get(0)) + " were left out, as no samples.");
            return;
        }
        if (filled > columns.count() || fields.size() <= lastNamed()) {
            throw OpenFile.error(
                    line,
                    "found " + Numbers.count(Math.max(filled, fields.size()), "value") + ", but there are "
                            + columns.count() + " columns. Mend the row; write NaN for no data.");
        }
        long most = Math.min(
                Math.max(FIELDS_ALWAYS_ALLOWED, input.mostCells / 16),
                Runtime.getRuntime().maxMemory() / 2 / BYTES_PER_FIELD);
        if ((rows.size() + 1L) * columns.count() > most) {
            throw OpenFile.error(line, "the table is too large: the limit is " + most + " values. Save it as a grid.");
        }
        String[] stripped = new String[Math.min(fields.size(), columns.count())];
        for (int i = 0; i < stripped.length; i++) {
            stripped[i] = fields.get(i).replace('\u00a0', ' ').strip();
        }
        rows.add(new Row((int) line, stripped));
    }

    private int lastNamed() {
        int last = headings.size() - 1;
        while (headings.get(last).isBlank() && last > 0) {
            last--;
        }
        return last;
    }

    /** A well may be called #2, and a spreadsheet's errors begin with # too. */
    private boolean isComment(List<String> fields) {
        int x = columns.anchor();
        boolean placed = x > 0 && x < fields.size() && Numbers.isNumber(fields.get(x));
        return !placed && COMMENT.matcher(fields.get(0)).lookingAt();
    }

    private boolean isHeadings(List<String> fields) {
        int x = columns.anchor();
        return fields.size() > x && fields.get(x).equals(headings.get(x)) && !Numbers.isNumber(fields.get(x));
    }

    private boolean isUnits(List<String> fields) {
        return fields.stream().allMatch(field -> field.chars().noneMatch(Character::isDigit));
    }

    PointData points() {
        if (rows.isEmpty()) {
            throw new InputException("There are headings but no rows of points below them.");
        }
        mark = decimalMark();
        double[] x = horizontal(Role.X);
        double[] y = horizontal(Role.Y);
        Elevations elevations = new Elevations(input, columns, this::coordinate);
        List<String> names = new ArrayList<>();
        List<float[]> variables = new ArrayList<>();
        for (int column : columns.variables()) {
            if (holdsValues(column)) {
                names.add(columns.heading(column));
                variables.add(variable(column));
            }
        }
        if (names.isEmpty()) {
            throw new InputException("There is no column of values beside the coordinates; add one, or choose one"
                    + " with `read.columns: value=NAME`. Facies that are words need `read.codes: shale=0,sand=1`.");
        }
        commas.settle();
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            float[] values = new float[names.size()];
            for (int variable = 0; variable < values.length; variable++) {
                values[variable] = variables.get(variable)[i];
            }
            Row row = rows.get(i);
            String well = columns.has(Role.WELL) ? Names.oneLine(row.fields()[columns.of(Role.WELL)]) : "";
            if (lacks(Role.X, x[i]) || lacks(Role.Y, y[i]) || elevations.lacks(i)) {
                throw OpenFile.error(row.line(), "a coordinate is missing. Fill it in, or remove the row.");
            }
            samples.add(new Sample(x[i], y[i], elevations.low(i), elevations.high(i), values, well, row.line()));
        }
        return new PointData(Names.distinct(names), samples, input.notes());
    }

    /** The comma, if some number has it as its only mark or its last, and none has the point so. */
    private char decimalMark() {
        if (input.option(ReadOption.DECIMAL).isPresent()) {
            return input.option(ReadOption.DECIMAL).get().equals("comma") ? ',' : '.';
        }
        int votes = 0;
        for (Row row : rows) {
            for (int column = 0; column < row.fields().length; column++) {
                String field = row.fields()[column];
                int comma = field.lastIndexOf(',');
                int point = field.lastIndexOf('.');
                if (comma != point && column != columns.of(Role.WELL) && Numbers.isNumber(field.replace(".", ""))) {
                    votes += comma > point ? 1 : -1;
                }
            }
        }
        return votes > 0 ? ',' : '.';
    }

    private boolean lacks(Role role, double coordinate) {
        return columns.has(role) && Double.isNaN(coordinate);
    }

    /** NaN throughout for a section or a curve that does without it. */
    private double[] horizontal(Role role) {
        if (columns.has(role)) {
            return coordinate(role);
        }
        input.note(
                "No column was recognized as " + role + "; if there is one, give `read.columns: " + role + "=NAME`.");
        return DoubleStream.generate(() -> Double.NaN).limit(rows.size()).toArray();
    }

    private double[] coordinate(Role role) {
        NoData noData = new NoData(input);
        boolean guessing = input.option(ReadOption.NO_DATA).isEmpty();
        double[] values = new double[rows.size()];
        for (int i = 0; i < values.length; i++) {
            double value = require(rows.get(i), columns.of(role));
            // -999 is a possible coordinate; the markers of GSLIB and SGeMS are not.
            boolean marked = guessing && Math.abs(value) > 9e5 && noData.marks((float) value);
            values[i] = marked ? Double.NaN : value;
        }
        return values;
    }

    /** Whether a column is a variable rather than remarks. One bad value in it is an error, not a reason to drop it. */
    private boolean holdsValues(int column) {
        int numbers = 0;
        int words = 0;
        Row firstWord = rows.get(0);
        for (Row row : rows) {
            double value = value(row, column);
            numbers += Double.isFinite(value) ? 1 : 0;
            firstWord = value == Numbers.BAD && words++ == 0 ? row : firstWord;
        }
        String heading = columns.heading(column);
        boolean wanted = columns.has(Role.VALUE) || FACIES.contains(Role.plain(heading));
        boolean alone = columns.variables().size() == 1;
        if (numbers == 0 && words > 0 && (wanted || alone)) {
            throw OpenFile.error(
                    firstWord.line(),
                    OpenFile.quote(heading) + " holds words such as "
                            + OpenFile.quote(firstWord.fields()[column])
                            + ". Give each its code with `read.codes: shale=0,sand=1`, or choose another column with"
                            + " `read.columns: value=NAME`.");
        }
        boolean holds = wanted || (numbers > 0 ? numbers >= words : alone);
        if (!holds) {
            input.note("The column " + OpenFile.quote(heading) + " was left out: it is not a column of numbers.");
        }
        return holds;
    }

    private float[] variable(int column) {
        NoData noData = new NoData(input);
        float[] values = new float[rows.size()];
        for (int i = 0; i < values.length; i++) {
            double value = value(rows.get(i), column);
            boolean coded = value != Numbers.BAD && number(rows.get(i), column) != value;
            values[i] = noData.clear((float) (coded ? value : require(rows.get(i), column)));
        }
        noData.report(columns.heading(column), "row");
        return values;
    }

    private double value(Row row, int column) {
        Float code = codes.isEmpty() ? null : codes.get(row.fields()[column].toLowerCase(Locale.ROOT));
        return code == null ? number(row, column) : code;
    }

    private double require(Row row, int column) {
        double value = number(row, column);
        if (value == Numbers.BAD) {
            throw OpenFile.error(
                    row.line(),
                    OpenFile.quote(row.fields()[column]) + " in the column " + OpenFile.quote(columns.heading(column))
                            + " is not a number. Mend it, or leave it empty for no data"
                            + (codes.isEmpty() ? "." : ", or add it to `read.codes`."));
        }
        if (mark == ',') {
            commas.see(row.fields()[column], row.line());
        }
        return value;
    }

    private double number(Row row, int column) {
        String field = column < row.fields().length ? row.fields()[column] : "";
        double value = Numbers.parse(field, mark);
        if (value != Numbers.BAD) {
            return value;
        }
        if (field.equalsIgnoreCase("true") || field.equalsIgnoreCase("false")) {
            return field.equalsIgnoreCase("true") ? 1 : 0;
        }
        int end = field.indexOf(mark) < 0 ? field.length() : field.indexOf(mark);
        String whole = field.substring(0, end);
        // Among decimal commas, a lone 1.234 is more likely a slip than thousands.
        boolean slip = mark == ',' && end == field.length() && Numbers.isNumber(whole);
        return GROUPED.matcher(whole).matches()
                        && !(slip && input.option(ReadOption.DECIMAL).isEmpty())
                ? Numbers.parse(whole.replaceAll("[^-\\d]", "") + field.substring(end), mark)
                : Numbers.BAD;
    }
}
