package io.terrazzo.study;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.analysis.Realizations;
import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.job.Ensemble;
import io.terrazzo.job.Job;
import io.terrazzo.job.Simulation;
import io.terrazzo.simulate.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The E-type round a single datum, against that of unconditional realizations which happen to hold the datum. */
final class OneWell {
    /** Rejection sampling gives up after this many draws for each realization that it wants. */
    private static final int MOST_DRAWS = 20;

    /** A continuous datum is matched within this many standard deviations, as in the analysis. */
    private static final double TOLERANCE = 0.25;

    /** Mean absolute differences from two references, each beside what sampling alone would give. */
    record Errors(double own, double ownChance, double image, double imageChance) {
        static final Errors NONE = new Errors(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

        List<String> cells() {
            return Stream.of(own, ownChance, image, imageChance)
                    .map(TrialTable::roughly)
                    .toList();
        }
    }

    private final TrialRunner runner;
    private final int count;
    private final Shape shape;
    private final int well;
    private final Box window;
    private final float datum;
    private final double tolerance;

    /** The datum is of the category that the analysis takes for the channels, or the image's upper quartile. */
    OneWell(TrialRunner runner, int count) {
        this.runner = runner;
        this.count = count;
        Grid image = runner.image();
        boolean volume = image.shape().dimensions() == 3;
        shape = image.shape()
                .box()
                .intersect(volume ? new Box(0, 0, 0, 64, 64, 32) : new Box(0, 0, 0, 250, 250, 250))
                .shape();
        Box middle = new Box(shape.nx() / 2, shape.ny() / 2, shape.nz() / 2, 1, 1, 1);
        well = shape.index(middle.x(), middle.y(), middle.z());
        window = middle.grow(20, 20, volume ? 2 : 20).intersect(shape.box());
        JsonNode figures =
                runner.analyse(Realizations.of("image", 1, index -> image)).get("image");
        if (image instanceof CategoricalGrid) {
            datum = figures.get("focus").floatValue();
            tolerance = 0;
        } else {
            double[] sorted = IntStream.range(0, image.shape().cells())
                    .filter(image::known)
                    .mapToDouble(image::value)
                    .sorted()
                    .toArray();
            datum = (float) sorted[(int) (0.75 * sorted.length)];
            tolerance = TOLERANCE * figures.get("deviation").asDouble();
        }
    }

    Shape window() {
        return window.shape();
    }

    Errors errors(String method, Map<String, ?> parameters) {
        Grid data = runner.image().blank(shape, Geometry.UNIT);
        data.setRaw(well, datum);
        return runner.resolve(simulation(method, parameters).hard(GridData.of(data)), method)
                .map(job -> errors(method, job))
                .orElse(Errors.NONE);
    }

    private Errors errors(String method, Job job) {
        Model model = job.prepare();
        Ensemble ensemble = job.ensemble(model);
        Etype conditioned = new Etype();
        IntFunction<Grid> reader =
                index -> conditioned.add(ensemble.simulate(index).grid());
        Realizations realizations =
                Realizations.of(method, count, reader).withHard(job.site().hard());
        JsonNode onImage = runner.analyse(realizations).at("/ensembles/0/hard/rejection/0");
        // The same parameters, so the same model, but other random streams.
        Job free = simulation(method, job.document().members("parameters"))
                .seed(runner.seed() + 1)
                .resolve();
        Etype rejected = byRejection(free.ensemble(model));
        return new Errors(
                conditioned.difference(rejected),
                conditioned.chance(rejected),
                onImage.path("error").asDouble(Double.NaN),
                onImage.path("noise").asDouble(Double.NaN));
    }

    private Simulation simulation(String method, Map<String, ?> parameters) {
        return runner.simulation(method, parameters)
                .size(shape.nx(), shape.ny(), shape.nz())
                .realizations(count);
    }

    private Etype byRejection(Ensemble unconditional) {
        Etype accepted = new Etype();
        for (int index = 0; index < MOST_DRAWS * count && accepted.members < count; index++) {
            Grid grid = unconditional.simulate(index).grid();
            if (Math.abs(grid.raw(well) - datum) <= tolerance) {
                accepted.add(grid);
            }
        }
        return accepted;
    }

    /** Over the window, of the values less the datum or of the indicator of the datum's category. */
    private final class Etype {
        private final double[] sums = new double[window.cells()];
        private final double[] squares = new double[window.cells()];
        private int members;

        Grid add(Grid realization) {
            Grid near = realization.crop(window);
            for (int cell = 0; cell < sums.length; cell++) {
                double offset = (double) near.raw(cell) - datum;
                double value = near instanceof CategoricalGrid ? (offset == 0 ? 1 : 0) : offset;
                sums[cell] += value;
                squares[cell] += value * value;
            }
            members++;
            return realization;
        }

        double difference(Etype other) {
            double[] differences = new double[sums.length];
            Arrays.setAll(differences, cell -> Math.abs(sums[cell] / members - other.sums[cell] / other.members));
            return Arrays.stream(differences).average().orElseThrow();
        }

        /** The mean of a half-normal variable is its deviation times the root of 2 over pi. */
        double chance(Etype other) {
            return IntStream.range(0, sums.length)
                    .mapToDouble(cell -> Math.sqrt(2 / Math.PI * (varianceOfMean(cell) + other.varianceOfMean(cell))))
                    .average()
                    .orElseThrow();
        }

        private double varianceOfMean(int cell) {
            return Math.max(0, squares[cell] - sums[cell] * sums[cell] / members) / (members - 1) / members;
        }
    }
}
