package io.terrazzo.analysis.measure;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.analysis.Analysis;
import io.terrazzo.analysis.Realizations;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import java.util.List;
import java.util.Map;

/** Grids whose figures can be worked out on paper. */
public final class Cases {
    public interface Rule {
        double at(int x, int y, int z);
    }

    private Cases() {}

    public static Grid grid(Shape shape, Rule rule) {
        return Grid.of("v", shape, Geometry.UNIT, values(shape, rule).values());
    }

    public static ContinuousGrid values(Shape shape, Rule rule) {
        float[] values = new float[shape.cells()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = (float) rule.at(shape.x(cell), shape.y(cell), shape.z(cell));
        }
        return new ContinuousGrid("v", shape, Geometry.UNIT, values);
    }

    /** Rows of digits, with a dot for an unknown cell. */
    public static Grid drawn(String... rows) {
        return grid(
                new Shape(rows[0].length(), rows.length, 1),
                (x, y, z) -> rows[y].charAt(x) == '.' ? Double.NaN : rows[y].charAt(x) - '0');
    }

    public static Grid noise(Shape shape, int categories, long seed) {
        RandomStream random = RandomStream.of(seed);
        return grid(shape, (x, y, z) -> random.nextInt(categories));
    }

    static ClassifiedGrid classified(Grid grid) {
        return new Classifier(grid, null, Map.of()).classify(grid, "grid");
    }

    public static Realizations ensemble(String name, Grid... grids) {
        return Realizations.of(name, grids.length, index -> grids[index]);
    }

    public static Analysis analysis(Grid image, Realizations... ensembles) {
        return Analysis.of(image, List.of(ensembles), Analysis.Options.DEFAULT);
    }

    /** The figures of one ensemble. */
    public static JsonNode figures(Grid image, Grid... realizations) {
        return analysis(image, ensemble("e", realizations)).toJson().at("/ensembles/0");
    }
}
