package io.terrazzo.io.raster;

import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.io.core.Label;
import io.terrazzo.io.core.Numbers;
import java.util.stream.IntStream;

/** The steps to which a picture keeps continuous values: equal differences, or equal ratios. */
record ColourSteps(float low, float high, boolean logarithmic) {
    private static final int LAST = Pictures.CLEAR - 1;
    private static final String LINEAR = "range";
    private static final String LOGARITHMIC = "logrange";

    static ColourSteps of(ContinuousGrid grid) {
        float low = grid.min();
        float high = grid.max();
        return low <= high
                ? new ColourSteps(low, high, isSkewed(grid.values(), low, high))
                : new ColourSteps(0, 0, false);
    }

    /** Such values, as conductivities are, would nearly all get one colour from equal differences. */
    private static boolean isSkewed(float[] values, float low, float high) {
        if (low <= 0 || high < 100 * low) {
            return false;
        }
        long excess = 0;
        for (float value : values) {
            excess += Float.isNaN(value) ? 0 : value < high / 10 ? 1 : -1;
        }
        return excess > 0;
    }

    static ColourSteps of(Label label) {
        boolean logarithmic = label.has(LOGARITHMIC);
        double[] range = label.numbers(logarithmic ? LOGARITHMIC : LINEAR);
        return new ColourSteps((float) range[0], (float) range[range.length - 1], logarithmic);
    }

    Label addTo(Label label) {
        return label.with(logarithmic ? LOGARITHMIC : LINEAR, Numbers.text(low) + " " + Numbers.text(high));
    }

    int step(float value) {
        double share = logarithmic
                ? StrictMath.log((double) value / low) / StrictMath.log((double) high / low)
                : ((double) value - low) / Math.max(1e-300, (double) high - low);
        return (int) Math.round(share * LAST);
    }

    /** The value of each step. */
    double[] values() {
        return IntStream.rangeClosed(0, LAST)
                .mapToDouble(step -> logarithmic
                        ? low * StrictMath.pow((double) high / low, (double) step / LAST)
                        : low + step * ((double) high - low) / LAST)
                .toArray();
    }

    /** How large a step is, for a message. */
    String size() {
        double[] values = values();
        return logarithmic
                ? "a factor of " + Numbers.text((float) (values[1] / values[0]))
                : Numbers.text((float) (values[1] - values[0]));
    }
}
