package io.terrazzo.io.core;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds and reads the maps that stand for JSON objects which Terrazzo wrote itself. */
public final class JsonObjects {
    private JsonObjects() {}

    /** An object from names and values in turn. It keeps their order and their nulls, and takes more. */
    public static Map<String, Object> of(@Nullable Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return object;
    }

    public static String text(Map<String, Object> object, String name) {
        return (String) member(object, name);
    }

    public static int integer(Map<String, Object> object, String name) {
        return number(object, name).intValue();
    }

    public static Number number(Map<String, Object> object, String name) {
        return (Number) member(object, name);
    }

    public static double[] numbers(Map<String, Object> object, String name) {
        return ((List<?>) member(object, name))
                .stream().mapToDouble(item -> ((Number) item).doubleValue()).toArray();
    }

    @SuppressWarnings("unchecked") // as above
    public static List<Map<String, Object>> objects(Map<String, Object> object, String name) {
        return (List<Map<String, Object>>) member(object, name);
    }

    private static Object member(Map<String, Object> object, String name) {
        return Objects.requireNonNull(object.get(name), () -> "The field " + name + " is missing");
    }

    public static Map<String, Object> object(Map<String, Object> object, String name) {
        return Json.members(member(object, name));
    }
}
