package io.terrazzo.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.terrazzo.io.Formats;
import io.terrazzo.io.convert.Inspection;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        sortOptions = false,
        description = "Show what is understood of a grid or point file.",
        footer = {
            "",
            "Reads GSLIB, SGeMS, Geo-EAS and geone text, .npy, PNG, TIFF, GeoTIFF, Esri ASCII, VTK image data, GRDECL,"
                    + " MODFLOW arrays, and points or borehole intervals in CSV or .xlsx."
        })
final class InspectCommand extends Subcommand implements Callable<Integer> {

    @Parameters(paramLabel = "FILE", description = "The file; its content tells its format.")
    private Path file;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Mixin
    private FieldOptions.Reading read;

    @Option(names = "--size", paramLabel = "NXxNY[xNZ]", description = "The same as --input-size.")
    private @Nullable String size;

    @Override
    public Integer call() throws JsonProcessingException {
        Inspection inspection = Inspection.of(Formats.read(
                file, size == null ? read.options() : read.options().with("size", size)));
        print(FieldOptions.reworded(json ? toJson(inspection) + "\n" : inspection.text()));
        return 0;
    }

    /** In ASCII, so that names survive whatever the terminal's encoding. */
    private static String toJson(Inspection inspection) throws JsonProcessingException {
        return JsonMapper.builder()
                .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
                .build()
                .writeValueAsString(inspection.toMap());
    }
}
