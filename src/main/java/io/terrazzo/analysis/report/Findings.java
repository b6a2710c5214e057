package io.terrazzo.analysis.report;

import static io.terrazzo.analysis.report.Table.number;
import static io.terrazzo.analysis.report.Table.percent;

import io.terrazzo.analysis.measure.Figures;
import io.terrazzo.analysis.measure.Figures.CopyFigures;
import io.terrazzo.analysis.measure.Figures.EnsembleFigures;
import io.terrazzo.analysis.measure.Figures.ImageFigures;
import io.terrazzo.analysis.measure.HardDataFit;
import io.terrazzo.analysis.measure.Rejection;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Says in plain words what the figures show. The limits are rules of thumb, listed in docs/analysis.md. */
final class Findings {
    private static final double MOST_PROPORTION_ERROR = 0.02;
    private static final double MOST_MEAN_SHIFT = 0.1;
    private static final double NEGLIGIBLE_UNSEEN = 0.0005;
    private static final double MOST_RATIO = 1.5;
    private static final double MOST_BODY_RATIO = 2;
    private static final double NEGLIGIBLE_DEAD_ENDS = 0.4;
    private static final double MOST_VARIOGRAM_ERROR = 0.25;
    private static final double LEAST_DIVERSITY = 0.8;
    private static final double MOST_COPIED = 0.05;
    private static final double NEGLIGIBLE_BIAS = 0.05;

    /** @param ensemble its position in the list */
    record Finding(int ensemble, String topic, boolean warning, String text) {}

    private final ImageFigures image;
    private final EnsembleFigures ensemble;
    private final int position;
    private final List<Finding> found = new ArrayList<>();

    private Findings(Figures figures, int position) {
        image = figures.image();
        ensemble = figures.ensembles().get(position);
        this.position = position;
    }

    /** Warnings come first. */
    static List<Finding> of(Figures figures, int position) {
        Findings findings = new Findings(figures, position);
        findings.hardData();
        findings.proportions();
        findings.patterns();
        findings.shapes();
        findings.variety();
        findings.found.sort(Comparator.comparing(finding -> !finding.warning()));
        return findings.found;
    }

    private void hardData() {
        HardDataFit.Figures hard = ensemble.hard();
        if (hard == null || Double.isNaN(hard.honoured())) {
            return;
        }
        String data = switch (hard.count()) {
            case 1 -> "the hard datum";
            case 2 -> "both hard data";
            default -> "all " + count(hard.count()) + " hard data";
        };
        if (hard.mismatches() == 0) {
            say("hard", false, "Every realization holds " + data + ".");
        } else {
            String wrong = count(hard.mismatches()) + " wrong over the ensemble.";
            warn("hard", "Only " + percent(hard.honoured()) + " of the hard data are honoured: " + wrong);
        }
        double unit = image.continuous() ? image.deviation() : 0.5;
        hard.rejection().stream()
                .filter(well -> well.error() > 2 * well.noise() + NEGLIGIBLE_BIAS * unit)
                .max(Comparator.comparingDouble(Rejection::error))
                .ifPresent(well -> warn(
                        "rejection",
                        "Round the well at " + well.place() + " the E-type is " + number(well.error(), 2)
                                + " from rejection sampling's; chance explains " + number(well.noise(), 2) + "."));
    }

    private void proportions() {
        double shift = ensemble.mean().mean() - image.mean();
        if (image.continuous() && Math.abs(shift) > MOST_MEAN_SHIFT * image.deviation()) {
            warn(
                    "mean",
                    "The mean is " + number(Math.abs(shift), 2) + against(shift) + " " + number(image.mean()) + ".");
        }
        if (ensemble.proportionError() <= MOST_PROPORTION_ERROR) {
            String what = image.continuous() ? "The shares of low, middle and high values" : "The proportions";
            double bound = Math.max(0.1, Math.ceil(1000 * ensemble.proportionError()) / 10);
            say("proportions", false, what + " are within " + number(bound) + " points of the image's.");
            return;
        }
        // With two categories both are equally far off, and the focus is the one to name.
        IntStream classes = IntStream.range(0, image.classes().size());
        int worst = IntStream.concat(IntStream.of(image.focus()), classes)
                .filter(of -> Math.abs(excess(of)) > ensemble.proportionError() - 1e-9)
                .findFirst()
                .orElseThrow();
        String name = image.classes().get(worst);
        warn(
                "proportions",
                (image.continuous() ? "The share of " + name : Html.capitalized(name)) + " is "
                        + number(100 * Math.abs(excess(worst)), 2) + " points" + against(excess(worst)) + ": "
                        + percent(ensemble.proportions().get(worst).mean()) + " against "
                        + percent(image.proportions()[worst]) + ".");
    }

    private static String against(double excess) {
        return (excess < 0 ? " below" : " above") + " the image's";
    }

    private double excess(int of) {
        return ensemble.proportions().get(of).mean() - image.proportions()[of];
    }

    private void patterns() {
        String windows = " " + image.window() + " windows";
        if (ensemble.unseen() == 0) {
            say("unseen", false, "All" + windows + " hold patterns that the image shows.");
        } else if (!Double.isNaN(ensemble.unseen())) {
            boolean many = ensemble.unseen() > MOST_RATIO * image.singletons() + NEGLIGIBLE_UNSEEN;
            say(
                    "unseen",
                    many,
                    (many ? "Seams or specks: " : "") + percent(ensemble.unseen()) + " of the" + windows
                            + " hold a pattern that the image never shows; another image of the same geology would have about "
                            + percent(image.singletons()) + ".");
        }
        double error = ensemble.variogramError();
        if (error > MOST_VARIOGRAM_ERROR) {
            warn("variogram", "At short lags the variogram is up to " + percent(error) + " off the image's.");
        }
    }

    private void shapes() {
        double deadEnds = ensemble.deadEnds().mean();
        if (deadEnds > MOST_RATIO * image.deadEnds() + NEGLIGIBLE_DEAD_ENDS) {
            warn(
                    "deadEnds",
                    Html.capitalized(image.focusName()) + " breaks off: " + number(deadEnds, 2)
                            + " dead ends per 10,000 cells, against " + number(image.deadEnds(), 2) + " in the image.");
        }
        double ratio = ensemble.bodyRatio();
        if (ratio > MOST_BODY_RATIO || ratio < 1 / MOST_BODY_RATIO) {
            warn(
                    "bodies",
                    "Cell for cell, realizations have " + number(ratio, 2) + " times as many bodies as the image.");
        }
    }

    private void variety() {
        double diversity = ensemble.diversity();
        if (ensemble.realizations() == 1) {
            say("diversity", false, "One realization says nothing of variety; make ten or more.");
        } else if (Double.isFinite(diversity)) {
            boolean free = ensemble.hard() == null;
            boolean alike = diversity == 0 || (free && diversity < LEAST_DIVERSITY);
            String differ = " realizations differ in a cell " + number(diversity, 2)
                    + " times as often as independent ones would";
            String end = free || alike ? "." : "; hard data lower this.";
            say("diversity", alike, (alike ? "Little variety: two" : "Two") + differ + end);
        }
        if (!ensemble.copied().isEmpty()) {
            CopyFigures largest = ensemble.copied().get(ensemble.copied().size() - 1);
            if (largest.share() > MOST_COPIED) {
                String windows = percent(largest.share()) + " of the " + largest.window() + " windows";
                warn("copied", windows + " are exact copies from the image.");
            }
        }
    }

    private static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    private void warn(String topic, String text) {
        say(topic, true, text);
    }

    private void say(String topic, boolean warning, String text) {
        found.add(new Finding(position, topic, warning, text));
    }
}
