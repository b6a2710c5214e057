package io.terrazzo.job.output;

import io.terrazzo.grid.InputException;
import io.terrazzo.input.field.FieldValues;
import io.terrazzo.input.file.FileSource;
import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.job.Job;
import io.terrazzo.job.JobDocument;
import io.terrazzo.job.ProportionReport;
import io.terrazzo.job.Version;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** run.json: the resolved job, what was found about its data, and an entry for each realization. Immutable. */
public final class RunRecord {
    public static final String FILE_NAME = "run.json";

    /** Raised only when a reader of the earlier layout would misread the new one. */
    static final int FORMAT = 1;

    private static final int MOST_BYTES = 1 << 30;

    private static final double MISSED_PROPORTION = 0.05;

    private final Map<String, Object> fields;

    private RunRecord(Map<String, Object> fields) {
        this.fields = fields;
    }

    /** The record of a job before any work. */
    public static RunRecord of(Job job) {
        Map<String, Object> fields = JsonObjects.of("format", FORMAT, "version", Version.NUMBER);
        fields.put("job", job.document().toMap());
        fields.put("inputsSha256", job.inputsSha256());
        fields.put("prepareSeconds", 0.0);
        fields.put("warnings", job.warnings());
        fields.putAll(job.notes());
        ProportionReport proportions = job.proportionReport();
        if (proportions != null) {
            fields.put("proportions", Map.of("asked", proportions.asked()));
        }
        return new RunRecord(fields);
    }

    /** Reads what {@link #toJson} wrote. */
    public static RunRecord parse(String json) {
        return checked(Json.parse(json));
    }

    private static RunRecord checked(Map<String, Object> fields) {
        if (!(fields.get("format") instanceof Number format) || !(fields.get("job") instanceof Map<?, ?>)) {
            throw new InputException("This is not the record of a run; it lacks 'format' or 'job'.");
        }
        if (format.longValue() > FORMAT) {
            throw new InputException("It has format " + format + ", from Terrazzo " + fields.get("version")
                    + "; this is " + Version.NUMBER + ", which reads format " + FORMAT + ". Upgrade to use it.");
        }
        return new RunRecord(fields);
    }

    /**
     * Reads a run.json, or a plain job document as a run that has not started. The files of its {@link #job} are absolute
     * paths, for {@link FileSource#FILES}.
     */
    public static RunRecord read(Path file) {
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new InputException("It is too large for a job document.");
            }
            Map<String, Object> json = Json.parse(Files.readAllBytes(file));
            RunRecord record = json.containsKey("job") ? checked(json) : new RunRecord(Map.of("job", json));
            Path folder = file.toAbsolutePath().resolveSibling("").normalize();
            return record.withJob(record.job().withFiles(name -> record.locate(name, folder)));
        } catch (InputException e) {
            throw new InputException(file + ": " + e.getMessage(), e);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": there is no such file.", e);
        } catch (IOException e) {
            throw new InputException(file + ": it cannot be read (" + e.getMessage() + ").", e);
        }
    }

    /** A file that is gone is sought where it would be if it had moved together with the run's folder. */
    private String locate(String name, Path folder) {
        Path path = folder.resolve(FileSource.path(name));
        if (!Files.exists(path) && fields.get("folder") instanceof String text) {
            Path before = FileSource.path(text);
            if (before.isAbsolute() && before.getRoot().equals(path.getRoot())) {
                Path moved = folder.resolve(before.relativize(path)).normalize();
                return (Files.exists(moved) ? moved : path).toString();
            }
        }
        return path.toString();
    }

    public JobDocument job() {
        return JobDocument.of(Json.members(fields.get("job")));
    }

    /** The formats that the run wrote; none for a plain job document. */
    public List<String> formats() {
        return list("formats").stream().map(Object::toString).toList();
    }

    /** The entries of the finished realizations; see {@link Realization#toJson}. */
    public List<Map<String, Object>> realizations() {
        return list("realizations").stream().map(Json::members).toList();
    }

    private List<?> list(String field) {
        return fields.get(field) instanceof List<?> items ? items : List.of();
    }

    private double prepareSeconds() {
        return fields.get("prepareSeconds") instanceof Number seconds ? seconds.doubleValue() : 0;
    }

    Optional<String> serverJob() {
        return Optional.ofNullable(fields.get("serverJob")).map(Object::toString);
    }

    /** This record with what only an earlier part of the same run knows. */
    RunRecord after(RunRecord earlier) {
        RunRecord timed = prepareSeconds() > 0 ? this : withPrepareSeconds(earlier.prepareSeconds());
        Optional<String> followed = serverJob().or(earlier::serverJob);
        return followed.map(id -> timed.with("serverJob", id)).orElse(timed);
    }

    /** Why a job that was resolved from this record may not repeat it, if there is a reason. */
    public Optional<String> caveat(Job job) {
        if (!job.inputsSha256().equals(fields.getOrDefault("inputsSha256", job.inputsSha256()))) {
            return Optional.of("The input data are not those of the recorded run, so the realizations will differ.");
        }
        if (!Version.NUMBER.equals(fields.getOrDefault("version", Version.NUMBER))) {
            return Optional.of("The run was recorded by Terrazzo " + fields.get("version") + " and this is "
                    + Version.NUMBER + ", so the realizations may differ.");
        }
        return Optional.empty();
    }

    /** Tells of the categories whose mean proportion lies far from the one asked for, if there are any. */
    public Optional<String> missedProportions() {
        Map<String, Object> asked = overallProportions("asked");
        List<String> missed = new ArrayList<>();
        overallProportions("reached").forEach((code, proportion) -> {
            if (proportion instanceof Number reached
                    && asked.get(code) instanceof Number target
                    && Math.abs(reached.doubleValue() - target.doubleValue()) > MISSED_PROPORTION) {
                missed.add(String.format(
                        Locale.ROOT, "code %s has %.2f for %.2f", code, reached.doubleValue(), target.doubleValue()));
            }
        });
        return missed.isEmpty()
                ? Optional.empty()
                : Optional.of("The proportions were missed: " + String.join(", ", missed) + ". They are reached by"
                        + " choosing among the image's patterns; use an image that is nearer to them.");
    }

    private Map<String, Object> overallProportions(String kind) {
        return new FieldValues(fields).members("proportions." + kind + ".overall");
    }

    /** What keeps the realizations of two records from being one ensemble; their number does not. */
    List<String> differences(RunRecord other) {
        Map<String, Object> mine = identity();
        Map<String, Object> theirs = other.identity();
        return Stream.concat(mine.keySet().stream(), theirs.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(mine.get(name), theirs.get(name)))
                .toList();
    }

    private Map<String, Object> identity() {
        Map<String, Object> identity = new LinkedHashMap<>(
                job().with("realizations", null).withFiles(name -> "file").toMap());
        identity.put("input data", fields.getOrDefault("inputsSha256", ""));
        identity.put("version", fields.getOrDefault("version", ""));
        identity.put("formats", formats());
        return identity;
    }

    public RunRecord withJob(JobDocument document) {
        return with("job", document.toMap());
    }

    public RunRecord withPrepareSeconds(double seconds) {
        return with("prepareSeconds", Json.rounded(seconds));
    }

    RunRecord with(String field, Object value) {
        return new RunRecord(new FieldValues(fields).with(field, value).fields());
    }

    /** The record with the given entries, in their order. */
    public String toJson(Iterable<Map<String, Object>> entries) {
        StringWriter out = new StringWriter();
        try {
            write(entries, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    /** Streams the record; the entries are gone through twice if proportions were asked for. */
    public void write(Iterable<Map<String, Object>> entries, Writer out) throws IOException {
        Map<String, Object> json = new LinkedHashMap<>(fields);
        if (fields.get("proportions") instanceof Map<?, ?> asked) {
            Map<String, Object> proportions = new LinkedHashMap<>(Json.members(asked));
            proportions.put("reached", meanProportions(entries));
            json.put("proportions", proportions);
        }
        json.remove("realizations");
        json.put("realizations", entries);
        Json.write(json, true, out);
        out.write('\n');
    }

    private static Object meanProportions(Iterable<Map<String, Object>> entries) {
        Object sum = Map.of();
        int count = 0;
        for (Map<String, Object> entry : entries) {
            Object reached = entry.get("proportions");
            if (reached != null) {
                sum = count++ == 0 ? reached : combine(sum, reached, Double::sum);
            }
        }
        int all = count;
        return combine(sum, sum, (total, same) -> Json.rounded(total / all));
    }

    /** Applies an operation to the numbers of two JSON values of the same structure. */
    private static Object combine(@Nullable Object a, @Nullable Object b, DoubleBinaryOperator operation) {
        if (a instanceof Map<?, ?> left && b instanceof Map<?, ?> right) {
            Map<Object, Object> result = new LinkedHashMap<>();
            left.forEach((name, value) -> result.put(name, combine(value, right.get(name), operation)));
            return result;
        }
        if (a instanceof List<?> left && b instanceof List<?> right) {
            return IntStream.range(0, Math.min(left.size(), right.size()))
                    .mapToObj(i -> combine(left.get(i), right.get(i), operation))
                    .toList();
        }
        return a instanceof Number x && b instanceof Number y
                ? operation.applyAsDouble(x.doubleValue(), y.doubleValue())
                : Double.NaN;
    }
}
