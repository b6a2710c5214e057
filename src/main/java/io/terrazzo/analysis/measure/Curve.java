package io.terrazzo.analysis.measure;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A figure of one grid along lags, layers or bins.
 *
 * @param of the class that it describes, or {@link #VALUES}
 * @param axis x, y or z; empty for a histogram
 */
public record Curve(Measure measure, int of, String axis, double[] at, double[] values) {
    /** Stands for the continuous values themselves. */
    public static final int VALUES = -1;

    public enum Measure {
        HISTOGRAM,
        VERTICAL,
        VARIOGRAM,
        CONNECTIVITY;

        @JsonValue
        String json() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The same curve over an ensemble: its mean, and its 10th and 90th percentiles. */
    public record Band(Measure measure, int of, String axis, double[] at, double[] mean, double[] low, double[] high) {

        static Band over(List<Curve> curves) {
            Curve first = curves.get(0);
            Spread[] spreads = IntStream.range(0, first.at().length)
                    .mapToObj(i -> Spread.of(curves, curve -> curve.values()[i]))
                    .toArray(Spread[]::new);
            return new Band(
                    first.measure(),
                    first.of(),
                    first.axis(),
                    first.at(),
                    Arrays.stream(spreads).mapToDouble(Spread::mean).toArray(),
                    Arrays.stream(spreads).mapToDouble(Spread::low).toArray(),
                    Arrays.stream(spreads).mapToDouble(Spread::high).toArray());
        }

        public boolean matches(Curve curve) {
            return measure == curve.measure() && of == curve.of() && axis.equals(curve.axis());
        }
    }
}
