package io.terrazzo.method.filter;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.filter.CrossPartition;
import io.terrazzo.pattern.filter.DirectionalScores;
import io.terrazzo.pattern.filter.PatternClasses;
import io.terrazzo.pattern.filter.Patterns;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Servo;
import java.util.stream.IntStream;

/** The classes of both FILTERSIM methods, and their parameters: fixed filters, then the cross partition. */
public final class FixedFilters {
    private static final int MOST_BINS = 32;

    public static final Parameter<Integer> BINS = Parameter.integer(
            "bins",
            2,
            MOST_BINS,
            "The bins of each filter's score; 5, or fewer where so many classes would not fit, as in 3D.");

    public static final Parameter<Double> SERVO = Parameter.number(
            "servo",
            0,
            0.99,
            "How hard to steer toward the image's shares; 0.5 for facies in 3D or more than two, else 0 as published.");

    private static final int PUBLISHED_BINS = 5;

    /** Five bins for each of six filters. */
    private static final int MOST_CLASSES = 15_625;

    private static final long MOST_PROTOTYPE_BYTES = 32L << 20;

    /** Scores go together, so only about one combination of bins in this many has a pattern. */
    private static final int BINS_PER_CLASS = 4;

    private FixedFilters() {}

    public static Parameters resolve(Grid image, Shape template, Parameters given) {
        int scores = DirectionalScores.count(image, template);
        int room = BINS_PER_CLASS * mostClasses((long) QuantizedImage.channels(image) * template.cells());
        Parameters steered = given.withDefault(SERVO, () -> PrototypeDistance.areBlurred(image) ? Servo.USUAL : 0);
        if (steered.get(SERVO) > 0 && !(image instanceof CategoricalGrid)) {
            throw SERVO.error(
                    "steers only categories, not continuous values or those of the chamfer transform; leave it out.");
        }
        IntStream affordable =
                IntStream.rangeClosed(2, PUBLISHED_BINS).filter(bins -> StrictMath.pow(bins, scores) <= room);
        return steered.withDefault(BINS, () -> affordable.max().orElse(2));
    }

    public static PatternClasses classify(Patterns patterns, Parameters resolved) {
        float[][] scores = DirectionalScores.of(patterns);
        int[] classes = CrossPartition.classify(scores, resolved.get(BINS), mostClasses(patterns.features()));
        return new PatternClasses(patterns, classes, PrototypeDistance.of(resolved));
    }

    private static int mostClasses(long features) {
        return (int) Math.max(MOST_BINS, Math.min(MOST_CLASSES, MOST_PROTOTYPE_BYTES / Short.BYTES / features));
    }

    /** Roughly the heap that it takes to classify the patterns of several passes. */
    public static long bytes(Grid image, Shape template, int passes) {
        int scores = Math.min(CrossPartition.MOST_SCORES, DirectionalScores.count(image, template));
        long kept = MOST_PROTOTYPE_BYTES + 13L * image.shape().cells();
        return PatternClasses.bytesToLearn(image, template, scores, MOST_BINS) + passes * kept;
    }
}
