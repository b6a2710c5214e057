package io.terrazzo.analysis.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Figures under a heading row, with a label to the left of each row. */
public final class Table {
    /** Stands for a figure that is undefined. */
    static final String NONE = "-";

    private final List<List<String>> rows = new ArrayList<>();

    /** @param corner the heading of the labels */
    public Table(String corner, List<String> headings) {
        row(corner, headings);
    }

    public Table row(String label, List<String> cells) {
        List<String> row = new ArrayList<>(List.of(label));
        row.addAll(cells);
        rows.add(row);
        return this;
    }

    /** To three significant digits. */
    public static String number(double value) {
        return number(value, 3);
    }

    public static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return NONE;
        }
        if (value != 0 && (Math.abs(value) < 1e-6 || Math.abs(value) >= 1e9)) {
            return String.format(Locale.ROOT, "%." + (digits - 1) + "e", value);
        }
        DecimalFormat format = new DecimalFormat("#,##0.############", DecimalFormatSymbols.getInstance(Locale.ROOT));
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
        if (Math.abs(rounded.doubleValue() - value) > 1e-12 * Math.abs(value)) { // only an exact value drops its zeros
            format.setMinimumFractionDigits(rounded.scale());
        }
        return format.format(rounded);
    }

    /** A share as a percentage, which is 0% or 100% only if it is so exactly. */
    public static String percent(double share) {
        if (!Double.isFinite(share)) {
            return NONE;
        }
        int digits = share > 0.999 && share < 1 ? 1 - (int) Math.floor(Math.log10(1 - share)) : 3;
        return number(100 * share, share < 0.1 ? 2 : digits) + "%";
    }

    /** In columns, for a terminal. */
    public String text() {
        return lines(widths(), "  ").map(line -> line.stripTrailing() + "\n").collect(Collectors.joining());
    }

    public String markdown() {
        int[] widths = widths();
        String rule = IntStream.range(0, widths.length)
                .mapToObj(column -> "-".repeat(widths[column] - 1) + (column == 0 ? "-" : ":"))
                .collect(Collectors.joining(" | "));
        List<String> lines = new ArrayList<>(lines(widths, " | ").toList());
        lines.add(1, rule);
        return "| " + String.join(" |\n| ", lines) + " |\n";
    }

    String html() {
        StringBuilder html = new StringBuilder("<div class=\"table\"><table>");
        for (int row = 0; row < rows.size(); row++) {
            html.append("<tr>");
            for (int column = 0; column < rows.get(row).size(); column++) {
                html.append(Html.text(
                        row == 0 || column == 0 ? "th" : "td", rows.get(row).get(column)));
            }
            html.append("</tr>\n");
        }
        return html.append("</table></div>").toString();
    }

    private int[] widths() {
        return IntStream.range(0, rows.get(0).size())
                .map(column ->
                        rows.stream().mapToInt(row -> row.get(column).length()).reduce(2, Math::max))
                .toArray();
    }

    /** The rows with their labels flush left and their figures flush right. */
    private Stream<String> lines(int[] widths, String separator) {
        String format = IntStream.range(0, widths.length)
                .mapToObj(column -> (column == 0 ? "%-" : "%") + widths[column] + "s")
                .collect(Collectors.joining(separator));
        return rows.stream().map(row -> format.formatted(row.toArray()));
    }
}
