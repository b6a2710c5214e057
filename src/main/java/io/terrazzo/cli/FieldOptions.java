package io.terrazzo.cli;

import io.terrazzo.grid.InputException;
import io.terrazzo.input.field.Field;
import io.terrazzo.input.field.Field.Trait;
import io.terrazzo.input.field.FieldTypes;
import io.terrazzo.input.field.FieldValues;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.io.core.Json;
import io.terrazzo.job.JobDocument;
import io.terrazzo.job.JobFields;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The options of some rows of {@link JobFields}, as a mixin. */
abstract class FieldOptions {
    private static final Pattern NAMED = Pattern.compile("`([\\w.-]+)(?::( [^`]+))?`");

    private final List<Field> fields;

    /** By path, since the first hash of a record costs every command milliseconds. */
    private final Map<String, OptionSpec> options = new LinkedHashMap<>();

    /** Those of every command that reads a file. */
    static final class Reading extends FieldOptions {
        Reading() {
            super(Map.of());
        }
    }

    static final class All extends FieldOptions {
        All() {
            super(JobFields.ALL);
        }
    }

    /** Those for reading, and some more by their paths, with the help that they have in one command. */
    FieldOptions(Map<String, String> helps) {
        this(JobFields.ALL.stream()
                .filter(field -> helps.containsKey(field.path()) || isForReading(field))
                .map(field -> field.described(field.label(), helps.getOrDefault(field.path(), field.help())))
                .toList());
    }

    private FieldOptions(List<Field> fields) {
        this.fields = fields;
        for (Field field : fields) {
            boolean repeatable = field.type().repeatable();
            OptionSpec.Builder option = OptionSpec.builder(field.options().toArray(String[]::new))
                    .description(field.help() + (repeatable ? " Repeatable." : ""))
                    .paramLabel(field.usage().substring(field.usage().lastIndexOf(' ') + 1))
                    .type(
                            field.type().name().equals("flag")
                                    ? boolean.class
                                    : repeatable ? String[].class : String.class);
            option.order(isForReading(field) ? 200 : options.size());
            options.put(field.path(), option.build());
        }
    }

    private static boolean isForReading(Field field) {
        return field.path().startsWith("read.");
    }

    @Spec
    void declare(CommandSpec mixin) {
        options.values().forEach(mixin::addOption);
    }

    private List<String> words(Field field) {
        Object value = Objects.requireNonNull(options.get(field.path())).getValue();
        return value instanceof String[] words
                ? List.of(words)
                : value == null || value.equals(false) ? List.of() : List.of(value.toString());
    }

    /** What the options alone give. */
    FieldValues given() {
        return new FieldValues(over(JobDocument.EMPTY).toMap());
    }

    ReadOptions options() {
        return FieldTypes.readOptions(given().members("read"));
    }

    /** A job with the options that were given set over it. */
    JobDocument over(JobDocument file) {
        FieldValues job = new FieldValues(file.toMap());
        for (Field field : fields) {
            try {
                job = words(field).isEmpty() ? job : set(job, field, words(field));
            } catch (InputException e) {
                throw e.blaming(field.path());
            }
        }
        return JobDocument.of(job.fields());
    }

    private static FieldValues set(FieldValues job, Field field, List<String> words) {
        if (field.is(Trait.OF_FILES)) {
            String owner = field.path().substring(0, field.path().lastIndexOf('.'));
            return job.with(
                    owner,
                    withMember(
                            job.get(owner), field.name(), field.type().words().parse(words, null)));
        }
        // The parameters of a job file belong to its own method.
        boolean otherMethod = field.path().equals("method")
                && job.text("method")
                        .filter(name -> !name.equalsIgnoreCase(words.get(0)))
                        .isPresent();
        return (otherMethod ? job.with("parameters", null) : job)
                .with(field.path(), field.type().words().parse(words, job.get(field.path())));
    }

    private static Object withMember(@Nullable Object files, String name, Object value) {
        if (files == null) {
            throw new InputException("There is no file for it to apply to.");
        }
        if (files instanceof List<?> several) {
            return several.stream().map(file -> withMember(file, name, value)).toList();
        }
        return new FieldValues(files instanceof Map<?, ?> ? Json.members(files) : Map.of("file", files))
                .with(name, value)
                .fields();
    }

    /** The option that set a field or a part of it, if one did; of several, the one nearest to it. */
    Optional<String> optionFor(String path) {
        return nearest(path, fields.stream().filter(field -> !words(field).isEmpty()))
                .map(field -> String.join("/", field.options()));
    }

    /** A message with options for the fields that it names. */
    static String reworded(String message) {
        return reworded(message, path -> true);
    }

    static String reworded(String message, Predicate<String> asOption) {
        return NAMED.matcher(message).replaceAll(named -> {
            String path = named.group(1);
            // What a path has beyond its row, such as a code or a parameter's name, follows the option.
            return Matcher.quoteReplacement(nearest(path, JobFields.ALL.stream())
                    .filter(field -> asOption.test(field.path()))
                    .map(field -> field.option()
                            + path.substring(field.path().length()).replaceFirst("\\.", " ")
                            + Objects.toString(named.group(2), ""))
                    .orElse(named.group()));
        });
    }

    private static Optional<Field> nearest(String path, Stream<Field> rows) {
        return rows.filter(field -> (path + ".").startsWith(field.path() + ".")).reduce((first, last) -> last);
    }
}
