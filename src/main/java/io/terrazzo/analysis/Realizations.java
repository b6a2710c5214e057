package io.terrazzo.analysis;

import io.terrazzo.grid.Grid;
import io.terrazzo.input.HardData;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * An ensemble that is read one realization at a time.
 *
 * @param reader gives realization 0 to {@code count - 1}; it is called on the caller's thread, in order, once for each
 * @param labels what messages call a realization, such as its file's name
 * @param hard the data that the realizations should hold, in the training image's categories
 */
public record Realizations(
        String name,
        int count,
        IntFunction<Grid> reader,
        IntFunction<String> labels,
        @Nullable HardData hard) {

    public static Realizations of(String name, int count, IntFunction<Grid> reader) {
        return new Realizations(name, count, reader, index -> "Realization " + index + " of " + name, null);
    }

    public Realizations withHard(HardData data) {
        return new Realizations(name, count, reader, labels, data.isEmpty() ? null : data);
    }

    public Realizations withLabels(IntFunction<String> names) {
        return new Realizations(name, count, reader, names, hard);
    }
}
