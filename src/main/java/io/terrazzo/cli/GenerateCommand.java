package io.terrazzo.cli;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.Formats;
import io.terrazzo.simulate.MethodInfo;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "generate",
        description = "Make a training image: channels, fractures, lenses or a continuous field.",
        sortOptions = false)
final class GenerateCommand extends Subcommand implements Runnable {
    private final Map<String, String> options = new LinkedHashMap<>();

    @Parameters(paramLabel = "KIND", description = "channels, fractures, lenses or field.")
    private String kind;

    @Option(
            names = "--size",
            paramLabel = "NXxNY[xNZ]",
            defaultValue = "250x250",
            description = "Cells along each axis; 300x1x80 is a vertical section. Default: ${DEFAULT-VALUE}.")
    private String size;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            required = true,
            description = "The file to write, in the format of its extension.")
    private Path out;

    @Option(names = "--seed", paramLabel = "N", defaultValue = "1", description = "Default: ${DEFAULT-VALUE}.")
    private long seed;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Any option of the kind; see below.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--force", description = "Overwrite the file if it exists.")
    private boolean force;

    @Option(names = "--proportion", paramLabel = "SHARE", description = "Short for --set proportion=SHARE.")
    void proportion(String value) {
        options.put("proportion", value);
    }

    @Option(names = "--width", paramLabel = "CELLS", description = "Short for --set width=CELLS.")
    void width(String value) {
        options.put("width", value);
    }

    @Option(names = "--wavelength", paramLabel = "CELLS", description = "Short for --set wavelength=CELLS.")
    void wavelength(String value) {
        options.put("wavelength", value);
    }

    @Option(names = "--direction", paramLabel = "DEGREES", description = "Short for --set direction=DEGREES.")
    void direction(String value) {
        options.put("direction", value);
    }

    @Spec
    void listKindsInHelp(CommandSpec command) {
        command.usageMessage().sectionMap().put(UsageMessageSpec.SECTION_KEY_FOOTER, GenerateCommand::kinds);
    }

    @Override
    public void run() {
        Shape shape = Shape.parse(size);
        options.putAll(settings);
        Map<String, Object> resolved = Generator.resolve(kind, shape, options).toJson();
        Formats.writerFor(out); // refuses an unknown extension before the work
        if (Files.exists(out) && !force) {
            throw new InputException(out + " already exists; choose another name, or add --force to overwrite it.");
        }
        Grid image = Generator.generate(kind, shape, seed, options);
        Formats.write(GridData.of(image), out);
        err().printf("Wrote %s: %s, %s, seed %d, %s%s%n", out, kind, shape, seed, resolved, proportions(image));
    }

    private static String proportions(Grid image) {
        StringBuilder text = new StringBuilder();
        if (image instanceof CategoricalGrid facies) {
            double[] shares = facies.proportions();
            for (int category = 0; category < shares.length; category++) {
                String code = CategoricalGrid.label(facies.codes()[category]);
                text.append(String.format(Locale.ROOT, "%n  facies %s: %.3f", code, shares[category]));
            }
        }
        return text.toString();
    }

    private static String kinds(Help help) {
        StringBuilder text = new StringBuilder();
        for (MethodInfo info : Generator.kinds()) {
            Map<String, String> rows = new LinkedHashMap<>();
            info.parameters().forEach(option -> rows.put(option.name(), option.help()));
            text.append(String.format("%n%s: %s%n%s", info.name(), info.summary(), help.createTextTable(rows)));
        }
        return text.toString();
    }
}
