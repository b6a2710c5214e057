package io.terrazzo.simulate;

import io.terrazzo.grid.InputException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/**
 * One setting of a method: its name, meaning and the values that it takes.
 *
 * @param kind size, integer, number, boolean, choice or text, for forms
 * @param help one sentence on what it does and how its default is chosen
 * @param accepts the values that it takes, in words
 * @param parser throws {@link IllegalArgumentException} on any other value
 */
public record Parameter<T>(
        String name, String kind, String help, String accepts, List<String> choices, Function<String, T> parser) {

    public static Parameter<Sizes> size(String name, int min, String help) {
        String accepts = "a length of at least " + min + " for all axes, or one for each as in 16x16 or 16x16x4";
        return new Parameter<>(name, "size", help, accepts, List.of(), text -> {
            Sizes sizes = Sizes.parse(text);
            return checked(sizes, sizes.lengths().stream().allMatch(length -> length >= min));
        });
    }

    public static Parameter<Integer> integer(String name, int min, int max, String help) {
        return new Parameter<>(name, "integer", help, "a whole number from " + min + " to " + max, List.of(), text -> {
            int value = Integer.parseInt(text);
            return checked(value, value >= min && value <= max);
        });
    }

    public static Parameter<Double> number(String name, double min, double max, String help) {
        return new Parameter<>(name, "number", help, "a number from " + min + " to " + max, List.of(), text -> {
            double value = Double.parseDouble(text);
            return checked(value, value >= min && value <= max);
        });
    }

    public static Parameter<Boolean> flag(String name, String help) {
        return new Parameter<>(name, "boolean", help, "true or false", List.of(), text -> {
            boolean value = text.equalsIgnoreCase("true");
            return checked(value, value || text.equalsIgnoreCase("false"));
        });
    }

    public static Parameter<String> choice(String name, List<String> choices, String help) {
        return new Parameter<>(name, "choice", help, "one of " + String.join(", ", choices), choices, text -> {
            String word = text.toLowerCase(Locale.ROOT);
            return checked(word, choices.contains(word));
        });
    }

    private static <T> T checked(T value, boolean valid) {
        if (!valid) {
            throw new IllegalArgumentException("Out of range");
        }
        return value;
    }

    T parse(String text) {
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException e) {
            throw error("cannot be '" + text + "'; it takes " + accepts + ".");
        }
    }

    /** An error that starts with this parameter's name and is shown beside its field. */
    public InputException error(String complaint) {
        return InputException.in("parameters." + name, "The parameter " + name + " " + complaint);
    }
}
