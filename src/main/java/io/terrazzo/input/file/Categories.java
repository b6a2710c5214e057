package io.terrazzo.input.file;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** Completes and checks the probabilities or proportions of the image's categories, given its own. */
public record Categories(CategoricalGrid image, double[] ofImage) {
    /** Rounded proportions, such as 0.33 three times, miss 1 by up to this much and are rescaled. */
    private static final double SLACK = 0.05;

    private static final double ROUNDING = 1e-6;

    public static Categories of(Grid image, String field) {
        if (image instanceof CategoricalGrid categorical) {
            return new Categories(categorical, categorical.proportions());
        }
        throw InputException.in(
                field,
                "`" + field + "` is for categories, but the image is continuous; leave it out, use a trend, or give"
                        + " `type: categorical`.");
    }

    public int count() {
        return ofImage.length;
    }

    /** The category of a code that the user named in a field. */
    public int category(Object named, String field) {
        float code = named instanceof Number number ? number.floatValue() : Float.parseFloat(named.toString());
        int category = image.indexOf(code);
        if (category < 0) {
            throw InputException.in(
                    field,
                    "`" + field + "` names the code " + CategoricalGrid.label(code)
                            + ", which the image lacks; its codes are " + InputFile.codes(image) + ".");
        }
        return category;
    }

    /** Proportions by code, as a job gives them. */
    public double[] parse(Map<String, Object> byCode, String field) {
        double[] proportions = new double[count()];
        Arrays.fill(proportions, Double.NaN);
        byCode.forEach((code, given) -> proportions[category(code, field)] = ((Number) given).doubleValue());
        String fault = complete(proportions);
        if (!fault.isEmpty()) {
            throw InputException.in(field, "`" + field + "`" + fault);
        }
        return proportions;
    }

    /**
     * Makes proportions sum to 1. Categories left as NaN divide the rest as they do in the image.
     *
     * @return what is wrong with them, to follow the name of their place; or nothing
     */
    String complete(double[] proportions) {
        double sum = 0;
        double open = 0;
        for (int k = 0; k < proportions.length; k++) {
            if (proportions[k] < -ROUNDING || proportions[k] > 1 + ROUNDING) {
                return " has " + (float) proportions[k] + ", but a probability lies between 0 and 1"
                        + (proportions[k] > 1 && proportions[k] <= 100 ? "; divide percentages by 100." : ".");
            }
            sum += Double.isNaN(proportions[k]) ? 0 : Math.max(0, proportions[k]);
            open += Double.isNaN(proportions[k]) ? ofImage[k] : 0;
        }
        if (sum > 1 + SLACK || (open == 0 && sum < 1 - SLACK)) {
            return String.format(Locale.ROOT, " has shares that sum to %.3f; make them sum to 1.", sum);
        }
        double rest = open == 0 ? 0 : Math.max(0, 1 - sum);
        for (int k = 0; k < proportions.length; k++) {
            double ofRest = rest > 0 ? rest * ofImage[k] / open : 0;
            proportions[k] = (Double.isNaN(proportions[k]) ? ofRest : Math.max(0, proportions[k])) / (sum + rest);
        }
        return "";
    }
}
