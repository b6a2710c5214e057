package io.terrazzo.study;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.analysis.Analysis;
import io.terrazzo.analysis.Realizations;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.job.Ensemble;
import io.terrazzo.job.Job;
import io.terrazzo.job.Simulation;
import io.terrazzo.pattern.statistics.TemplateCurve;
import io.terrazzo.simulate.Templates;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;

/** Runs methods on the study's image, each setting once however many comparisons ask for it. */
final class TrialRunner {
    private final Grid image;
    private final Study.Settings settings;
    private final Consumer<String> progress;
    private final Shape template;
    private final Map<String, Trial> trials = new HashMap<>();
    private final Set<String> refusals = new LinkedHashSet<>();

    TrialRunner(Grid image, Study.Settings settings, Consumer<String> progress) {
        this.image = image;
        this.settings = settings;
        this.progress = progress;
        if (image.missing() == image.shape().cells()) {
            throw new InputException("The training image has no known cell; check its no-data value.");
        }
        Integer side = settings.template();
        template = side == null ? TemplateCurve.meanVariance(image).template() : square(side);
        if (side != null && side > Arrays.stream(template.toArray()).max().orElseThrow()) {
            throw new InputException(
                    "--template is " + side + ", more than half of the " + image.shape() + " image; choose less.");
        }
    }

    Grid image() {
        return image;
    }

    int realizations() {
        return settings.realizations();
    }

    long seed() {
        return settings.seed();
    }

    /** RPAFSIM's template. */
    Shape template() {
        return template;
    }

    /** A square or cube, but along no axis longer than half the image. */
    Shape square(int side) {
        return Shape.of(Arrays.stream(image.shape().toArray())
                .map(length -> Math.max(1, Math.min(side, length / 2)))
                .toArray());
    }

    /** A parameter whose length along each axis follows from a template's. */
    String sizes(Shape from, IntUnaryOperator length) {
        return Templates.from(from, image.shape(), length).toString();
    }

    /** A method as a user gets it. */
    Trial byDefault(String method) {
        return trial(method, Map.of());
    }

    Trial trial(String method, Map<String, ?> parameters) {
        return trial(method, parameters, realizations());
    }

    Trial trial(String method, Map<String, ?> parameters, int count) {
        return trials.computeIfAbsent(
                method + new TreeMap<>(parameters) + count,
                key -> resolve(simulation(method, parameters).realizations(count), method)
                        .map(this::measure)
                        .orElse(Trial.REFUSED));
    }

    Simulation simulation(String method, Map<String, ?> parameters) {
        return Simulation.of(image)
                .method(method)
                .with("parameters", parameters)
                .seed(seed())
                .origin(0, 0, 0)
                .spacing(1, 1, 1);
    }

    /** Empty if the method refuses the job, as one for categories does a continuous image. */
    Optional<Job> resolve(Simulation simulation, String method) {
        try {
            Job job = simulation.resolve();
            progress.accept(method + ", " + job.realizations() + " realizations"
                    + (job.site().hard().isEmpty() ? "" : " with hard data"));
            return Optional.of(job);
        } catch (InputException e) {
            refusals.add("Not run, " + method + ": " + e.getMessage());
            return Optional.empty();
        }
    }

    Set<String> refusals() {
        return refusals;
    }

    JsonNode analyse(Realizations ensemble) {
        return Analysis.of(image, List.of(ensemble), Analysis.Options.DEFAULT).toJson();
    }

    private Trial measure(Job job) {
        double started = cpuSeconds();
        Ensemble ensemble = job.ensemble(job.prepare());
        double prepare = cpuSeconds() - started;
        double[] seconds = new double[job.realizations()];
        Realizations timed = Realizations.of(job.method().info().name(), seconds.length, index -> {
            double before = cpuSeconds();
            Grid grid = ensemble.simulate(index).grid();
            seconds[index] = cpuSeconds() - before;
            return grid;
        });
        JsonNode json = analyse(timed);
        Arrays.sort(seconds);
        return new Trial(
                job.document().members("parameters"),
                json.at("/ensembles/0"),
                json.get("basis").asText().equals("clusters"),
                prepare,
                seconds[(seconds.length - 1) / 2]);
    }

    private static double cpuSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
