package io.terrazzo.io.gslib;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.CellOrder;
import io.terrazzo.io.core.FormatReader;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.table.TableReader;
import io.terrazzo.io.text.TextValues;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** geone's text images: comment keys such as {@code # NX 300}, a row of names, and the values. */
public final class GeoneReader implements FormatReader {
    @Override
    public boolean recognizes(OpenFile input) {
        return Numbers.isNumber(keys(input.firstLines()).getOrDefault("NX", ""));
    }

    @Override
    public Dataset read(OpenFile input) throws IOException {
        List<String> lines = input.firstLines();
        Map<String, String> keys = keys(lines);
        Shape shape = OpenFile.shape(number(keys, "NX", 1), number(keys, "NY", 1), number(keys, "NZ", 1));
        Geometry place = Geometry.UNIT
                .withOrigin(number(keys, "OX", 0), number(keys, "OY", 0), number(keys, "OZ", 0))
                .withSpacing(number(keys, "SX", 1), number(keys, "SY", 1), number(keys, "SZ", 1));
        CellOrder order = CellOrder.parse(keys.getOrDefault("SORTING", "+X+Y+Z"));
        int at = comments(lines);
        List<String> names = at < lines.size() ? words(lines.get(at)) : List.of();
        if (names.isEmpty() || Numbers.isNumber(names.get(0))) {
            throw new InputException("The names of the variables must follow the comments, on line " + (at + 1) + ".");
        }
        float[] values = new TextValues(input, at + 1).read(shape, names.size());
        return input.data(input.grids(names, shape, place, order, values));
    }

    /** The number of lines up to the end of the first comments, which may follow a title. */
    private static int comments(List<String> lines) {
        boolean begun = false;
        for (int at = 0; at < lines.size(); at++) {
            String line = GslibHeading.trim(lines.get(at));
            if (begun && !line.isEmpty() && !line.startsWith("#")) {
                return at;
            }
            begun |= line.startsWith("#");
            if (!begun && at >= TableReader.MOST_TITLE_ROWS) {
                return 0;
            }
        }
        return begun ? lines.size() : 0;
    }

    private static List<String> words(String line) {
        return GslibHeading.words(GslibHeading.trim(line));
    }

    private static Map<String, String> keys(List<String> lines) {
        Map<String, String> keys = new HashMap<>();
        for (String line : lines.subList(0, comments(lines))) {
            List<String> words = line.contains("#") ? words(line.replaceFirst("#[,;]?", " ")) : List.of();
            if (words.size() >= 2) {
                String key = words.get(0).toUpperCase(Locale.ROOT);
                keys.put(key, String.join("", words.subList(1, key.equals("SORTING") ? words.size() : 2)));
            }
        }
        return keys;
    }

    private static double number(Map<String, String> keys, String key, double otherwise) {
        String value = keys.get(key);
        return value == null ? otherwise : Numbers.require(value, "mend the key " + key);
    }
}
