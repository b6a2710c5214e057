package io.terrazzo.simulate;

import io.terrazzo.grid.ValueType;
import io.terrazzo.input.Input;
import java.util.List;

/** The one description of a method that listings, forms and validation share. */
public record MethodInfo(
        String name, String summary, List<ValueType> types, List<Input<?>> inputs, List<Parameter<?>> parameters) {}
