package io.terrazzo.input.field;

import io.terrazzo.grid.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The realizations from {@code first} to {@code last}, both included. */
public record Range(int first, int last) {

    public static Range all(int count) {
        return new Range(0, count - 1);
    }

    /** Reads {@code 100-199}, or {@code 7} for one alone. */
    public static Range parse(String text) {
        Matcher ends = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?").matcher(text.strip());
        if (ends.matches()) {
            int first = Integer.parseInt(ends.group(1));
            int last = ends.group(2) == null ? first : Integer.parseInt(ends.group(2));
            if (first <= last) {
                return new Range(first, last);
            }
        }
        throw new InputException("'" + text + "' is not a range; write FIRST-LAST, as in 0-99.");
    }

    public int count() {
        return last - first + 1;
    }

    public boolean contains(int index) {
        return index >= first && index <= last;
    }

    public IntStream indices() {
        return IntStream.rangeClosed(first, last);
    }

    @Override
    public String toString() {
        return first + "-" + last;
    }
}
