package io.terrazzo.io.table;

import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.core.ReadOption;
import io.terrazzo.io.core.Role;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/** The vertical place of each row of a point table, as elevations, whether the table has those or depths. */
final class Elevations {
    private final double[] low;
    private final double[] high;
    private final boolean present;

    Elevations(OpenFile input, Columns columns, Function<Role, double[]> table) {
        Optional<String> vertical = input.option(ReadOption.VERTICAL);
        boolean intervals = columns.has(Role.TOP);
        Role role = intervals ? Role.TOP : columns.has(Role.Z) ? Role.Z : Role.DEPTH;
        if (!columns.has(role)) {
            low = high = new double[0];
            present = false;
            return;
        }
        high = table.apply(role);
        low = intervals ? table.apply(Role.BOTTOM) : high.clone();
        present = !Arrays.stream(high).allMatch(Double::isNaN);
        String heading = OpenFile.quote(columns.heading(columns.of(role)));
        boolean depths = vertical.isPresent()
                ? vertical.get().equals("depth")
                : intervals ? growDownward(low, high) : role == Role.DEPTH;
        if (role == Role.Z && columns.has(Role.DEPTH)) {
            input.note(heading + " was read as z; to use the depths, give `read.columns: z=none`.");
        }
        if (depths) {
            boolean collars = intervals && columns.has(Role.Z);
            turnUpward(collars ? table.apply(Role.Z) : new double[high.length]);
            String datum = collars ? OpenFile.quote(columns.heading(columns.of(Role.Z))) : "z = 0";
            if (vertical.isEmpty()) {
                input.note(
                        heading + " was read as depth below " + datum + "; `read.vertical: elevation` takes it as z.");
            }
        }
    }

    private static boolean growDownward(double[] bottom, double[] top) {
        int downward = 0;
        int upward = 0;
        for (int i = 0; i < top.length; i++) {
            downward += bottom[i] > top[i] ? 1 : 0;
            upward += bottom[i] < top[i] ? 1 : 0;
        }
        if (downward > 0 && upward > 0) {
            throw new InputException("The top is the larger number in " + Numbers.count(upward, "interval")
                    + " and the smaller in " + downward + ". Mend them, or give `read.vertical: elevation` or depth.");
        }
        return downward > 0;
    }

    private void turnUpward(double[] datum) {
        for (int i = 0; i < datum.length; i++) {
            low[i] = datum[i] - low[i];
            high[i] = datum[i] - high[i];
        }
    }

    /** Whether a row has no place although others have. */
    boolean lacks(int row) {
        return present && Double.isNaN(low[row] + high[row]);
    }

    double low(int row) {
        return present ? Math.min(low[row], high[row]) : Double.NaN;
    }

    double high(int row) {
        return present ? Math.max(low[row], high[row]) : Double.NaN;
    }
}
