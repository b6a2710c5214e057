package io.terrazzo.io.raster;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.CellOrder;
import io.terrazzo.io.core.FormatReader;
import io.terrazzo.io.core.Names;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.gslib.GslibHeading;
import io.terrazzo.io.text.TextValues;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Esri ASCII rasters: keys, and then rows from north to south. */
public final class EsriReader implements FormatReader {
    private static final Pattern KEY =
            Pattern.compile("ncols|nrows|[xy]llcorner|[xy]llcenter|cellsize|dx|dy|nodata_value");

    private record Heading(Map<String, String> keys, int lines) {
        static Heading of(List<String> lines) {
            Map<String, String> keys = new HashMap<>();
            int count = 0;
            for (; count < lines.size(); count++) {
                List<String> words = GslibHeading.words(lines.get(count));
                String key = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
                if (KEY.matcher(key).matches() && words.size() > 1) {
                    keys.put(key, words.get(1));
                } else if (!key.isEmpty() && (!keys.isEmpty() || Numbers.isNumber(key))) {
                    break;
                }
            }
            return new Heading(keys, count);
        }

        double number(String key) {
            String value = keys.get(key);
            if (value == null) {
                throw new InputException("The heading of this Esri raster lacks the key " + key + ".");
            }
            return Numbers.require(value, "mend the key " + key);
        }

        double spacing(String axis) {
            return number(keys.containsKey("d" + axis) ? "d" + axis : "cellsize");
        }

        double corner(String axis) {
            return keys.containsKey(axis + "llcenter")
                    ? number(axis + "llcenter") - spacing(axis) / 2
                    : number(axis + "llcorner");
        }

        float[] noData() {
            String value = keys.get("nodata_value");
            if (value == null) {
                return new float[0];
            }
            return new float[] {Numbers.isNumber(value) ? (float) number("nodata_value") : Float.NaN};
        }
    }

    @Override
    public boolean recognizes(OpenFile input) {
        return Heading.of(input.firstLines()).keys().containsKey("ncols");
    }

    @Override
    public Dataset read(OpenFile input) throws IOException {
        Heading h = Heading.of(input.firstLines());
        Shape shape = OpenFile.shape(h.number("ncols"), h.number("nrows"), 1);
        Geometry place = new Geometry(h.corner("x"), h.corner("y"), 0, h.spacing("x"), h.spacing("y"), 1, 0);
        float[] values = new TextValues(input, h.lines()).read(shape, 1);
        return input.data(input.grids(List.of(Names.DEFAULT), shape, place, CellOrder.RASTER, values, h.noData()));
    }
}
