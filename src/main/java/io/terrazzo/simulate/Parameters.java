package io.terrazzo.simulate;

import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Immutable values of a method's parameters, by name. */
public record Parameters(SortedMap<String, Object> values) {
    public static final Parameters NONE = new Parameters(Collections.emptySortedMap());

    /** Checks what a user gave, as text, numbers or booleans, against a method's description. */
    public static Parameters parse(MethodInfo method, Map<String, ?> given) {
        Map<String, Parameter<?>> known = new TreeMap<>();
        method.parameters().forEach(parameter -> known.put(parameter.name(), parameter));
        SortedMap<String, Object> values = new TreeMap<>();
        given.forEach((name, value) -> {
            Parameter<?> parameter = known.get(name);
            if (parameter == null) {
                String remedy = "it has " + String.join(", ", known.keySet()) + ".";
                throw InputException.in(
                        "parameters." + name, method.name() + " has no parameter '" + name + "'; " + remedy);
            }
            values.put(name, parameter.parse(String.valueOf(value)));
        });
        return new Parameters(Collections.unmodifiableSortedMap(values));
    }

    public boolean has(Parameter<?> parameter) {
        return values.containsKey(parameter.name());
    }

    @SuppressWarnings("unchecked") // only parse and with store values, each of its parameter's type
    public <T> T get(Parameter<T> parameter) {
        Object value = values.get(parameter.name());
        if (value == null) {
            throw new IllegalStateException("The parameter " + parameter.name() + " was not resolved");
        }
        return (T) value;
    }

    public <T> Parameters with(Parameter<T> parameter, T value) {
        SortedMap<String, Object> copy = new TreeMap<>(values);
        copy.put(parameter.name(), value);
        return new Parameters(Collections.unmodifiableSortedMap(copy));
    }

    /** These parameters, with a default worked out only if the user gave no value. */
    public <T> Parameters withDefault(Parameter<T> parameter, Supplier<T> fallback) {
        return has(parameter) ? this : with(parameter, fallback.get());
    }

    /** A size along x, y and z; see {@link Sizes#along}. */
    public int[] lengths(Parameter<Sizes> parameter, Shape image, int flat) {
        try {
            return get(parameter).along(image, flat);
        } catch (InputException e) {
            throw parameter.error("does not suit the image: " + e.getMessage());
        }
    }

    /** A size that must fit in the image. */
    public Shape template(Parameter<Sizes> parameter, Shape image) {
        int[] lengths = lengths(parameter, image, 1);
        if (lengths[0] > image.nx() || lengths[1] > image.ny() || lengths[2] > image.nz()) {
            throw parameter.error(
                    "is " + get(parameter) + ", larger than the " + image + " image; choose less, or leave it out.");
        }
        return Shape.of(lengths);
    }

    /** A size that must be less than the template's along every axis, and is 0 where the template is flat. */
    public int[] overlap(Parameter<Sizes> parameter, Shape image, Shape template) {
        int[] lengths = lengths(parameter, image, 0);
        for (int axis = 0; axis < 3; axis++) {
            lengths[axis] = template.size(axis) == 1 ? 0 : lengths[axis];
            if (lengths[axis] >= template.size(axis)) {
                throw parameter.error(
                        "is " + get(parameter) + ", but must be less than the " + template + " template; choose less.");
            }
        }
        return lengths;
    }

    /** The values as JSON holds them: numbers, booleans and text. {@link #parse} reads them back. */
    public SortedMap<String, Object> toJson() {
        SortedMap<String, Object> json = new TreeMap<>();
        values.forEach((name, value) ->
                json.put(name, value instanceof Number || value instanceof Boolean ? value : value.toString()));
        return json;
    }
}
