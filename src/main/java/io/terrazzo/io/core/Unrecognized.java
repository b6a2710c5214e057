package io.terrazzo.io.core;

import io.terrazzo.grid.InputException;
import java.util.List;
import java.util.Map;

/** Says what a file that no reader takes seems to be, and what to do with it. */
public final class Unrecognized {
    private static final Map<String, String> BY_MAGIC = Map.of(
            "\u001f\u008b", "This file is compressed; unpack it with gunzip.",
            "\u00d0\u00cf\u0011\u00e0", "This is an old or encrypted Excel workbook; save it as .xlsx or CSV.",
            "\u0089HDF", "This is HDF5 or netCDF; save the array as .npy or GeoTIFF.",
            "CDF\u0001", "This is netCDF; save the array as .npy or GeoTIFF.",
            "\u00b2\u0011\u0017]", "This is SGeMS's binary format; export the object as GSLIB.",
            "II+\0", "This is a BigTIFF; save it as an ordinary TIFF (gdal_translate -co BIGTIFF=NO).",
            "MM\0+", "This is a BigTIFF; save it as an ordinary TIFF (gdal_translate -co BIGTIFF=NO).");

    private Unrecognized() {}

    public static InputException error(OpenFile input) {
        for (Map.Entry<String, String> kind : BY_MAGIC.entrySet()) {
            if (input.startsWith(kind.getKey())) {
                return new InputException(kind.getValue());
            }
        }
        List<String> lines =
                input.firstLines().stream().filter(line -> !line.isBlank()).toList();
        if (lines.isEmpty()) {
            return new InputException("The file is empty.");
        }
        String formats = "The format is not recognized. Grids may be GSLIB, SGeMS, geone, .npy, PNG, TIFF, Esri ASCII,"
                + " VTK or GRDECL, and points Geo-EAS, CSV or .xlsx.";
        if (lines.stream().limit(5).anyMatch(line -> line.indexOf('\0') >= 0 || line.indexOf('\ufffd') >= 0)) {
            return new InputException(formats);
        }
        return new InputException(formats + " It begins " + OpenFile.quote(lines.get(0))
                + "; if it is a table without x and y headings, name them with `read.columns: x=NAME,y=NAME`.");
    }
}
