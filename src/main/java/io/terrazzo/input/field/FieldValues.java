package io.terrazzo.input.field;

import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.Json;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checked values of a job's fields, by their {@linkplain Field#path paths}. */
public record FieldValues(Map<String, Object> fields) {
    public @Nullable Object get(String path) {
        int dot = path.lastIndexOf('.');
        return dot < 0 ? fields.get(path) : members(path.substring(0, dot)).get(path.substring(dot + 1));
    }

    /** These values with one set, or with null removed. They are not checked again. */
    public FieldValues with(String path, @Nullable Object value) {
        int dot = path.lastIndexOf('.');
        Map<String, Object> changed = new LinkedHashMap<>(dot < 0 ? fields : members(path.substring(0, dot)));
        changed.compute(path.substring(dot + 1), (name, old) -> value);
        return dot < 0 ? new FieldValues(changed) : with(path.substring(0, dot), changed);
    }

    public boolean has(String path) {
        return get(path) != null;
    }

    /** Whether a field asks for anything: it is neither absent, empty nor false. */
    public boolean isSet(String path) {
        return Stream.of(List.of(), Map.of(), false, null).noneMatch(nothing -> Objects.equals(nothing, get(path)));
    }

    public Optional<String> text(String path) {
        return Optional.ofNullable((String) get(path));
    }

    public Optional<Number> number(String path) {
        return Optional.ofNullable((Number) get(path));
    }

    /** A list's numbers, and the defaults where it ends before them. */
    public double[] numbersOver(String path, double... defaults) {
        List<?> given = list(path);
        Arrays.setAll(defaults, i -> i < given.size() ? ((Number) given.get(i)).doubleValue() : defaults[i]);
        return defaults;
    }

    public Optional<Shape> shape(String path) {
        return has(path) ? Optional.of(shapeOf(list(path))) : Optional.empty();
    }

    static Shape shapeOf(List<?> lengths) {
        return Shape.of(lengths.stream()
                .mapToInt(length -> ((Number) length).intValue())
                .toArray());
    }

    /** The items of a list; a single value counts as a list of one. */
    public List<?> list(String path) {
        Object value = get(path);
        return value == null ? List.of() : value instanceof List<?> items ? items : List.of(value);
    }

    /** The members of a field that is an object; none if it is absent. */
    public Map<String, Object> members(String path) {
        return has(path) ? Json.members(get(path)) : Map.of();
    }
}
