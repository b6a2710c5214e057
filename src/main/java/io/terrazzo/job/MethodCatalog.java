package io.terrazzo.job;

import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Parameter;
import java.util.List;
import java.util.Map;

/** The methods and their parameters as JSON, for {@code methods --json} and the dashboard's form. */
public final class MethodCatalog {
    private MethodCatalog() {}

    /** One object a method, the default first, as maps and lists that any JSON library writes. */
    public static List<Map<String, Object>> describe() {
        return Methods.all().stream().map(method -> describe(method.info())).toList();
    }

    /** <code>{"methods": [...]}</code> */
    public static String toJson() {
        return Json.pretty(Map.of("methods", describe()));
    }

    /** One method, or anything else that is described like one. */
    public static Map<String, Object> describe(MethodInfo method) {
        Map<String, Object> json =
                JsonObjects.of("name", method.name(), "default", method.name().equals(Methods.DEFAULT));
        json.put("summary", method.summary());
        json.put("types", method.types().stream().map(Object::toString).toList());
        json.put("inputs", method.inputs().stream().map(Object::toString).toList());
        List<Parameter<?>> parameters = method.parameters();
        json.put("parameters", parameters.stream().map(MethodCatalog::describe).toList());
        return json;
    }

    private static Map<String, Object> describe(Parameter<?> parameter) {
        Map<String, Object> json = JsonObjects.of("name", parameter.name(), "kind", parameter.kind());
        json.put("help", parameter.help());
        json.put("accepts", parameter.accepts());
        json.put("choices", parameter.choices());
        return json;
    }
}
