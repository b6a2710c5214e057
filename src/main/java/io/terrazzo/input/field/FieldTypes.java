package io.terrazzo.input.field;

import static io.terrazzo.input.field.FieldType.ANY;
import static java.util.stream.Collectors.toMap;

import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.io.core.Json;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** The types of a job's fields. */
public final class FieldTypes {
    public static final FieldType TEXT = ANY.where(FieldTypes::isText, "text that is not empty")
            .stating("type", "string")
            .as("text", word -> word);
    public static final FieldType FLAG = ANY.where(Boolean.class::isInstance, "true or false")
            .stating("type", "boolean")
            .as("flag", word -> true);
    public static final FieldType NUMBER = ANY.where(
                    value -> value instanceof Number number && Double.isFinite(number.doubleValue()), "a number")
            .then(number -> ((Number) number).doubleValue())
            .stating("type", "number")
            .as("number", OptionWords::number);
    public static final FieldType NUMBERS = listOf(NUMBER).as("numbers", OptionWords::numbers);
    public static final FieldType NAMES =
            listOf(TEXT).as("names", word -> word.equals("none") ? List.of() : List.of(word.split(",", -1)));
    public static final FieldType POINT = axes(NUMBERS);
    public static final FieldType WEIGHT = upTo(1000);
    public static final FieldType PROPORTIONS = byCode(upTo(1)).as("proportions", OptionWords::numbersByCode);
    public static final FieldType SIZE = TEXT.or(List.class, axes(listOf(whole(1, Integer.MAX_VALUE))))
            .then(FieldTypes::threeLengths)
            .as("size", word -> word);

    /** A method's parameter or a reading option, which its owner checks. */
    private static final FieldType SETTING = ANY.where(
                    value -> value instanceof Number || value instanceof Boolean || isText(value),
                    "a number, a flag or text that is not empty")
            .then(value -> value instanceof Integer number ? number.longValue() : value);

    public static final FieldType PARAMETERS = mapOf(SETTING).repeated("parameters", OptionWords::settings);
    public static final FieldType READ = mapOf(SETTING.then(String::valueOf))
            .stating("properties", new TreeMap<>(ReadOptions.KEYS.stream().collect(toMap(key -> key, key -> Map.of()))))
            .then(options -> {
                ReadOptions unused = readOptions(Json.members(options));
                return options;
            });

    private static final FieldType REFERENCE = TEXT.and((file, path, rename) -> rename.apply((String) file));
    private static final Map<String, FieldType> OF_A_FILE =
            Map.of("file", REFERENCE, "variable", TEXT, "categories", NUMBERS, "read", READ);

    /** A reference alone, or with the options that settle how to read it. */
    public static final FieldType FILE = REFERENCE
            .or(Map.class, object(OF_A_FILE, List.of("file")))
            .then(file -> file instanceof Map<?, ?> alone && alone.size() == 1
                    ? alone.values().iterator().next()
                    : file)
            .as("file", word -> word);

    public static final FieldType FILES = FILE.or(List.class, listOf(FILE))
            .repeated("files", (words, old) -> words.size() == 1 ? words.get(0) : words);

    private FieldTypes() {}

    private static boolean isText(Object value) {
        return value instanceof String text && !text.isBlank();
    }

    public static FieldType choice(List<String> choices) {
        return TEXT.then(text -> text.toString().strip().toLowerCase(Locale.ROOT))
                .where(choices::contains, String.join(" or ", choices))
                .stating("enum", choices);
    }

    public static FieldType whole(long least, long most) {
        String wanted = "a whole number" + (least == Long.MIN_VALUE ? "" : " from " + least + " to " + most);
        return ANY.where(value -> value instanceof Number n && n.doubleValue() == (double) n.longValue(), wanted)
                .then(number -> ((Number) number).longValue())
                .where(number -> (Long) number >= least && (Long) number <= most, wanted)
                .stating("type", "integer")
                .stating("minimum", least)
                .stating("maximum", most)
                .as("number", OptionWords::number);
    }

    private static FieldType upTo(int most) {
        return NUMBER.where(number -> (Double) number >= 0 && (Double) number <= most, "a number from 0 to " + most)
                .stating("minimum", 0)
                .stating("maximum", most);
    }

    private static FieldType axes(FieldType list) {
        return list.where(
                axes -> Set.of(2, 3).contains(((List<?>) axes).size()), "two or three numbers, for x, y and z");
    }

    private static Object threeLengths(Object size) {
        Shape shape = size instanceof String text ? Shape.parse(text) : FieldValues.shapeOf((List<?>) size);
        return Arrays.stream(shape.toArray()).asLongStream().boxed().toList();
    }

    public static FieldType listOf(FieldType item) {
        return ANY.where(List.class::isInstance, "a list in square brackets")
                .stating("type", "array")
                .stating("items", item.schema())
                .and((items, path, rename) -> ((List<?>) items)
                        .stream()
                                .map(each -> item.check(each == null ? "null" : each, path, rename))
                                .toList());
    }

    public static FieldType mapOf(FieldType member) {
        return members((name, path) -> member, List.of()).stating("additionalProperties", member.schema());
    }

    /** An object whose names are the codes of categories. */
    public static FieldType byCode(FieldType member) {
        return mapOf(member).then(given -> OptionWords.byCode(Json.members(given)));
    }

    public static FieldType object(Map<String, FieldType> types, List<String> required) {
        Map<String, Object> known = new TreeMap<>();
        types.forEach((name, type) -> known.put(name, type.schema()));
        String remedy = "'; choose from " + String.join(", ", known.keySet()) + ".";
        FieldType object = members(
                        (name, path) -> Optional.ofNullable(types.get(name))
                                .orElseThrow(() -> InputException.in(path, "There is no field '" + path + remedy)),
                        required)
                .stating("properties", known)
                .stating("additionalProperties", false);
        return required.isEmpty() ? object : object.stating("required", required);
    }

    /** @param types by a member's name and path */
    private static FieldType members(BiFunction<String, String, FieldType> types, List<String> required) {
        return ANY.where(Map.class::isInstance, "an object in braces")
                .stating("type", "object")
                .and((given, path, rename) -> {
                    String prefix = path.isEmpty() ? "" : path + ".";
                    Map<String, Object> checked = new LinkedHashMap<>();
                    ((Map<?, ?>) given).forEach((key, member) -> {
                        if (member != null) {
                            String name = key.toString();
                            checked.put(name, types.apply(name, prefix + name).check(member, prefix + name, rename));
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

    public static ReadOptions readOptions(Map<String, Object> options) {
        Map<String, String> texts = new TreeMap<>();
        options.forEach((name, value) -> texts.put(name, value.toString()));
        return ReadOptions.of(texts);
    }
}
