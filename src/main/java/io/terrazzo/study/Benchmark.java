package io.terrazzo.study;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.PointData;
import io.terrazzo.grid.Shape;
import io.terrazzo.job.Ensemble;
import io.terrazzo.job.Job;
import io.terrazzo.job.Methods;
import io.terrazzo.job.Simulation;
import io.terrazzo.job.run.Driver;
import io.terrazzo.kernel.RandomStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Times methods against each other within one run, and {@code mosaic} against itself as a job grows. */
public final class Benchmark {
    /** The method that the others are compared with. */
    public static final String REFERENCE = "ms-ccsim";

    private record Timing(double prepare, double each) {}

    private final double seconds;
    private final Consumer<String> out;

    /**
     * @param seconds how long each case is timed, after as long again to warm up
     * @param out takes the lines of Markdown tables as they are measured
     */
    public Benchmark(double seconds, Consumer<String> out) {
        this.seconds = seconds;
        this.out = out;
    }

    /** Every given method on a small generated map; on larger and other images, only those made for them. */
    public void onGeneratedImages(List<String> methods) {
        List<String> quick = methods.stream()
                .filter(List.of(Methods.DEFAULT, "rpafsim")::contains)
                .toList();
        compare("Channels", channels(250, 250, 1), methods);
        compare("A continuous field", Generator.generate("field", new Shape(200, 200, 1), 1), quick);
        compare("Channels", channels(1000, 1000, 1), quick);
        compare("Channels", channels(200, 200, 30), quick);
    }

    /** Times those of the methods that take the image, and the reference, on one thread. */
    public void compare(String title, Grid image, List<String> methods) {
        heading(title + ", " + image.shape(), "Method", "Speed, " + REFERENCE + " = 1");
        Timing reference = time(Simulation.of(image).method(REFERENCE), 1, false);
        row("`" + REFERENCE + "`", reference, 1);
        for (String method : methods) {
            if (!method.equals(REFERENCE)
                    && Methods.named(method).info().types().contains(image.type())) {
                Timing timing = time(Simulation.of(image).method(method), 1, false);
                row("`" + method + "`", timing, reference.each() / timing.each());
            }
        }
    }

    /** How the default method's cost grows with the grid, the image, categories, wells and threads. */
    public void scaling(int threads) {
        Grid image = channels(500, 500, 1);
        Timing base = time(Simulation.of(image), 1, false);
        heading("`" + Methods.DEFAULT + "` as a job grows", "Case", "Cost, first row = 1");
        row("Image and grid of 500x500, 2 categories", base, 1);
        Grid large = Generator.generate("channels", new Shape(1581, 1581, 1), 1, Map.of("width", 20));
        Grid fourFacies = Generator.generate("channels", image.shape(), 1, Map.of("levees", true, "splays", true));
        PointData wells = wells(Generator.generate("channels", image.shape(), 2), 1000);
        Simulation hundredfold = Simulation.of(image).size(5000, 5000, 1);
        BiConsumer<String, Timing> cost = (name, timing) -> row(name, timing, timing.each() / base.each());
        cost.accept("A grid of 10 times the cells", time(Simulation.of(image).size(1581, 1581, 1), 1, false));
        cost.accept("A grid of 100 times the cells", time(hundredfold, 1, false));
        cost.accept("An image of 10 times the cells", time(Simulation.of(large).size(500, 500, 1), 1, false));
        cost.accept("4 categories", time(Simulation.of(fourFacies), 1, false));
        cost.accept("Continuous", time(Simulation.of(Generator.generate("field", image.shape(), 1)), 1, false));
        cost.accept("1,000 wells", time(Simulation.of(image).hard(wells), 1, false));
        cost.accept("An ensemble on " + threads + " threads", time(Simulation.of(image), threads, false));
        cost.accept("One grid of 100 times the cells on " + threads + " threads", time(hundredfold, threads, true));
    }

    private static Grid channels(int nx, int ny, int nz) {
        return Generator.generate("channels", new Shape(nx, ny, nz), 1);
    }

    private static PointData wells(Grid truth, int count) {
        RandomStream random = RandomStream.of(count);
        Shape shape = truth.shape();
        List<PointData.Sample> samples = IntStream.generate(() -> random.nextInt(shape.cells()))
                .limit(count)
                .mapToObj(cell -> PointData.Sample.at(shape.x(cell), shape.y(cell), 0, truth.value(cell)))
                .toList();
        return new PointData(List.of("value"), samples, List.of());
    }

    /** @param singly whether the threads share one realization at a time, rather than take one each */
    private Timing time(Simulation simulation, int threads, boolean singly) {
        long started = System.nanoTime();
        Job job = simulation.seed(1).resolve();
        Ensemble ensemble = job.ensemble(job.prepare());
        double prepare = since(started);
        double warm = timeEach(ensemble, threads, singly ? 1 : threads);
        return new Timing(
                prepare, timeEach(ensemble, threads, singly ? 1 : threads * (int) Math.ceil(seconds / warm / threads)));
    }

    private double timeEach(Ensemble ensemble, int threads, int batch) {
        long started = System.nanoTime();
        int done = 0;
        do {
            Driver.run(ensemble, IntStream.range(done, done + batch), threads, realization -> {});
            done += batch;
        } while (since(started) < seconds);
        return since(started) / done;
    }

    private static double since(long started) {
        return (double) (System.nanoTime() - started) / 1e9;
    }

    private void heading(String title, String rows, String ratio) {
        out.accept("\n**" + title + "**\n\n| " + rows + " | Preparation, s | A realization, ms | " + ratio
                + " |\n|---|--:|--:|--:|");
    }

    private void row(String name, Timing timing, double ratio) {
        out.accept(String.format(
                Locale.ROOT, "| %s | %.2f | %.1f | %.2f |", name, timing.prepare(), 1000 * timing.each(), ratio));
    }
}
