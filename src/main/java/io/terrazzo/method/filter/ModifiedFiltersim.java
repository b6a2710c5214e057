package io.terrazzo.method.filter;

import static io.terrazzo.method.filter.PrototypeDistance.DISTANCE;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.Site;
import io.terrazzo.method.filter.RandomPath.Pass;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import io.terrazzo.pattern.filter.PatternClasses;
import io.terrazzo.pattern.filter.PatternClasses.Distance;
import io.terrazzo.pattern.filter.Patterns;
import io.terrazzo.pattern.filter.Search;
import io.terrazzo.pattern.statistics.TemplateCurve;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Sizes;
import io.terrazzo.simulate.Templates;
import io.terrazzo.training.TrainingSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Modified FILTERSIM (Mohammadmoradi and Rasaei, 2012; Mohammadmoradi, 2013): FILTERSIM's bins, and a second search for the
 * nearest pattern inside the bin.
 */
public final class ModifiedFiltersim extends RandomPathMethod {
    private static final Parameter<Sizes> TEMPLATE = Parameter.size(
            "template",
            1,
            "The size of a pattern; by default the elbow of the image's mean entropy, wider with chamfer.");
    private static final Parameter<Sizes> INNER =
            Parameter.size("inner", 1, "The middle of a pasted pattern that is fixed; by default 2/3 of the template.");
    private static final Parameter<Integer> PASSES = Parameter.integer(
            "passes", 1, 9, "The passes, each with a template two cells smaller than the last; 3 by default.");
    private static final Parameter<Integer> HARD_WEIGHT = Parameter.integer(
            "hard-weight",
            1,
            Weights.MOST_HARD,
            "The nodes that a hard datum counts for among prototypes; by default 1/20 of the template, 4 as published.");
    private static final Parameter<Boolean> CHAMFER = Parameter.flag(
            "chamfer", "Search by proximity to the rarer of two categories; by default if that forms thin lines.");

    /** A node of this pass counts twice one of the pass before. */
    private static final int CURRENT = 2;

    private static final Weights WITHIN_BIN = new Weights(CURRENT, CURRENT, CURRENT, 1);

    private static final List<Parameter<?>> PARAMETERS =
            List.of(TEMPLATE, INNER, PASSES, FixedFilters.BINS, DISTANCE, FixedFilters.SERVO, HARD_WEIGHT, CHAMFER);

    public ModifiedFiltersim() {
        super(
                "modified-filtersim",
                "FILTERSIM with a second search inside the class, and the chamfer transform for fractures",
                PARAMETERS);
    }

    @Override
    public Parameters resolve(TrainingSet training, Site site, Parameters given) {
        Grid image = training.first();
        Shape space = image.shape();
        Parameters first =
                given.withDefault(CHAMFER, () -> image instanceof CategoricalGrid facies && Chamfer.suits(facies));
        boolean chamfer = first.get(CHAMFER);
        Grid searched = chamfer ? binary(image).as(ValueType.CONTINUOUS) : image;
        first = first.withDefault(TEMPLATE, () -> {
            Shape elbow = TemplateCurve.meanEntropy(image).template();
            return Templates.written(chamfer ? Chamfer.widened(elbow, image) : elbow, space);
        });
        Shape template = Templates.checked(first, TEMPLATE, image);
        Parameters all = FixedFilters.resolve(searched, template, first)
                .withDefault(INNER, () -> Templates.from(template, space, Templates::innerLength))
                .withDefault(PASSES, () -> 3)
                .withDefault(HARD_WEIGHT, () -> Math.max(4, Math.min(Weights.MOST_HARD, template.cells() / 20)));
        Templates.inner(all, INNER, space, template);
        return PrototypeDistance.resolve(searched, all, Distance.EUCLIDEAN);
    }

    private static CategoricalGrid binary(Grid image) {
        if (image instanceof CategoricalGrid facies && facies.categories() == 2) {
            return facies;
        }
        throw CHAMFER.error("needs an image of two categories, fractures and matrix; leave it out.");
    }

    @Override
    public Model prepare(TrainingSet training, Parameters resolved) {
        Grid image = training.grid();
        Shape optimal = resolved.template(TEMPLATE, image.shape());
        Shape inner = Templates.inner(resolved, INNER, image.shape(), optimal);
        QuantizedImage levels = resolved.get(CHAMFER) ? Chamfer.levels(binary(image)) : QuantizedImage.linear(image);
        Weights amongBins = new Weights(CURRENT * resolved.get(HARD_WEIGHT), CURRENT, CURRENT, 1);
        List<Pass> passes = new ArrayList<>();
        for (Shape nodes : templates(image, optimal, resolved.get(PASSES))) {
            Template template = Template.of(nodes);
            PatternClasses bins =
                    FixedFilters.classify(Patterns.scan(levels, template).distinct(), resolved);
            passes.add(new Pass(template, inner, () -> search(bins, amongBins), bins.bytes()));
        }
        return new RandomPath(levels, passes, /* protectsInner= */ true, resolved.get(FixedFilters.SERVO));
    }

    /** From larger than the optimal size to smaller. A size of which the image has no pattern gives way to the optimal. */
    static List<Shape> templates(Grid image, Shape optimal, int passes) {
        List<Shape> templates = new ArrayList<>();
        for (int pass = 0; pass < passes; pass++) {
            int more = 2 * (passes / 2 - pass);
            int[] sides = optimal.toArray();
            Arrays.setAll(sides, axis -> sides[axis] == 1 ? 1 : Math.max(Math.min(3, sides[axis]), sides[axis] + more));
            Shape template = Shape.of(sides);
            templates.add(new ValidOrigins(image).of(template).isEmpty() ? optimal : template);
        }
        return templates;
    }

    private static Search search(PatternClasses bins, Weights amongBins) {
        PatternClasses.Prototypes prototypes = bins.prototypes();
        return (event, random) ->
                bins.nearestMember(prototypes.nearest(event, amongBins, random), event, WITHIN_BIN, random);
    }

    @Override
    public long modelBytes(TrainingSet training, Parameters resolved) {
        return FixedFilters.bytes(training.grid(), resolved.template(TEMPLATE, training.shape()), resolved.get(PASSES));
    }
}
