package io.terrazzo.input.field;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.io.core.Json;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The values that a field takes.
 *
 * @param name by which forms and Python know how to write such a value
 * @param schema for OpenAPI
 * @param repeatable whether its option may be given several times
 */
public record FieldType(String name, Map<String, Object> schema, Rule rule, Words words, boolean repeatable) {
    /** Checks a value and returns its one canonical form, with each file that it names renamed. */
    public interface Rule {
        Object check(Object value, String path, UnaryOperator<String> rename);
    }

    /** The value that the words of an option give, over what a job file had. */
    public interface Words {
        Object parse(List<String> words, @Nullable Object old);
    }

    public static final FieldType TEXT = plain(
            "text",
            Map.of("type", "string"),
            "text that is not empty",
            value -> value instanceof String text && !text.isBlank() ? text : null,
            word -> word);
    public static final FieldType FLAG = plain(
            "flag",
            Map.of("type", "boolean"),
            "true or false",
            value -> value instanceof Boolean ? value : null,
            word -> true);
    public static final FieldType NUMBER =
            number(Map.of("type", "number"), "a number", -Double.MAX_VALUE, Double.MAX_VALUE);
    public static final FieldType NUMBERS = listOf(NUMBER)
            .as(
                    "numbers",
                    word -> Stream.of(word.split(",", -1))
                            .map(OptionWords::number)
                            .toList());
    public static final FieldType NAMES =
            listOf(TEXT).as("names", word -> word.equals("none") ? List.of() : List.of(word.split(",", -1)));
    public static final FieldType POINT = axes(NUMBERS);
    public static final FieldType WEIGHT = upTo(1000);
    public static final FieldType PROPORTIONS = byCode(upTo(1)).as("proportions", OptionWords::numbersByCode);
    public static final FieldType SIZE = TEXT.then(text -> Shape.parse((String) text))
            .or(Collection.class, axes(listOf(whole(1, Integer.MAX_VALUE))).then(FieldType::shape))
            .then(shape -> Arrays.stream(((Shape) shape).toArray())
                    .asLongStream()
                    .boxed()
                    .toList())
            .as("size", word -> word);

    /** A method's parameter or a reading option, which its owner checks. */
    private static final FieldType SETTING = plain(
            "text",
            Map.of(),
            "text that is not empty, a number, or true or false",
            value -> value instanceof Integer number
                    ? number.longValue()
                    : value instanceof Number
                                    || value instanceof Boolean
                                    || (value instanceof String text && !text.isBlank())
                            ? value
                            : null,
            word -> word);

    public static final FieldType PARAMETERS = mapOf(SETTING).repeated("parameters", (words, old) -> {
        Map<String, Object> parameters = new LinkedHashMap<>(old == null ? Map.of() : Json.members(old));
        words.stream()
                .map(word -> OptionWords.halves(word, '=', "NAME=VALUE"))
                .forEach(pair -> parameters.put(pair[0], pair[1]));
        return parameters;
    });

    public static final FieldType READ = mapOf(SETTING.then(String::valueOf)).then(options -> {
        ReadOptions unused = readOptions(Json.members(options));
        return options;
    });

    private static final FieldType REFERENCE = new FieldType(
            "file",
            TEXT.schema,
            (value, path, rename) -> rename.apply((String) TEXT.check(value, path, rename)),
            TEXT.words,
            false);

    /** A reference alone, or with the options that settle how to read it. */
    public static final FieldType FILE = REFERENCE.or(
            Map.class,
            object(Map.of("file", REFERENCE, "variable", TEXT, "categories", NUMBERS, "read", READ), List.of("file"))
                    .then(file -> Json.members(file).size() == 1
                            ? Json.members(file).values().iterator().next()
                            : file));

    public static final FieldType FILES = FILE.or(Collection.class, listOf(FILE))
            .repeated("files", (words, old) -> words.size() == 1 ? words.get(0) : words);

    public Object check(Object value, String path, UnaryOperator<String> rename) {
        try {
            return rule.check(value.getClass().isArray() ? Json.asList(value) : value, path, rename);
        } catch (InputException e) {
            throw path.isEmpty() ? e : e.blaming(path);
        }
    }

    /** This type under another name, with an option of one word. */
    public FieldType as(String newName, Function<String, Object> parser) {
        return new FieldType(newName, schema, rule, (given, old) -> parser.apply(given.get(0)), false);
    }

    public FieldType repeated(String newName, Words parser) {
        return new FieldType(newName, schema, rule, parser, true);
    }

    /** This type with a further step, which may refuse the checked value or change its form. */
    public FieldType then(UnaryOperator<Object> step) {
        return new FieldType(
                name, schema, (value, path, rename) -> step.apply(rule.check(value, path, rename)), words, repeatable);
    }

    private FieldType or(Class<?> form, FieldType other) {
        return new FieldType(
                name,
                Map.of("oneOf", List.of(schema, other.schema)),
                (value, path, rename) -> (form.isInstance(value) ? other : this).check(value, path, rename),
                words,
                false);
    }

    public static FieldType choice(List<String> choices) {
        return plain(
                "text",
                Map.of("type", "string", "enum", choices),
                String.join(" or ", choices),
                value -> value instanceof String text
                        ? choices.stream()
                                .filter(text.strip()::equalsIgnoreCase)
                                .findFirst()
                                .orElse(null)
                        : null,
                word -> word);
    }

    public static FieldType whole(long least, long most) {
        return plain(
                "number",
                Map.of("type", "integer", "minimum", least, "maximum", most),
                "a whole number" + (least == Long.MIN_VALUE ? "" : " from " + least + " to " + most),
                value -> value instanceof Number number
                                && number.doubleValue() == (double) number.longValue()
                                && number.longValue() >= least
                                && number.longValue() <= most
                        ? number.longValue()
                        : null,
                OptionWords::number);
    }

    private static FieldType upTo(int most) {
        return number(Map.of("type", "number", "minimum", 0, "maximum", most), "a number from 0 to " + most, 0, most);
    }

    private static FieldType number(Map<String, Object> schema, String wanted, double least, double most) {
        return plain(
                "number",
                schema,
                wanted,
                value -> value instanceof Number number && number.doubleValue() >= least && number.doubleValue() <= most
                        ? number.doubleValue()
                        : null,
                OptionWords::number);
    }

    /** @param canonical gives null for a value that is not as wanted */
    private static FieldType plain(
            String name,
            Map<String, Object> schema,
            String wanted,
            Function<Object, @Nullable Object> canonical,
            Function<String, Object> parser) {
        Rule rule = (value, path, rename) ->
                Optional.ofNullable(canonical.apply(value)).orElseThrow(() -> wrong(value, path, wanted));
        return new FieldType(name, schema, rule, (given, old) -> parser.apply(given.get(0)), false);
    }

    public static FieldType listOf(FieldType item) {
        return nested(Map.of("type", "array", "items", item.schema), (value, path, rename) -> {
            if (!(value instanceof List<?> items)) {
                throw wrong(value, path, "a list in square brackets");
            }
            return items.stream()
                    .map(each -> item.check(each == null ? "null" : each, path, rename))
                    .toList();
        });
    }

    /** This type of list, for those of its values that pass a test. */
    public FieldType where(Predicate<List<?>> test, String wanted) {
        return new FieldType(
                name,
                schema,
                (value, path, rename) -> Optional.of((List<?>) rule.check(value, path, rename))
                        .filter(test)
                        .orElseThrow(() -> wrong(value, path, wanted)),
                words,
                repeatable);
    }

    private static FieldType axes(FieldType list) {
        return list.where(axes -> axes.size() == 2 || axes.size() == 3, "two or three numbers, for x, y and z");
    }

    private static Shape shape(Object lengths) {
        return Shape.of(((List<?>) lengths)
                .stream().mapToInt(length -> ((Number) length).intValue()).toArray());
    }

    public static FieldType mapOf(FieldType member) {
        return members(
                Map.of("type", "object", "additionalProperties", member.schema), name -> member, List.of(), List.of());
    }

    public static FieldType object(Map<String, FieldType> members, List<String> required) {
        Map<String, Object> properties = new TreeMap<>();
        members.forEach((name, type) -> properties.put(name, type.schema));
        Map<String, Object> schema =
                new TreeMap<>(Map.of("type", "object", "properties", properties, "additionalProperties", false));
        if (!required.isEmpty()) {
            schema.put("required", required);
        }
        return members(schema, members::get, properties.keySet(), required);
    }

    private static FieldType members(
            Map<String, Object> schema,
            Function<String, @Nullable FieldType> types,
            Collection<String> known,
            List<String> required) {
        return nested(schema, (value, path, rename) -> {
            if (!(value instanceof Map<?, ?> given)) {
                throw wrong(value, path, "an object in braces");
            }
            String prefix = path.isEmpty() ? "" : path + ".";
            Map<String, Object> checked = new LinkedHashMap<>();
            given.forEach((name, member) -> {
                FieldType type = types.apply(name.toString());
                if (member != null && type == null) {
                    throw InputException.in(
                            prefix + name,
                            "There is no field '" + prefix + name + "'; choose from " + String.join(", ", known) + ".");
                } else if (member != null && type != null) {
                    checked.put(name.toString(), type.check(member, prefix + name, rename));
                }
            });
            for (String name : required) {
                if (!checked.containsKey(name)) {
                    throw InputException.in(prefix + name, "`" + prefix + name + "` is needed too.");
                }
            }
            return Collections.unmodifiableMap(checked);
        });
    }

    /** An object whose names are the codes of categories. */
    public static FieldType byCode(FieldType member) {
        return mapOf(member).then(given -> {
            Map<String, Object> checked = new LinkedHashMap<>();
            Json.members(given)
                    .forEach((code, value) ->
                            OptionWords.putOnce(checked, CategoricalGrid.label(OptionWords.code(code)), value));
            return Collections.unmodifiableMap(checked);
        });
    }

    private static FieldType nested(Map<String, Object> schema, Rule rule) {
        return new FieldType("json", schema, rule, TEXT.words, false);
    }

    public static ReadOptions readOptions(Map<String, Object> options) {
        Map<String, String> texts = new TreeMap<>();
        options.forEach((name, value) -> texts.put(name, value.toString()));
        return ReadOptions.of(texts);
    }

    private static InputException wrong(Object value, String path, String wanted) {
        String shown = Json.compact(value);
        shown = shown.length() > 60 ? shown.substring(0, 60) + "..." : shown;
        return InputException.in(path, "`" + path + "` cannot be " + shown + "; it takes " + wanted + ".");
    }
}
