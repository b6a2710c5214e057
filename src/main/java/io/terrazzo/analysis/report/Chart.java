package io.terrazzo.analysis.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A plot as inline SVG, which needs neither scripts nor fonts where it is made. Series differ by colour and marker. */
final class Chart {
    /** The series of the training image; ensembles count from 0. */
    static final int IMAGE = -1;

    /** From Okabe and Ito's palette for colour-blind readers. */
    private static final int[] COLOURS = {0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9};

    private static final String STAR = "l2.4 5.4 5.9.6-4.4 4 1.3 5.8-5.2-3-5.2 3 1.3-5.8-4.4-4 5.9-.6z";
    private static final List<String> MARKERS = List.of(
            "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0z",
            "m-2.7-2.7h5.4v5.4h-5.4z",
            "m0-3.6l3.5 6.2h-7z",
            "m0-3.8l3.8 3.8-3.8 3.8-3.8-3.8z",
            "m0 3.6l3.5-6.2h-7z");

    private static final double WIDTH = 360;
    private static final double HEIGHT = 260;
    private static final double LEFT = 66;
    private static final double RIGHT = WIDTH - 16;
    private static final double TOP = 10;
    private static final double BOTTOM = HEIGHT - 44;

    private final Axis x;
    private final Axis y;
    private final List<Supplier<String>> bands = new ArrayList<>();
    private final List<Supplier<String>> marks = new ArrayList<>();

    private List<String> names = List.of();

    Chart(String xLabel, String yLabel) {
        x = new Axis(xLabel, LEFT, RIGHT);
        y = new Axis(yLabel, BOTTOM, TOP);
    }

    /** The image and the ensembles by their markers. */
    static String legend(List<String> names) {
        return IntStream.range(IMAGE, names.size())
                .mapToObj(series -> "<span><svg width=\"20\" height=\"20\" aria-hidden=\"true\">"
                        + markers(series, "M8 10" + marker(series)) + "</svg>"
                        + Html.escape(series == IMAGE ? "training image" : names.get(series)) + "</span>")
                .collect(Collectors.joining("", "<p class=\"legend\">", "</p>"));
    }

    /** Calls the ticks along x, at 0, 1, 2 and so on, by these names. */
    Chart named(List<String> ticks) {
        names = ticks;
        x.include(-0.5);
        x.include(ticks.size() - 0.5);
        x.exact = true;
        return this;
    }

    Chart fromZero() {
        x.include(0);
        y.include(0);
        return this;
    }

    Chart line(int series, double[] xs, double[] ys) {
        include(xs, ys);
        marks.add(() -> Html.fill(
                "<polyline points=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.8\"/>",
                String.join(" ", places(xs, ys)), colour(series)));
        return series == IMAGE || xs.length > 40 ? this : points(series, xs, ys);
    }

    /** The area between two lines. */
    Chart band(int series, double[] xs, double[] ys, double[] otherXs, double[] otherYs) {
        include(xs, ys);
        include(otherXs, otherYs);
        bands.add(() -> {
            List<String> outline = new ArrayList<>(places(xs, ys));
            places(otherXs, otherYs).forEach(place -> outline.add(0, place));
            return Html.fill(
                    "<polygon points=\"%s\" fill=\"%s\" opacity=\".2\"/>", String.join(" ", outline), colour(series));
        });
        return this;
    }

    Chart points(int series, double[] xs, double[] ys) {
        include(xs, ys);
        marks.add(() -> markers(
                series,
                places(xs, ys).stream()
                        .map(place -> "M" + place + marker(series))
                        .collect(Collectors.joining())));
        return this;
    }

    String figure(String caption) {
        StringBuilder svg = new StringBuilder(Html.fill(
                "<svg class=\"chart\" viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s\">", WIDTH, HEIGHT, caption));
        for (double tick : names.isEmpty()
                ? x.ticks()
                : IntStream.range(0, names.size()).asDoubleStream().toArray()) {
            String label = names.isEmpty() ? Table.number(tick, 6) : names.get((int) tick);
            svg.append(Html.fill(
                    "<path class=\"grid\" d=\"M%1$s %2$sV%3$s\"/><text x=\"%1$s\" y=\"%4$s\">%5$s</text>",
                    x.pixel(tick), TOP, BOTTOM, BOTTOM + 16, label));
        }
        for (double tick : y.ticks()) {
            svg.append(Html.fill(
                    "<path class=\"grid\" d=\"M%s %sH%s\"/><text class=\"end\" x=\"%s\" y=\"%s\">%s</text>",
                    LEFT, y.pixel(tick), RIGHT, LEFT - 5, y.pixel(tick) + 4, Table.number(tick, 6)));
        }
        svg.append(Html.fill("<text x=\"%s\" y=\"%s\">%s</text>", (LEFT + RIGHT) / 2, HEIGHT - 8, x.label));
        svg.append(
                Html.fill("<text transform=\"translate(13 %s) rotate(-90)\">%s</text>", (TOP + BOTTOM) / 2, y.label));
        bands.forEach(band -> svg.append(band.get()));
        marks.forEach(mark -> svg.append(mark.get()));
        return Html.figure(svg + "</svg>", caption);
    }

    private void include(double[] xs, double[] ys) {
        Arrays.stream(xs).forEach(x::include);
        Arrays.stream(ys).forEach(y::include);
    }

    private List<String> places(double[] xs, double[] ys) {
        return IntStream.range(0, xs.length)
                .filter(i -> Double.isFinite(xs[i] + ys[i]))
                .mapToObj(i -> Html.pixels(x.pixel(xs[i])) + "," + Html.pixels(y.pixel(ys[i])))
                .toList();
    }

    private static String marker(int series) {
        return series == IMAGE ? "m0-8" + STAR : MARKERS.get(series % MARKERS.size());
    }

    private static String markers(int series, String path) {
        return Html.fill("<path d=\"%s\" fill=\"%s\" stroke=\"#fff\" stroke-width=\".5\"/>", path, colour(series));
    }

    private static String colour(int series) {
        return Html.colour(series == IMAGE ? 0 : COLOURS[series % COLOURS.length]);
    }

    /** Spans the values that it was given, widened to round numbers. */
    private static final class Axis {
        private final String label;
        private final double start;
        private final double end;
        private final DoubleSummaryStatistics values = new DoubleSummaryStatistics();

        /** Whether to span the values as they are. */
        private boolean exact;

        Axis(String label, double start, double end) {
            this.label = label;
            this.start = start;
            this.end = end;
        }

        void include(double value) {
            if (Double.isFinite(value)) {
                values.accept(value);
            }
        }

        double[] ticks() {
            double low = values.getCount() == 0 ? 0 : values.getMin();
            double high = values.getCount() == 0 ? 1 : values.getMax();
            double span = high - low > 1e-9 * Math.abs(high) ? high - low : high == 0 ? 1 : Math.abs(high);
            double power = Math.pow(10, Math.floor(Math.log10(span / 5)));
            double step = DoubleStream.of(1, 2, 5)
                    .map(factor -> factor * power)
                    .filter(candidate -> span / candidate <= 5.5)
                    .findFirst()
                    .orElse(10 * power);
            double first = Math.floor(low / step + 1e-9);
            int steps = (int) Math.max(1, Math.ceil(high / step - 1e-9) - first);
            return IntStream.rangeClosed(0, steps)
                    .mapToDouble(i -> (first + i) * step)
                    .toArray();
        }

        double pixel(double value) {
            double[] ticks = exact ? new double[] {values.getMin(), values.getMax()} : ticks();
            return start + (end - start) * (value - ticks[0]) / (ticks[ticks.length - 1] - ticks[0]);
        }
    }
}
