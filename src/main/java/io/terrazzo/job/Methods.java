package io.terrazzo.job;

import io.terrazzo.grid.InputException;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.Input;
import io.terrazzo.input.field.Field;
import io.terrazzo.input.field.FieldValues;
import io.terrazzo.method.correlation.Ccsim;
import io.terrazzo.method.correlation.MsCcsim;
import io.terrazzo.method.filter.Filtersim;
import io.terrazzo.method.filter.ModifiedFiltersim;
import io.terrazzo.method.filter.Simpat;
import io.terrazzo.method.mosaic.Mosaic;
import io.terrazzo.method.rpafsim.Rpafsim;
import io.terrazzo.method.tree.Growth;
import io.terrazzo.method.tree.Snesim;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Parameters;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The registry of simulation methods. */
public final class Methods {
    public static final String DEFAULT = "mosaic";

    /** Leaves a parameter to the method, which undoes the value that a repeated run recorded. */
    private static final String AUTO = "auto";

    private static final List<Method> ALL = List.of(
            new Mosaic(),
            new Rpafsim(),
            new Filtersim(),
            new Simpat(),
            new ModifiedFiltersim(),
            new Ccsim(),
            new MsCcsim(),
            new Growth(),
            new Snesim());

    private Methods() {}

    public static List<Method> all() {
        return ALL;
    }

    public static Method named(String name) {
        for (Method method : ALL) {
            if (method.info().name().equalsIgnoreCase(name)) {
                return method;
            }
        }
        String names = String.join(", ", names(any -> true));
        throw InputException.in("method", "There is no method '" + name + "'; choose from " + names + ".");
    }

    /** Checks what the user set. The error for a parameter of other methods names them. */
    static Parameters parameters(Method method, Map<String, Object> given) {
        try {
            Map<String, Object> chosen = new LinkedHashMap<>(given);
            method.info().parameters().forEach(parameter -> chosen.remove(parameter.name(), AUTO));
            return Parameters.parse(method.info(), chosen);
        } catch (InputException e) {
            String field = e.field().orElse("");
            List<String> owners =
                    names(info -> info.parameters().stream().anyMatch(p -> field.equals("parameters." + p.name())));
            if (owners.isEmpty() || owners.contains(method.info().name())) {
                throw e;
            }
            throw InputException.in(
                    field, e.getMessage() + " Or choose a method that has it: " + String.join(", ", owners) + ".");
        }
    }

    /** Refuses the fields of inputs that a method does not take. */
    static void refuseInputs(MethodInfo method, FieldValues job) {
        for (Input<?> input : JobFields.INPUTS) {
            for (Field field : input.fields()) {
                if (job.isSet(field.path()) && !input.isAmong(method.inputs())) {
                    throw InputException.in(
                            field.path(),
                            method.name() + " cannot use " + input.noun() + "; leave out `" + field.path() + "`"
                                    + others(other -> input.isAmong(other.inputs())));
                }
            }
        }
    }

    static void refuseType(MethodInfo method, ValueType type) {
        if (!method.types().contains(type)) {
            throw InputException.in(
                    "method",
                    method.name() + " cannot simulate a " + type + " image; change `type`"
                            + others(other -> other.types().contains(type)));
        }
    }

    private static List<String> names(Predicate<MethodInfo> test) {
        return ALL.stream().map(Method::info).filter(test).map(MethodInfo::name).toList();
    }

    private static String others(Predicate<MethodInfo> able) {
        List<String> names = names(able);
        return names.isEmpty() ? "." : ", or choose a method that can: " + String.join(", ", names) + ".";
    }
}
