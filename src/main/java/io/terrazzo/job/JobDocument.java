package io.terrazzo.job;

import io.terrazzo.grid.Shape;
import io.terrazzo.input.field.FieldValues;
import io.terrazzo.io.core.Json;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What to simulate, as the JSON of docs/jobs.md. Immutable, and well formed; {@link Job#resolve} checks the rest. */
public final class JobDocument {
    public static final JobDocument EMPTY = new JobDocument(Map.of());

    final FieldValues values;

    private JobDocument(Map<String, Object> fields) {
        values = new FieldValues(fields);
    }

    public static JobDocument parse(String json) {
        return of(Json.parse(json));
    }

    /** A document from JSON that is already parsed into maps and lists. */
    public static JobDocument of(Map<String, ?> fields) {
        return checked(fields, UnaryOperator.identity());
    }

    private static JobDocument checked(Map<String, ?> fields, UnaryOperator<String> rename) {
        return new JobDocument(Json.members(JobFields.DOCUMENT.check(fields, "", rename)));
    }

    /** This document with a field set, or with null removed. */
    public JobDocument with(String field, @Nullable Object value) {
        Map<String, @Nullable Object> changed = new LinkedHashMap<>(toMap());
        changed.put(field, value);
        return of(changed);
    }

    /** The files that this document names, each once: paths, or the ids of uploads. */
    public List<String> files() {
        Set<String> files = new LinkedHashSet<>();
        JobDocument unused = withFiles(file -> {
            files.add(file);
            return file;
        });
        return List.copyOf(files);
    }

    /** This document with every file renamed, for instance from a path to the id of its upload. */
    public JobDocument withFiles(UnaryOperator<String> rename) {
        return checked(toMap(), rename);
    }

    public String method() {
        return values.text("method").orElse(Methods.DEFAULT);
    }

    public int realizations() {
        return values.number("realizations").map(Number::intValue).orElse(1);
    }

    public Optional<Long> seed() {
        return values.number("seed").map(Number::longValue);
    }

    public Optional<Shape> size() {
        return values.shape("size");
    }

    public boolean has(String field) {
        return toMap().containsKey(field);
    }

    /** The members of a field that is an object; none if it is absent. */
    public Map<String, Object> members(String field) {
        return values.members(field);
    }

    /** The fields as maps, lists, text, numbers and booleans, to embed in other JSON. */
    public Map<String, Object> toMap() {
        return values.fields();
    }

    public String toJson() {
        return Json.compact(toMap());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JobDocument document && values.equals(document.values);
    }

    @Override
    public int hashCode() {
        return toMap().hashCode();
    }

    @Override
    public String toString() {
        return toJson();
    }
}
