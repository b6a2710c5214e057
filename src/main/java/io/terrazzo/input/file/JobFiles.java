package io.terrazzo.input.file;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.PointData;
import io.terrazzo.input.field.Field;
import io.terrazzo.input.field.Field.Trait;
import io.terrazzo.input.field.FieldTypes;
import io.terrazzo.input.field.FieldValues;
import io.terrazzo.io.Formats;
import io.terrazzo.io.core.Json;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads the files of one job, each once, and collects what was decided and found on the way. */
public final class JobFiles {

    private final FieldValues values;
    private FieldValues resolved;
    private final FileSource sources;
    private final Map<String, Dataset> loaded = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Object> notes = new LinkedHashMap<>();

    public JobFiles(FieldValues values, FileSource sources) {
        this.values = values;
        this.sources = sources;
        // The image leads a resolved job.
        resolved = new FieldValues(Map.of()).with("image", values.get("image"));
        values.fields().forEach(this::resolve);
    }

    public FieldValues values() {
        return values;
    }

    /** The files of a field; none if it is absent. */
    public List<InputFile> files(Field field) {
        return values.list(field.path()).stream()
                .map(value -> file(field, value))
                .toList();
    }

    /** Reads what a field names, by a reference alone or with options. */
    public InputFile file(Field field, @Nullable Object value) {
        Map<String, Object> file = value instanceof String ? Map.of("file", value) : Json.members(value);
        String reference = String.valueOf(file.get("file"));
        Map<String, Object> options = new TreeMap<>(values.members("read"));
        options.putAll(Json.members(file.getOrDefault("read", Map.of())));
        try {
            Dataset data = loaded.get(options + reference);
            if (data == null) {
                data = sources.read(reference, FieldTypes.readOptions(options));
                loaded.put(options + reference, data);
            }
            if (data instanceof PointData points && !field.is(Trait.POINTS)) {
                data = Formats.asGrid(points).map(Dataset.class::cast).orElse(points);
            }
            String name = sources.name(reference);
            for (String note : data.notes()) {
                // Curves and sections do without x or y, and a grid that needs them refuses the file.
                if (!(field.is(Trait.POINTS) && note.matches(".*`read.columns: [xy]=.*"))) {
                    warn(note.contains(name) ? note : name + ": " + note);
                }
            }
            List<?> categories = (List<?>) file.getOrDefault("categories", List.of());
            return new InputFile(field.path(), name, data, (String) file.get("variable"), categories, this);
        } catch (InputException e) {
            throw e.blaming(field.path());
        }
    }

    /** A field's number, or else a default, which is recorded. */
    public double numberOr(Field field, double fallback) {
        double number = values.number(field.path()).orElse(fallback).doubleValue();
        resolve(field.path(), number);
        return number;
    }

    /** Records the value that a field has in the resolved job. */
    public void resolve(String path, Object value) {
        resolved = resolved.with(path, value);
    }

    public FieldValues resolved() {
        return resolved;
    }

    /** Adds a part to run.json. */
    public void note(String name, Object report) {
        notes.put(name, report);
    }

    public Map<String, Object> notes() {
        return notes;
    }

    public void warn(String warning) {
        warnings.add(warning);
    }

    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** A hash of what was read, whatever the files' names and formats. */
    public String sha256() {
        Set<String> hashes = new TreeSet<>();
        for (Dataset data : loaded.values()) {
            Digest digest = new Digest();
            if (data instanceof GridData grids) {
                grids.variables().forEach(digest::add);
            } else if (data instanceof PointData points) {
                points.samples().forEach(digest::add);
            }
            hashes.add(digest.hex());
        }
        return new Digest().add(String.join(" ", hashes)).hex();
    }
}
