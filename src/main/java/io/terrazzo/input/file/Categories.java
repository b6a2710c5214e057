package io.terrazzo.input.file;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** Completes and checks the probabilities or proportions of the image's categories. */
public final class Categories {
    /** Rounded shares, such as 0.33 three times, miss 1 by up to this much and are rescaled. */
    private static final double SLACK = 0.05;

    private static final double ROUNDING = 1e-6;

    private final CategoricalGrid image;
    private final double[] ofImage;

    private Categories(CategoricalGrid image) {
        this.image = image;
        this.ofImage = image.proportions();
    }

    public static Categories of(Grid image, String field) {
        if (image instanceof CategoricalGrid categorical) {
            return new Categories(categorical);
        }
        throw InputException.in(
                field,
                "`" + field + "` is for categories, but the image is continuous; leave it out, use a trend, or give"
                        + " `type: categorical`.");
    }

    public CategoricalGrid image() {
        return image;
    }

    public int categories() {
        return ofImage.length;
    }

    /** The category of a code that the user named in a field. */
    public int category(float code, String field) {
        int category = image.indexOf(code);
        if (category < 0) {
            throw InputException.in(
                    field,
                    "`" + field + "` names the code " + CategoricalGrid.label(code)
                            + ", which the image lacks; its codes are " + InputFile.codes(image) + ".");
        }
        return category;
    }

    /** Shares by code, as a job gives them. */
    public double[] parse(Map<String, Object> byCode, String field) {
        double[] shares = new double[categories()];
        Arrays.fill(shares, Double.NaN);
        byCode.forEach(
                (code, share) -> shares[category(Float.parseFloat(code), field)] = ((Number) share).doubleValue());
        String fault = complete(shares);
        if (!fault.isEmpty()) {
            throw InputException.in(field, "`" + field + "`" + fault);
        }
        return shares;
    }

    /**
     * Makes shares sum to 1. Categories left as NaN divide the rest as they do in the image.
     *
     * @return what is wrong with them, to follow the name of their place; or nothing
     */
    String complete(double[] shares) {
        double sum = 0;
        double open = 0;
        for (int k = 0; k < shares.length; k++) {
            if (shares[k] < -ROUNDING || shares[k] > 1 + ROUNDING) {
                return " has " + (float) shares[k] + ", but a probability lies between 0 and 1"
                        + (shares[k] > 1 && shares[k] <= 100 ? "; divide percentages by 100." : ".");
            }
            sum += Double.isNaN(shares[k]) ? 0 : Math.max(0, shares[k]);
            open += Double.isNaN(shares[k]) ? ofImage[k] : 0;
        }
        if (sum > 1 + SLACK || (open == 0 && sum < 1 - SLACK)) {
            return String.format(Locale.ROOT, " has shares that sum to %.3f; make them sum to 1.", sum);
        }
        double rest = open == 0 ? 0 : Math.max(0, 1 - sum);
        for (int k = 0; k < shares.length; k++) {
            double share = !Double.isNaN(shares[k]) ? Math.max(0, shares[k]) : rest > 0 ? rest * ofImage[k] / open : 0;
            shares[k] = share / (sum + rest);
        }
        return "";
    }
}
