package io.terrazzo.input.field;

import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.Json;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The values that a field takes. {@link FieldTypes} has the common ones; the methods here derive others from those.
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

    /** Any value, as it is. */
    static final FieldType ANY =
            new FieldType("json", Map.of(), (value, path, rename) -> value, (words, old) -> words.get(0), false);

    public Object check(Object value, String path, UnaryOperator<String> rename) {
        try {
            return rule.check(value.getClass().isArray() ? Json.asList(value) : value, path, rename);
        } catch (InputException e) {
            throw path.isEmpty() ? e : e.blaming(path);
        }
    }

    /** Under another name, with an option of one word. */
    public FieldType as(String newName, Function<String, Object> parser) {
        return new FieldType(newName, schema, rule, (given, old) -> parser.apply(given.get(0)), false);
    }

    public FieldType repeated(String newName, Words parser) {
        return new FieldType(newName, schema, rule, parser, true);
    }

    /** With one more keyword in its schema. */
    public FieldType stating(String keyword, Object value) {
        Map<String, Object> more = new TreeMap<>(schema);
        more.put(keyword, value);
        return new FieldType(name, more, rule, words, repeatable);
    }

    /** With a further rule, for values that have passed its own. */
    FieldType and(Rule next) {
        Rule both = (value, path, rename) -> next.check(rule.check(value, path, rename), path, rename);
        return new FieldType(name, schema, both, words, repeatable);
    }

    FieldType then(UnaryOperator<Object> canonical) {
        return and((value, path, rename) -> canonical.apply(value));
    }

    /** Only the values that pass a test; others are told what is wanted. */
    public FieldType where(Predicate<Object> test, String wanted) {
        return and((value, path, rename) -> {
            if (test.test(value)) {
                return value;
            }
            String shown = Json.compact(value);
            shown = shown.length() > 60 ? shown.substring(0, 60) + "..." : shown;
            throw InputException.in(path, "`" + path + "` cannot be " + shown + "; it takes " + wanted + ".");
        });
    }

    /** This type, or another for values of a given form. */
    FieldType or(Class<?> form, FieldType other) {
        Rule either = (value, path, rename) -> (form.isInstance(value) ? other : this).check(value, path, rename);
        return new FieldType(name, Map.of("oneOf", List.of(schema, other.schema)), either, words, false);
    }
}
