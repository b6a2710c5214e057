package io.terrazzo.cli;

import io.terrazzo.analysis.Analysis;
import io.terrazzo.analysis.Realizations;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.Formats;
import io.terrazzo.io.GridWriter;
import io.terrazzo.store.Disk;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "analyze",
        description = "Measure ensembles against their training image, and write a report.",
        sortOptions = false,
        footer = {"", "Example:", "  terrazzo analyze --image channels.npy run other-run --out report.html"})
final class AnalyzeCommand extends Subcommand implements Callable<Integer> {
    private static final Path DEFAULT_REPORT = Path.of("report.html");
    private static final int REPORT_START = 256;

    @Mixin
    private AnalyzeInputs inputs;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The HTML report. Default: report.html, or none with --json.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print every figure as JSON, in place of the table.")
    private boolean json;

    @Option(
            names = "--channel",
            paramLabel = "CODE",
            description = "The category for dead ends and the E-type. Default: the second commonest.")
    private @Nullable Float channel;

    @Option(names = "--names", paramLabel = "CODE=NAME", split = ",", description = "What to call the categories.")
    private Map<Float, String> names = new LinkedHashMap<>();

    @Option(
            names = "--maps",
            paramLabel = "DIR",
            description = "Also write the E-type, probability and uncertainty maps as grids.")
    private @Nullable Path maps;

    @Option(names = "--format", paramLabel = "NAME", description = "The format of those maps. Default: npy.")
    private String format = "npy";

    @Option(names = "--force", description = "Replace files that are not earlier reports.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        Path report = out != null || json ? out : DEFAULT_REPORT;
        if (report != null) {
            claim(report);
        }
        AnalyzeInputs.Loaded loaded =
                inputs.load(warning -> err().println("warning: " + FieldOptions.reworded(warning)));
        Analysis analysis = analyse(loaded.image(), loaded.ensembles());
        print(json ? analysis.toJson().toPrettyString() + "\n" : analysis.text());
        if (report != null) {
            write(report, analysis.html());
            err().println("Wrote " + report);
        }
        return 0;
    }

    private Analysis analyse(Grid image, List<Realizations> ensembles) throws IOException {
        Analysis.Options options = options(ensembles);
        long total = ensembles.stream().mapToLong(Realizations::count).sum();
        try (Progress progress = new Progress(err(), Progress.onTerminal(), total, "Analysing")) {
            return Analysis.of(
                    image,
                    ensembles.stream().map(each -> counted(each, progress)).toList(),
                    options);
        }
    }

    private static Realizations counted(Realizations ensemble, Progress progress) {
        IntFunction<Grid> reader = index -> {
            progress.step();
            return ensemble.reader().apply(index);
        };
        return new Realizations(ensemble.name(), ensemble.count(), reader, ensemble.labels(), ensemble.hard());
    }

    private Analysis.Options options(List<Realizations> ensembles) throws IOException {
        Analysis.Options options = Analysis.Options.DEFAULT.withNames(names);
        options = channel == null ? options : options.withChannel(channel);
        GridWriter writer = Formats.writer(format);
        Path folder = maps;
        if (folder == null) {
            return options;
        }
        claimFolder(folder);
        return options.withMaps((grids, position) -> {
            String prefix = ensembles.size() == 1 ? "" : position + "-";
            for (Grid map : grids.variables()) {
                Formats.write(GridData.of(map), folder.resolve(prefix + map.name() + "." + writer.extension()));
            }
        });
    }

    /** An earlier report can be made again, so only other files are protected. */
    private void claim(Path report) throws IOException {
        if (Files.isDirectory(report)) {
            throw new InputException(report + " is a folder; give --out the name of a file, such as report.html.");
        }
        if (Files.isRegularFile(report) && !force) {
            try (InputStream in = Files.newInputStream(report)) {
                String start = new String(in.readNBytes(REPORT_START), StandardCharsets.UTF_8);
                if (!start.isEmpty() && !Analysis.isReport(start)) {
                    throw new InputException(
                            report + " exists and is not a report; choose another --out, or give --force.");
                }
            }
        }
    }

    private void claimFolder(Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(folder + " is a file; give --maps a folder.");
        }
        if (Files.exists(folder) && !Disk.list(folder).isEmpty() && !force) {
            throw new InputException(folder + " is not empty; give --maps another folder, or give --force.");
        }
    }

    private static void write(Path report, String html) {
        try {
            Path folder = report.toAbsolutePath().resolveSibling("");
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(report, html);
        } catch (IOException e) {
            throw new InputException(report + " cannot be written (" + e.getMessage() + "); choose another --out.", e);
        }
    }
}
