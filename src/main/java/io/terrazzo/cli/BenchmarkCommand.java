package io.terrazzo.cli;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.Formats;
import io.terrazzo.job.Methods;
import io.terrazzo.kernel.Kernels;
import io.terrazzo.study.Benchmark;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "benchmark",
        description = "Time the methods on this machine, against " + Benchmark.REFERENCE + " in the same run.",
        sortOptions = false,
        footer = {"", "Example:", "  terrazzo benchmark --image channels.npy --methods mosaic,rpafsim"})
final class BenchmarkCommand extends Subcommand implements Runnable {
    private static final double MOST_SECONDS = 600;

    @Option(names = "--image", paramLabel = "FILE", description = "The training image. Default: generated ones.")
    private @Nullable Path image;

    @Option(names = "--methods", split = ",", paramLabel = "NAME", description = "Default: all.")
    private @Nullable List<String> methods;

    @Option(names = "--seconds", paramLabel = "S", description = "How long each case is timed. Default: 2.")
    private double seconds = 2;

    @Option(names = "--scaling", description = "Instead, show how the default method's cost grows with the job.")
    private boolean scaling;

    @Mixin
    private FieldOptions.Reading read;

    @Override
    public void run() {
        if (!(seconds > 0 && seconds <= MOST_SECONDS)) {
            throw new InputException(
                    "--seconds is " + seconds + "; give more than 0 and at most " + MOST_SECONDS + ".");
        }
        if (scaling && (image != null || methods != null)) {
            throw new InputException(
                    "--scaling generates its own images for the default method; leave out --image and --methods.");
        }
        List<String> names = (methods == null
                        ? Methods.all().stream()
                        : methods.stream().map(Methods::named))
                .map(method -> method.info().name())
                .toList();
        Grid grid =
                image == null ? null : Formats.readGrid(image, read.options()).first();
        int cores = Runtime.getRuntime().availableProcessors();
        out().println("Java " + Runtime.version().feature() + ", " + cores + " cores, " + Kernels.fastest());
        Benchmark benchmark = new Benchmark(seconds, out()::println);
        if (scaling) {
            benchmark.scaling(cores);
        } else if (grid == null) {
            benchmark.onGeneratedImages(names);
        } else {
            benchmark.compare(String.valueOf(image), grid, names);
        }
    }
}
