package io.terrazzo.job;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.input.field.Field;
import io.terrazzo.input.field.FieldTypes;
import io.terrazzo.input.field.OptionWords;
import io.terrazzo.input.file.Categories;
import io.terrazzo.input.file.InputFile;
import io.terrazzo.io.core.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Porosity, permeability and the like for each facies. */
public final class PropertyTable {
    private static final String FIELD = "properties";

    static final Field ROW = Field.of(
                    FIELD,
                    FieldTypes.byCode(FieldTypes.mapOf(FieldTypes.NUMBER)).repeated("json", PropertyTable::parse),
                    "--property NAME:CODE=VALUE,...")
            .described("Properties", "A value for each facies, as in PORO:0=0.05,1=0.25.");

    /** By name, the value for each category. */
    private final Map<String, float[]> properties = new LinkedHashMap<>();

    /** Checks the job's table against a grid that has the image's categories. */
    public PropertyTable(JobDocument document, Grid facies) {
        Map<String, Object> table = document.members(FIELD);
        if (table.isEmpty()) {
            return;
        }
        Categories categories = Categories.of(facies, FIELD);
        table.forEach((code, row) -> Json.members(row).forEach((name, value) -> {
            float[] column = properties.computeIfAbsent(name, absent -> unset(categories.count()));
            column[categories.category(code, FIELD)] = ((Number) value).floatValue();
        }));
        properties.forEach((name, column) -> check(name, column, categories.image()));
    }

    private static Object parse(List<String> words, @Nullable Object old) {
        Map<String, Map<String, Object>> rows = new LinkedHashMap<>();
        Json.members(old == null ? Map.of() : old)
                .forEach((code, row) -> rows.put(code, new LinkedHashMap<>(Json.members(row))));
        for (String word : words) {
            String[] property = OptionWords.halves(word, ':', "PORO:0=0.05,1=0.25");
            OptionWords.numbersByCode(property[1])
                    .forEach((code, value) -> rows.computeIfAbsent(code, absent -> new LinkedHashMap<>())
                            .put(property[0], value));
        }
        return rows;
    }

    private static float[] unset(int categories) {
        float[] column = new float[categories];
        Arrays.fill(column, Float.NaN);
        return column;
    }

    private static void check(String name, float[] column, CategoricalGrid facies) {
        if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,7}")) {
            throw error(name, "needs a name that flow simulators take: a letter and up to 7 letters or digits.");
        }
        String keyword = name.toUpperCase(Locale.ROOT);
        for (int k = 0; k < column.length; k++) {
            String code = CategoricalGrid.label(facies.codes()[k]);
            if (!Float.isFinite(column[k])) {
                throw error(
                        name, "has no value for the code " + code + "; give one for " + InputFile.codes(facies) + ".");
            }
            if ((keyword.equals("PORO") || keyword.equals("NTG")) && (column[k] < 0 || column[k] > 1)) {
                throw error(name, "is " + column[k] + " for the code " + code + "; give a fraction from 0 to 1.");
            }
            if (keyword.startsWith("PERM") && column[k] < 0) {
                throw error(name, "is " + column[k] + " for the code " + code + "; it cannot be negative.");
            }
        }
    }

    private static InputException error(String name, String complaint) {
        return InputException.in(FIELD, "The property '" + name + "' " + complaint);
    }

    void requireOtherNames(List<String> variables) {
        Set<String> taken = new HashSet<>();
        variables.forEach(name -> taken.add(name.toUpperCase(Locale.ROOT)));
        for (String name : properties.keySet()) {
            if (!taken.add(name.toUpperCase(Locale.ROOT))) {
                throw error(
                        name, "has the name of another output; rename it, or leave that variable out with `carry`.");
            }
        }
    }

    int size() {
        return properties.size();
    }

    /** Each property over a realization; masked cells stay unknown. */
    public List<Grid> over(Grid realization) {
        List<Grid> grids = new ArrayList<>();
        properties.forEach((name, column) -> {
            float[] values = new float[realization.shape().cells()];
            for (int cell = 0; cell < values.length; cell++) {
                values[cell] = realization.known(cell) ? column[(int) realization.raw(cell)] : Float.NaN;
            }
            grids.add(new ContinuousGrid(name, realization.shape(), realization.geometry(), values));
        });
        return grids;
    }
}
