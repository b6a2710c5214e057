package io.terrazzo.input.file;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.PointData;
import io.terrazzo.io.Formats;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.job.JobDocument;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Reads the files of one job, each once, and collects the warnings about them. */
public final class JobFiles {
    /** In the other fields, points that fill a lattice are a grid. */
    private static final Set<String> TAKING_POINTS = Set.of("hard", "soft", "verticalProportions");

    private final JobDocument document;
    private final FileSource sources;
    private final Map<String, Dataset> loaded = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();

    public JobFiles(JobDocument document, FileSource sources) {
        this.document = document;
        this.sources = sources;
    }

    public static ReadOptions readOptions(Map<String, Object> options) {
        Map<String, String> texts = new TreeMap<>();
        options.forEach((name, value) -> texts.put(name, value.toString()));
        return ReadOptions.of(texts);
    }

    public JobDocument document() {
        return document;
    }

    /** The files of a top-level field; none if it is absent. */
    public List<InputFile> files(String field) {
        List<InputFile> files = new ArrayList<>();
        for (Object file : document.list(field)) {
            files.add(file(field, file));
        }
        return files;
    }

    /** Reads what a field names, by a reference alone or with options. */
    public InputFile file(String field, @Nullable Object value) {
        Map<String, Object> file = value instanceof String ? Map.of("file", value) : JobDocument.membersOf(value);
        String reference = String.valueOf(file.get("file"));
        Map<String, Object> options = new TreeMap<>(document.members("read"));
        options.putAll(JobDocument.membersOf(file.getOrDefault("read", Map.of())));
        try {
            Dataset data = loaded.get(options + reference);
            if (data == null) {
                data = sources.read(reference, readOptions(options));
                loaded.put(options + reference, data);
            }
            if (data instanceof PointData points && !TAKING_POINTS.contains(field)) {
                data = Formats.asGrid(points).map(Dataset.class::cast).orElse(points);
            }
            String name = sources.name(reference);
            for (String note : data.notes()) {
                // Curves and sections do without x or y, and a grid that needs them refuses the file.
                if (!(TAKING_POINTS.contains(field) && note.matches(".*--columns [xy]=.*"))) {
                    warn(note.contains(name) ? note : name + ": " + note);
                }
            }
            List<?> categories = (List<?>) file.getOrDefault("categories", List.of());
            return new InputFile(field, name, data, (String) file.get("variable"), categories);
        } catch (InputException e) {
            throw e.blaming(field);
        }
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
                for (Grid grid : grids.variables()) {
                    digest.add(grid);
                }
            } else if (data instanceof PointData points) {
                points.samples().forEach(digest::add);
            }
            hashes.add(digest.hex());
        }
        return new Digest().add(String.join(" ", hashes)).hex();
    }
}
