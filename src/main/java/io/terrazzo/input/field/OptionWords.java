package io.terrazzo.input.field;

import io.terrazzo.grid.InputException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the words that follow command-line options. */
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

    static void putOnce(Map<String, Object> byCode, String code, Object value) {
        if (byCode.put(code, value) != null) {
            throw new InputException("The code " + code + " is there twice; give it once.");
        }
    }

    static float code(String text) {
        try {
            return Float.parseFloat(text);
        } catch (NumberFormatException e) {
            throw new InputException("'" + text + "' is not a code; use the image's numbers.", e);
        }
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
}
