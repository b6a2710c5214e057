package io.terrazzo.input.field;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.Json;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the words that follow command-line options, and the codes that stand as names in objects. */
public final class OptionWords {
    private OptionWords() {}

    /** As in {@code 0=0.7,1=0.3}. */
    public static Map<String, Object> numbersByCode(String text) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String word : text.split(",", -1)) {
            String[] pair = halves(word, '=', "CODE=NUMBER, with a decimal point");
            putOnce(values, pair[0], number(pair[1]));
        }
        return values;
    }

    public static String[] halves(String word, char separator, String form) {
        int at = word.indexOf(separator);
        if (at < 1) {
            throw new InputException("'" + word + "' is not understood; write it as " + form + ".");
        }
        return new String[] {
            word.substring(0, at).strip(), word.substring(at + 1).strip()
        };
    }

    static Object number(String word) {
        try {
            if (word.strip().matches("[-+]?\\d+")) {
                return Long.parseLong(word.strip());
            }
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw new InputException("'" + word + "' is not a number that fits here.", e);
        }
    }

    static Object numbers(String text) {
        return Stream.of(text.split(",", -1)).map(OptionWords::number).toList();
    }

    /** As in {@code template=32x32}, over the settings that there are. */
    static Object settings(List<String> words, @Nullable Object old) {
        Map<String, Object> settings = new LinkedHashMap<>(old == null ? Map.of() : Json.members(old));
        words.stream().map(word -> halves(word, '=', "NAME=VALUE")).forEach(pair -> settings.put(pair[0], pair[1]));
        return settings;
    }

    /** With each code in its one spelling. */
    static Map<String, Object> byCode(Map<String, Object> given) {
        Map<String, Object> values = new LinkedHashMap<>();
        given.forEach((code, value) -> {
            try {
                putOnce(values, CategoricalGrid.label(Float.parseFloat(code)), value);
            } catch (NumberFormatException e) {
                throw new InputException("'" + code + "' is not a code; use the image's numbers.", e);
            }
        });
        return Collections.unmodifiableMap(values);
    }

    private static void putOnce(Map<String, Object> byCode, String code, Object value) {
        if (byCode.put(code, value) != null) {
            throw new InputException("The code " + code + " is there twice; give it once.");
        }
    }
}
