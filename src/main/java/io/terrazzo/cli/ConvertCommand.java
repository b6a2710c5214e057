package io.terrazzo.cli;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.PointData;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.io.Formats;
import io.terrazzo.io.GridWriter;
import io.terrazzo.io.convert.Conversion;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "convert",
        sortOptions = false,
        description = "Write a grid or point file in another format, and print the files written.",
        footer = {"", "Example: terrazzo convert image.sgems image.vti --origin 5000,2000 --spacing 50,50"})
final class ConvertCommand extends Subcommand implements Runnable {

    @Parameters(index = "0", paramLabel = "IN", description = "The file to read; its content tells its format.")
    private Path in;

    @Parameters(
            index = "1",
            paramLabel = "OUT",
            description = "The file to write: .npy, .gslib, .png, .tif, .vti, .grdecl, .mf6, .asc or .csv.")
    private Path out;

    @Option(names = "--format", paramLabel = "NAME", description = "The format of OUT, if its extension does not say.")
    private @Nullable String format;

    @Option(names = "--variable", paramLabel = "NAME", description = "Keep only this variable.")
    private @Nullable String variable;

    @Option(names = "--type", paramLabel = "categorical|continuous", description = "Default: told from the values.")
    private @Nullable String type;

    @Option(
            names = "--size",
            paramLabel = "NXxNY[xNZ]",
            description = "The size of a grid whose file has none, or of the grid that points go into.")
    private @Nullable String size;

    @Option(names = "--origin", paramLabel = "X,Y[,Z]", description = "Set the outer corner of the first cell.")
    private @Nullable String origin;

    @Option(names = "--spacing", paramLabel = "DX,DY[,DZ]", description = "Set the size of a cell.")
    private @Nullable String spacing;

    @Option(names = "--force", description = "Replace files that exist.")
    private boolean force;

    @Mixin
    private FieldOptions.Reading read;

    @Override
    public void run() {
        GridWriter writer = format == null ? Formats.writerFor(out) : Formats.writer(format);

        Dataset data =
                Formats.read(in, size == null ? read.options() : read.options().with("size", size));
        Conversion conversion = new Conversion(data);
        if (variable != null) {
            conversion.select(variable);
        }
        if (type != null) {
            conversion.treatAs(ValueType.parse(type));
        }
        if (size != null && data instanceof PointData) {
            conversion.gridSize(Shape.parse(size));
        }
        conversion.place(this::place);
        List<Path> files = conversion.write(writer, out, force);
        conversion.notes().forEach(note -> err().println("note: " + FieldOptions.reworded(note)));
        files.forEach(out()::println);
    }

    private Geometry place(Geometry g) {
        double[] o = triple("--origin", origin, g.x0(), g.y0(), g.z0());
        double[] d = triple("--spacing", spacing, g.dx(), g.dy(), g.dz());
        return g.withOrigin(o[0], o[1], o[2]).withSpacing(d[0], d[1], d[2]);
    }

    private static double[] triple(String option, @Nullable String text, double... values) {
        String[] words = text == null ? new String[0] : text.split(",", -1);
        String remedy = option + " takes two or three numbers, such as 50,50,2, not '" + text + "'.";
        if (words.length == 1 || words.length > 3) {
            throw new InputException(remedy);
        }
        try {
            for (int axis = 0; axis < words.length; axis++) {
                values[axis] = Double.parseDouble(words[axis]);
            }
        } catch (NumberFormatException e) {
            throw new InputException(remedy, e);
        }
        return values;
    }
}
