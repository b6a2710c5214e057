package io.terrazzo.job;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.io.core.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The fields of a job document. One walk checks them, gives each its one canonical form, and renames the files. */
final class Schema {
    static final int MOST_REALIZATIONS = 100_000_000;
    private static final int MOST_WEIGHT = 1000;
    private static final List<String> JOB = List.of(("image variable type method size origin spacing epsg realizations"
                    + " seed parameters hard soft softWeight mask proportions verticalProportions arealProportions"
                    + " zones trend carry sources properties read")
            .split(" "));

    private final UnaryOperator<String> rename;

    /** Checks the value of one field, whose path is for messages. */
    private interface Rule {
        Object check(Object value, String path);
    }

    Schema(UnaryOperator<String> rename) {
        this.rename = rename;
    }

    Map<String, Object> job(Map<String, ?> given) {
        return members(given, "", this::jobField);
    }

    private Object jobField(Object value, String path) {
        return switch (path) {
            case "image", "mask", "verticalProportions", "arealProportions" -> file(value, path);
            case "hard", "soft" -> value instanceof List<?> ? list(value, path, this::file) : file(value, path);
            case "variable", "method" -> text(value, path);
            case "type" -> ValueType.parse(text(value, path)).toString();
            case "size" -> size(value, path);
            case "origin", "spacing" -> coordinates(value, path);
            case "realizations" -> whole(value, path, 1, MOST_REALIZATIONS);
            case "seed" -> whole(value, path, Long.MIN_VALUE, Long.MAX_VALUE);
            case "parameters" -> members(value, path, Schema::parameter);
            case "epsg" -> whole(value, path, 0, Integer.MAX_VALUE);
            case "read" -> readOptions(value, path);
            case "softWeight" -> between(value, path, MOST_WEIGHT);
            case "proportions" -> shares(value, path);
            case "zones" -> list(value, path, (zone, at) -> required(members(zone, at, this::zoneField), at, "layers"));
            case "trend" -> required(members(value, path, this::trendField), path, "image", "grid");
            case "carry" -> list(value, path, Schema::text);
            case "sources" -> flag(value, path);
            case "properties" -> byCode(value, path, (row, at) -> members(row, at, Schema::number));
            default -> throw unknown(path, JOB);
        };
    }

    private Object zoneField(Object value, String path) {
        return switch (lastName(path)) {
            case "layers" -> layers(value, path);
            case "proportions" -> shares(value, path);
            case "map" -> file(value, path);
            default -> throw unknown(path, List.of("layers", "proportions", "map"));
        };
    }

    private Object trendField(Object value, String path) {
        return switch (lastName(path)) {
            case "image", "grid" -> file(value, path);
            case "weight" -> between(value, path, MOST_WEIGHT);
            default -> throw unknown(path, List.of("image", "grid", "weight"));
        };
    }

    /** A reference alone, or with the options that settle how to read it. */
    private Object file(Object value, String path) {
        if (!(value instanceof Map<?, ?>)) {
            return rename.apply(text(value, path));
        }
        Map<String, Object> file = members(value, path, (option, at) -> switch (lastName(at)) {
            case "file" -> rename.apply(text(option, at));
            case "variable" -> text(option, at);
            case "categories" -> list(option, at, Schema::number);
            case "read" -> readOptions(option, at);
            default -> throw unknown(at, List.of("file", "variable", "categories", "read"));
        });
        return required(file, path, "file").size() == 1
                ? file.values().iterator().next()
                : file;
    }

    private static Map<String, Object> readOptions(Object value, String path) {
        Map<String, Object> options = members(value, path, (option, at) -> String.valueOf(parameter(option, at)));
        try {
            ReadOptions unused = JobFiles.readOptions(options);
        } catch (InputException e) {
            throw e.blaming(path);
        }
        return options;
    }

    private static String lastName(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    private static Map<String, Object> members(Object value, String path, Rule rule) {
        if (!(value instanceof Map<?, ?> given)) {
            throw wrong(value, path, "an object in braces");
        }
        Map<String, Object> checked = new LinkedHashMap<>();
        given.forEach((name, member) -> {
            if (member != null) {
                checked.put(name.toString(), rule.check(member, (path.isEmpty() ? "" : path + ".") + name));
            }
        });
        return Collections.unmodifiableMap(checked);
    }

    private static Map<String, Object> required(Map<String, Object> members, String path, String... names) {
        for (String name : names) {
            if (!members.containsKey(name)) {
                throw InputException.in(path + "." + name, "'" + path + "' also needs '" + name + "'.");
            }
        }
        return members;
    }

    private static List<Object> list(Object value, String path, Rule rule) {
        if (!(value instanceof List<?> || value.getClass().isArray())) {
            throw wrong(value, path, "a list in square brackets");
        }
        List<Object> checked = new ArrayList<>();
        for (Object item : value instanceof List<?> items ? items : Json.asList(value)) {
            checked.add(rule.check(item == null ? "null" : item, path));
        }
        return Collections.unmodifiableList(checked);
    }

    private static Map<String, Object> shares(Object value, String path) {
        return byCode(value, path, (share, at) -> between(share, at, 1));
    }

    private static Map<String, Object> byCode(Object value, String path, Rule rule) {
        Map<String, Object> checked = new LinkedHashMap<>();
        members(value, path, rule).forEach((code, member) -> {
            if (checked.put(CategoricalGrid.label(code(code, path)), member) != null) {
                throw InputException.in(path, "'" + path + "' names the code " + code + " twice; give it once.");
            }
        });
        return Collections.unmodifiableMap(checked);
    }

    private static float code(String text, String path) {
        try {
            return Float.parseFloat(text);
        } catch (NumberFormatException e) {
            throw InputException.in(path, "'" + text + "' in '" + path + "' is not a code; use the image's numbers.");
        }
    }

    private static List<Long> size(Object value, String path) {
        try {
            Shape shape = value instanceof String text
                    ? Shape.parse(text)
                    : Shape.of(axes(value, path, (length, at) -> whole(length, at, 1, Integer.MAX_VALUE)).stream()
                            .mapToInt(length -> ((Number) length).intValue())
                            .toArray());
            return Arrays.stream(shape.toArray()).asLongStream().boxed().toList();
        } catch (InputException e) {
            throw e.blaming(path);
        }
    }

    private static List<Object> coordinates(Object value, String path) {
        return axes(value, path, Schema::number);
    }

    private static List<Object> axes(Object value, String path, Rule rule) {
        List<Object> axes = list(value, path, rule);
        if (axes.size() < 2 || axes.size() > 3) {
            throw wrong(value, path, "two or three numbers, for x, y and z");
        }
        return axes;
    }

    private static List<Object> layers(Object value, String path) {
        List<Object> ends = list(value, path, (layer, at) -> whole(layer, at, 0, Integer.MAX_VALUE));
        if (ends.size() != 2 || (Long) ends.get(0) > (Long) ends.get(1)) {
            throw wrong(value, path, "its lowest and highest layer, as in [0, 4]");
        }
        return ends;
    }

    private static Object parameter(Object value, String path) {
        if (value instanceof Integer number) {
            return number.longValue();
        }
        return value instanceof Number || value instanceof Boolean ? value : text(value, path);
    }

    private static String text(Object value, String path) {
        if (value instanceof String text && !text.isBlank()) {
            return text;
        }
        throw wrong(value, path, "text that is not empty");
    }

    private static Object flag(Object value, String path) {
        if (value instanceof Boolean) {
            return value;
        }
        throw wrong(value, path, "true or false");
    }

    private static double number(Object value, String path) {
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw wrong(value, path, "a number");
    }

    private static double between(Object value, String path, int most) {
        double number = number(value, path);
        if (number < 0 || number > most) {
            throw wrong(value, path, "a number from 0 to " + most);
        }
        return number;
    }

    private static long whole(Object value, String path, long least, long most) {
        if (value instanceof Number number
                && number.doubleValue() == (double) number.longValue()
                && number.longValue() >= least
                && number.longValue() <= most) {
            return number.longValue();
        }
        throw wrong(value, path, "a whole number" + (least == Long.MIN_VALUE ? "" : " from " + least + " to " + most));
    }

    private static InputException wrong(Object value, String path, String wanted) {
        String shown = Json.compact(value);
        shown = shown.length() > 60 ? shown.substring(0, 60) + "..." : shown;
        return InputException.in(path, "'" + path + "' cannot be " + shown + "; it takes " + wanted + ".");
    }

    private static InputException unknown(String path, List<String> known) {
        return InputException.in(
                path, "There is no field '" + path + "'; choose from " + String.join(", ", known) + ".");
    }
}
