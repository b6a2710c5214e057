package io.terrazzo.cli;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.ValueType;
import io.terrazzo.io.Formats;
import io.terrazzo.study.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "papers",
        description = "Repeat the papers' comparisons of the methods on an image, beside the published figures.",
        sortOptions = false,
        footer = {"", "Example:", "  terrazzo papers --image channels.npy -n 5 --only rpafsim,ccsim"})
final class PapersCommand extends Subcommand implements Runnable {
    private static final String BEGIN = "<!-- terrazzo papers: begin -->";
    private static final String END = "<!-- terrazzo papers: end -->";

    @Option(names = "--image", required = true, paramLabel = "FILE", description = "The training image.")
    private Path imageFile;

    @Option(names = "--variable", paramLabel = "NAME", description = "Its variable. Default: the first.")
    private @Nullable String variable;

    @Option(names = "--type", paramLabel = "categorical|continuous", description = "Default: told from the image.")
    private @Nullable String type;

    @Option(
            names = {"-n", "--realizations"},
            paramLabel = "COUNT",
            description = "Of each method; 5 times as many for rpafsim's tables and 10 for E-types. Default: 20.")
    private int realizations = 20;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private long seed = 1;

    @Option(
            names = "--template",
            paramLabel = "SIDE",
            description = "RPAFSIM's template. Default: the elbow of the mean variance, as in its paper.")
    private @Nullable Integer template;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "PART",
            description = "Some of the comparisons: rpafsim, conditioning, filtersim, ccsim, defaults.")
    private @Nullable List<String> parts;

    @Option(names = "--markdown", description = "Print Markdown.")
    private boolean markdown;

    @Option(
            names = "--update",
            paramLabel = "FILE",
            description = "Also put the Markdown in a page, between " + BEGIN + " and " + END + ".")
    private @Nullable Path page;

    @Mixin
    private FieldOptions.Reading read;

    @Override
    public void run() {
        Study.Settings settings = new Study.Settings(realizations, seed, template, parts == null ? Study.PARTS : parts);
        if (page != null) {
            String unused = updated(page, ""); // a page without the marks is refused before the work
        }
        Study study = Study.run(image(), settings, step -> err().println("Running " + step));
        print(markdown ? study.markdown() : study.text());
        if (page != null) {
            try {
                Files.writeString(page, updated(page, study.markdown()));
            } catch (IOException e) {
                throw new InputException(page + " cannot be written (" + e.getMessage() + ").", e);
            }
        }
    }

    private Grid image() {
        GridData data = Formats.readGrid(imageFile, read.options());
        data.notes().forEach(note -> err().println("warning: " + imageFile + ": " + FieldOptions.reworded(note)));
        Grid image = data.variables().get(variable == null ? 0 : data.indexOf(variable));
        return type == null ? image : image.as(ValueType.parse(type));
    }

    private static String updated(Path page, String tables) {
        String text;
        try {
            text = Files.readString(page);
        } catch (IOException e) {
            throw new InputException(page + " cannot be read as text; give --update a page that exists.", e);
        }
        int begin = text.indexOf(BEGIN);
        int end = text.indexOf(END, begin);
        if (begin < 0 || end < 0) {
            throw new InputException(
                    page + " has no place for the tables; add the lines " + BEGIN + " and " + END + ".");
        }
        return text.substring(0, begin) + BEGIN + "\n\n" + tables + "\n" + text.substring(end);
    }
}
