package io.terrazzo.method.rpafsim;

import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Mask;
import io.terrazzo.input.Site;
import io.terrazzo.method.filter.CellStates;
import io.terrazzo.method.filter.PrototypeDistance;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import io.terrazzo.pattern.filter.Filters;
import io.terrazzo.pattern.filter.KMeans;
import io.terrazzo.pattern.filter.PatternClasses;
import io.terrazzo.pattern.filter.PatternClasses.Distance;
import io.terrazzo.pattern.filter.Patterns;
import io.terrazzo.pattern.statistics.TemplateCurve;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Sizes;
import io.terrazzo.simulate.Templates;
import io.terrazzo.training.TrainingSet;
import java.util.List;

/** Random partitioning with adaptive filters (Sharifzadehlari et al., 2018): its parameters, and what it learns. */
public final class Rpafsim implements Method {
    static final Parameter<Sizes> TEMPLATE = Parameter.size(
            "template", 1, "The size of a pattern; by default the elbow of the image's mean variance, wider in 3D.");
    static final Parameter<Sizes> OVERLAP = Parameter.size(
            "overlap",
            0,
            "The cells that neighbouring tiles share; by default 2/5 of the template, 1/4 in 3D, half without quilting.");
    static final Parameter<Integer> FILTERS =
            Parameter.integer("filters", 1, 64, "The principal components that score a pattern; 6 by default.");
    static final Parameter<Integer> CLASSES = Parameter.integer(
            "classes", 1, 20_000, "The classes of k-means; by default one for 16 patterns, up to 2,000.");
    static final Parameter<Boolean> QUILTING = Parameter.flag(
            "quilting", "Join tiles along the cut of least error (the default), or else freeze their inner parts.");
    static final Parameter<Sizes> INNER = Parameter.size(
            "inner", 1, "The part of a tile that is frozen without quilting; by default 2/3 of the template.");
    static final Parameter<Boolean> PARTITION = Parameter.flag(
            "partition", "Grow regions outward from a random centre (the default), or else follow one raster path.");
    static final Parameter<Sizes> CONDITIONING = Parameter.size(
            "conditioning-template", 1, "The patch first pasted round hard data; by default 3/8 of the template.");
    static final Parameter<Integer> HARD_WEIGHT = Parameter.integer(
            "hard-weight",
            1,
            Weights.MOST_HARD,
            "The simulated cells that a hard datum counts for; by default a tenth of the template, and 1 as published.");
    static final Parameter<Double> THRESHOLD = Parameter.number(
            "threshold",
            0,
            Float.MAX_VALUE,
            "How near a continuous datum counts as honoured before it is forced; by default a tenth of the image's range.");

    private static final int PATTERNS_PER_CLASS = 16;
    private static final int MOST_DEFAULT_CLASSES = 2000;
    private static final long DEFAULT_PROTOTYPE_BYTES = 32L << 20;
    private static final long MOST_PROTOTYPE_BYTES = 2L << 30;

    @Override
    public MethodInfo info() {
        return new MethodInfo(
                "rpafsim",
                "Adaptive filters and k-means classes, on raster paths outward from a random centre",
                List.of(ValueType.values()),
                List.of(HardData.INPUT, Mask.INPUT, CarriedVariables.INPUT),
                List.of(
                        TEMPLATE,
                        OVERLAP,
                        FILTERS,
                        CLASSES,
                        PrototypeDistance.DISTANCE,
                        QUILTING,
                        INNER,
                        PARTITION,
                        CONDITIONING,
                        HARD_WEIGHT,
                        THRESHOLD));
    }

    @Override
    public Parameters resolve(TrainingSet training, Site site, Parameters given) {
        Grid image = training.first();
        Shape space = image.shape();
        Parameters first = given.withDefault(QUILTING, () -> true)
                .withDefault(TEMPLATE, () -> Templates.written(defaultTemplate(image), space));
        Shape template = Templates.checked(first, TEMPLATE, image);
        boolean quilting = first.get(QUILTING);
        Parameters all = PrototypeDistance.resolve(image, first, Distance.MANHATTAN)
                .withDefault(OVERLAP, () -> Templates.from(template, space, n -> defaultOverlap(n, space, quilting)))
                .withDefault(FILTERS, () -> 6)
                .withDefault(CLASSES, () -> defaultClasses(image, template))
                .withDefault(INNER, () -> Templates.from(template, space, Templates::innerLength))
                .withDefault(PARTITION, () -> true)
                .withDefault(CONDITIONING, () -> Templates.from(template, space, n -> Math.max(1, (3 * n + 4) / 8)))
                .withDefault(HARD_WEIGHT, () -> Math.min(Weights.MOST_HARD, 1 + template.cells() / 10))
                .withDefault(THRESHOLD, () -> defaultThreshold(image));
        all.overlap(OVERLAP, space, template);
        Templates.inner(all, INNER, space, template);
        Templates.checked(all, CONDITIONING, image);
        int most = PatternClasses.mostIn(MOST_PROTOTYPE_BYTES, image, template);
        if (all.get(CLASSES) > Math.max(1, most)) {
            throw CLASSES.error("is " + all.get(CLASSES) + ", but a " + template + " template leaves room for "
                    + Math.max(1, most) + "; choose fewer, or a smaller template.");
        }
        return all;
    }

    /** A class seldom fits three faces at once, so a volume gets wider tiles and with them fewer seams. */
    private static Shape defaultTemplate(Grid image) {
        Shape elbow = TemplateCurve.meanVariance(image).template();
        if (image.shape().dimensions() < 3) {
            return elbow;
        }
        return new ValidOrigins(image).fitting(new Shape(elbow.nx() * 3 / 2, elbow.ny() * 3 / 2, elbow.nz()));
    }

    private static int defaultOverlap(int side, Shape space, boolean quilting) {
        if (!quilting || side < 4) {
            return side / 2;
        }
        return space.dimensions() == 3 ? side / 4 : (2 * side + 2) / 5;
    }

    private static int defaultClasses(Grid image, Shape template) {
        int patterns = new ValidOrigins(image).of(template).cardinality();
        int wanted = Math.max(Math.min(patterns, 64), Math.min(MOST_DEFAULT_CLASSES, patterns / PATTERNS_PER_CLASS));
        return Math.max(1, Math.min(wanted, PatternClasses.mostIn(DEFAULT_PROTOTYPE_BYTES, image, template)));
    }

    private static double defaultThreshold(Grid image) {
        return image instanceof ContinuousGrid field
                ? Math.min(Float.MAX_VALUE, ((double) field.max() - field.min()) / 10)
                : 0;
    }

    @Override
    public Model prepare(TrainingSet training, Parameters resolved) {
        Grid image = training.grid();
        QuantizedImage levels = QuantizedImage.linear(image);
        Patterns patterns = Patterns.scan(levels, Template.of(resolved.template(TEMPLATE, image.shape())));
        float[][] scores = Filters.adaptive(patterns, resolved.get(FILTERS)).scores(patterns);
        PatternClasses classes = new PatternClasses(
                patterns, KMeans.classify(scores, resolved.get(CLASSES)), PrototypeDistance.of(resolved));
        return new RpafsimModel(levels, classes, resolved);
    }

    @Override
    public long realizationBytes(TrainingSet training, Site site, Parameters resolved) {
        return CellStates.bytes(training.grid(), site);
    }

    @Override
    public long modelBytes(TrainingSet training, Parameters resolved) {
        Shape template = resolved.template(TEMPLATE, training.shape());
        return PatternClasses.bytesToLearn(training.grid(), template, resolved.get(FILTERS), resolved.get(CLASSES));
    }
}
