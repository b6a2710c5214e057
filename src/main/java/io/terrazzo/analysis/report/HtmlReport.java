package io.terrazzo.analysis.report;

import static io.terrazzo.analysis.report.Table.number;

import io.terrazzo.analysis.measure.Figures;
import io.terrazzo.analysis.measure.Figures.EnsembleFigures;
import io.terrazzo.analysis.measure.Figures.ImageFigures;
import io.terrazzo.analysis.measure.Rejection;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.Numbers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** The page: pictures and findings first, then the evidence, each part with a line on how to read it. */
public final class HtmlReport {
    /** The strictest policy under which the report shows whole. */
    public static final String CONTENT_SECURITY_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

    public static final String START = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="generator" content="Terrazzo">
            """;

    private final Figures figures;
    private final ImageFigures image;
    private final List<EnsembleFigures> ensembles;
    private final Grid grid;
    private final SlicePicture imageScale;
    private final List<EnsemblePictures> ensemblePictures;
    private final TemplateChoice templates;
    private final Plots plots;
    private final StringBuilder page = new StringBuilder();

    public HtmlReport(Figures figures, Grid grid, List<EnsemblePictures> ensemblePictures, TemplateChoice templates) {
        this.figures = figures;
        this.grid = grid;
        imageScale = SlicePicture.onScaleOf(grid, null);
        this.ensemblePictures = ensemblePictures;
        this.templates = templates;
        image = figures.image();
        ensembles = figures.ensembles();
        plots = new Plots(figures);
    }

    public String html() {
        List<String> names = ensembles.stream().map(EnsembleFigures::name).toList();
        page.append(START).append(Html.fill("""
                <meta http-equiv="Content-Security-Policy" content="%s">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>Terrazzo analysis of %s</title>
                """, CONTENT_SECURITY_POLICY, String.join(", ", names)));
        page.append("<style>").append(style()).append("</style>\n<main><h1>Ensemble analysis</h1>");
        opening();
        section("Figures", "Means over each ensemble. Unknown cells count in none of them.");
        page.append(Summary.overview(figures).html());
        maps();
        hardData();
        statistics(Chart.legend(names));
        patterns(Chart.legend(names));
        templates();
        return page.append("</main></html>\n").toString();
    }

    private void opening() {
        note("Against a " + image.type() + " training image of " + grid.shape() + " cells.");
        page.append(image.continuous() ? "" : SlicePicture.categories(image.classes()));
        if (ensembles.size() > 1) {
            ToDoubleFunction<EnsembleFigures> within =
                    each -> each.anodiBy(figures.basis()).within();
            ensembles.stream()
                    .filter(each -> Double.isFinite(within.applyAsDouble(each)))
                    .min(Comparator.comparingDouble(within))
                    .ifPresent(best -> page.append(Html.text(
                            "p", "Of these ensembles, “" + best.name() + "” has the patterns nearest the image's.")));
        }
        for (int position = 0; position < ensembles.size(); position++) {
            EnsembleFigures ensemble = ensembles.get(position);
            String count = Numbers.count(ensemble.realizations(), "realization");
            page.append(Html.text("h2", ensemble.name() + ": " + count + " of " + Shape.of(ensemble.size())));
            List<String> pictures = new ArrayList<>(List.of(imageScale.figure(grid, "Training image")));
            pictures.addAll(ensemblePictures.get(position).realizations);
            row("plates", pictures);
            page.append("<ul>");
            Findings.of(figures, position)
                    .forEach(finding -> page.append(Html.fill(
                            "<li class=\"%s\">%s</li>\n", finding.warning() ? "warning" : "fine", finding.text())));
            page.append("</ul>");
        }
    }

    private void maps() {
        section(
                "Maps",
                "Cell by cell over the realizations. Without data to hold it, a map should be even but for noise:"
                        + " stripes or corners are marks of the method. Rings are hard data.");
        for (int position = 0; position < ensembles.size(); position++) {
            subheading(ensembles.get(position));
            row("plates", ensemblePictures.get(position).maps);
        }
    }

    private void hardData() {
        if (ensembles.stream().allMatch(each -> rejections(each).isEmpty())) {
            return;
        }
        section(
                "Wells against rejection sampling",
                "Rejection sampling keeps the places of the training image that agree with the data near a well."
                        + " An unbiased ensemble has the same E-type there.");
        for (EnsembleFigures ensemble : ensembles) {
            subheading(ensemble);
            List<String> pictures = new ArrayList<>();
            for (Rejection well : rejections(ensemble)) {
                if (Double.isNaN(well.error())) {
                    note("Only " + well.matches() + " places of the image agree with the data near " + well.place()
                            + ", too few to compare with.");
                } else {
                    pictures.add(imageScale.figure(
                            well.etype(), "E-type at " + well.place() + ": off by " + number(well.error(), 2)));
                    pictures.add(imageScale.figure(
                            well.reference(), "Rejection sampling; chance gives " + number(well.noise(), 2)));
                }
            }
            row("plates", pictures);
        }
    }

    private void statistics(String legend) {
        section(
                image.continuous() ? "Histogram" : "Proportions",
                "Marks are an ensemble's mean; a band or bar spans its 10th to 90th percentile.");
        page.append(legend);
        row("charts", plots.marginals());
        section(
                "Variograms and connectivity",
                "Connectivity is the chance that two cells of a class, a lag apart, lie in one body."
                        + " Where it falls sooner than the image's black curve, bodies are broken.");
        page.append(legend);
        row("charts", plots.twoPoint());
        page.append(Summary.bodies(figures).html());
    }

    private void patterns(String legend) {
        section(
                "Multiple-point histograms",
                "Counts of the patterns in small windows" + (image.continuous() ? ", by terciles," : "")
                        + " against the image's: their absolute error, their Jensen–Shannon divergence in nats, and the"
                        + " share that the image never shows. Lower is better; ± is a standard deviation.");
        page.append(Summary.histograms(figures).html());
        section(
                "Analysis of distance (ANODI)",
                "Within is the divergence from the image, between is that of two realizations, and total is between over"
                        + " within: higher is better. "
                        + (figures.basis().equals(Figures.CLUSTERS)
                                ? "This image's patterns seldom repeat exactly, so ratios and plots use clusters of them."
                                : "Ratios and plots use exact " + image.window() + " patterns."));
        page.append(Summary.anodi(figures).html()).append(legend);
        row("charts", plots.anodi());
        section(
                "Multidimensional scaling",
                "Each mark is a realization, and near marks are alike. A good ensemble is a wide cloud, and by"
                        + " Jensen–Shannon distance it lies close to the image. Axes give the share of scatter they show.");
        page.append(legend);
        row("charts", plots.scalings());
    }

    private void templates() {
        section(
                "Template size and adaptive filters",
                "Both curves level off once a template spans the image's structures; the star marks the elbow."
                        + " The filters are the principal components of the image's " + Shape.of(templates.template())
                        + " patterns, each with the share of their variance that it explains.");
        row("charts", templates.charts());
        row("plates small", templates.pictures());
    }

    private static List<Rejection> rejections(EnsembleFigures ensemble) {
        return ensemble.hard() == null ? List.of() : ensemble.hard().rejection();
    }

    private void section(String title, String reading) {
        page.append(Html.text("h2", title));
        note(reading);
    }

    private void subheading(EnsembleFigures ensemble) {
        page.append(ensembles.size() > 1 ? Html.text("h3", ensemble.name()) : "");
    }

    private void note(String text) {
        page.append(Html.fill("<p class=\"note\">%s</p>\n", text));
    }

    private void row(String kind, List<String> items) {
        page.append(Html.fill("<div class=\"%s\">", kind))
                .append(String.join("", items))
                .append("</div>\n");
    }

    private static String style() {
        try (InputStream css = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
