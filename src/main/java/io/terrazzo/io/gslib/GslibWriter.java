package io.terrazzo.io.gslib;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.FormatWriter;
import io.terrazzo.io.core.Names;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** GSLIB text under the heading {@code nx ny nz [dx dy dz x0 y0 z0]}, with NaN for unknown cells. */
public final class GslibWriter extends FormatWriter {
    public GslibWriter() {
        super("gslib", "gslib", "text/plain", Holds.GEOMETRY, Holds.SEVERAL_VARIABLES);
    }

    @Override
    public void write(GridData data, OutputStream out) throws IOException {
        Shape shape = data.first().shape();
        Geometry g = data.first().geometry();
        String place = Numbers.join(g.dx(), g.dy(), g.dz(), g.x0(), g.y0(), g.z0());
        String size = Numbers.join(shape.nx(), shape.ny(), shape.nz());
        TextOutput text = new TextOutput(out);
        heading(text, place.equals("1 1 1 0 0 0") ? size : size + " " + place, data.names());
        List<IntFunction<String>> columns = new ArrayList<>();
        for (Grid variable : data.variables()) {
            columns.add(TextOutput.speller(variable, "NaN"));
        }
        text.table(shape.cells(), columns, ' ');
        text.flush();
    }

    public static void heading(TextOutput text, String title, List<String> names) throws IOException {
        text.line(title);
        text.line(Integer.toString(names.size()));
        for (String name : Names.distinct(names)) {
            boolean hasLetter = name.codePoints().anyMatch(Character::isLetter);
            text.line(hasLetter && !Numbers.isNumber(name) ? name : Names.DEFAULT + " " + name);
        }
    }
}
