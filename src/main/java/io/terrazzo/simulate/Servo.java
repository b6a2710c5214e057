package io.terrazzo.simulate;

import io.terrazzo.grid.Shape;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.SoftData;
import org.jspecify.annotations.Nullable;

/**
 * Steers one task's draws toward the proportions asked for, or else the image's. Cells that ask for about the same proportion
 * of a category have an account of their own, so a surplus in a fairway cannot pay for a shortfall outside it.
 */
public final class Servo {
    public static final double USUAL = 0.5;

    private static final int CLASSES = 11;

    /** An account counts as this many cells on target, so that its first few draws do not swing it. */
    private static final int INERTIA = 50;

    /** Log odds for each unit of shortfall, at a strength of one half. */
    private static final double GAIN = 30;

    /** Stands in for a proportion of zero, which would also forbid what hard data demand. */
    private static final double TRACE = 1e-3;

    private final Shape shape;
    private final @Nullable Proportions asked;
    private final @Nullable SoftData soft;
    private final double[] image;
    private final double gain;
    private final double authority;
    private final double[] target;
    private final double[] deficit;
    private final int[] visits;

    /**
     * @param strength of the feedback: from 0, for none, up to but without 1
     * @param authority the power to which all factors are raised
     */
    public Servo(Site site, double[] ofImage, double strength, double authority) {
        this.authority = authority;
        shape = site.shape();
        asked = site.proportions();
        soft = site.get(SoftData.INPUT);
        image = ofImage;
        // Feedback toward the image's proportions would undo what soft data ask for.
        gain = asked == null && soft != null ? 0 : GAIN * strength / (1 - strength);
        target = ofImage.clone();
        deficit = new double[ofImage.length * CLASSES];
        visits = new int[deficit.length];
    }

    /** Whether a site asks for anything but the image's own proportions. */
    public static boolean isAskedFor(Site site) {
        return site.proportions() != null || site.get(SoftData.INPUT) != null;
    }

    /** How far a proportion is from the image's, as the log of their ratio. */
    private double evidence(int category, double proportion) {
        return StrictMath.log(Math.max(TRACE, proportion) / Math.max(TRACE, image[category]));
    }

    /** For each category, the log of the factor by which to favour it in a cell, by the tau model: the evidence of
     * its target and soft data, plus gain × deficit / (cells drawn + inertia). */
    public double[] logFactors(int cell) {
        double[] logFactors = new double[target.length];
        aimAt(cell);
        for (int category = 0; category < target.length; category++) {
            int account = account(category);
            logFactors[category] = gain * deficit[account] / (visits[account] + INERTIA)
                    + (asked == null ? 0 : evidence(category, target[category]));
            if (soft != null && soft.known(cell)) {
                logFactors[category] += soft.weight() * evidence(category, soft.probabilities()[category][cell]);
            }
            logFactors[category] *= authority;
        }
        return logFactors;
    }

    public void record(int cell, int drawn) {
        aimAt(cell);
        for (int category = 0; category < target.length; category++) {
            deficit[account(category)] += target[category] - (category == drawn ? 1 : 0);
            visits[account(category)]++;
        }
    }

    private void aimAt(int cell) {
        if (asked != null) {
            asked.at(shape.x(cell), shape.y(cell), shape.z(cell), target);
        }
    }

    private int account(int category) {
        return category * CLASSES + (int) Math.round(target[category] * (CLASSES - 1));
    }

    /** Draws an index with a chance of its count times its factor. Some count must be above 0. */
    public static int draw(int[] counts, double[] logFactors, double uniform) {
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < counts.length; i++) {
            highest = counts[i] > 0 ? Math.max(highest, logFactors[i]) : highest;
        }
        double[] cumulative = new double[counts.length];
        double total = 0;
        for (int i = 0; i < counts.length; i++) {
            total += counts[i] > 0 ? counts[i] * StrictMath.exp(logFactors[i] - highest) : 0;
            cumulative[i] = total;
        }
        int drawn = 0;
        while (cumulative[drawn] <= uniform * total && cumulative[drawn] < total) {
            drawn++;
        }
        return drawn;
    }
}
