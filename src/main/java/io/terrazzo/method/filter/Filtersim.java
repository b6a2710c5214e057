package io.terrazzo.method.filter;

import static io.terrazzo.method.filter.MultipleGrids.GRIDS;
import static io.terrazzo.method.filter.MultipleGrids.TEMPLATE;
import static io.terrazzo.method.filter.PrototypeDistance.DISTANCE;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.method.filter.RandomPath.Pass;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.filter.DataEvent;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import io.terrazzo.pattern.filter.PatternClasses;
import io.terrazzo.pattern.filter.PatternClasses.Distance;
import io.terrazzo.pattern.filter.Patterns;
import io.terrazzo.pattern.filter.Search;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Sizes;
import io.terrazzo.simulate.Templates;
import io.terrazzo.training.TrainingSet;
import java.util.ArrayList;
import java.util.List;

/** FILTERSIM (Zhang, Switzer and Journel, 2006): on a random path, paste any pattern of the nearest prototype's class. */
public final class Filtersim extends RandomPathMethod {
    private static final Parameter<Sizes> INNER = Parameter.size(
            "inner", 1, "The middle of a pasted pattern that is frozen; by default 2/3 of the template.");
    private static final Parameter<Double> HARD_SHARE = Parameter.number(
            "hard-share", 0, 1, "The share of the distance that an event's hard data decide together; 0.5 by default.");

    /** The weights of all nodes add up to about this. */
    private static final int WHOLE = 1 << 18;

    /** Of what the hard data leave; the rest goes to the nodes that may still change. */
    private static final double FROZEN_SHARE = 0.6;

    public Filtersim() {
        super(
                "filtersim",
                "Fixed filters and class prototypes, on a random path over multiple grids",
                List.of(TEMPLATE, GRIDS, INNER, FixedFilters.BINS, DISTANCE, FixedFilters.SERVO, HARD_SHARE));
    }

    @Override
    public Parameters resolve(TrainingSet training, Site site, Parameters given) {
        Grid image = training.first();
        Parameters grids = MultipleGrids.resolve(image, given);
        Shape template = grids.template(TEMPLATE, image.shape());
        Parameters compared = PrototypeDistance.resolve(image, grids, Distance.MANHATTAN);
        Parameters all = FixedFilters.resolve(image, template, compared)
                .withDefault(INNER, () -> Templates.from(template, image.shape(), Templates::innerLength))
                .withDefault(HARD_SHARE, () -> 0.5);
        Templates.inner(all, INNER, image.shape(), template);
        return all;
    }

    @Override
    public Model prepare(TrainingSet training, Parameters resolved) {
        Grid image = training.grid();
        QuantizedImage levels = QuantizedImage.linear(image);
        double hardShare = resolved.get(HARD_SHARE);
        List<Pass> passes = new ArrayList<>();
        for (Template template : MultipleGrids.templates(image.shape(), resolved)) {
            PatternClasses classes = FixedFilters.classify(Patterns.scan(levels, template), resolved);
            Shape inner = Templates.inner(resolved, INNER, image.shape(), template.nodes());
            passes.add(new Pass(template, inner, () -> search(classes, hardShare), classes.bytes()));
        }
        return new RandomPath(levels, passes, /* protectsInner= */ true, resolved.get(FixedFilters.SERVO));
    }

    private static Search search(PatternClasses classes, double hardShare) {
        PatternClasses.Prototypes prototypes = classes.prototypes();
        return (event, random) ->
                classes.randomMember(prototypes.nearest(event, weights(event, hardShare), random), random);
    }

    /** Each kind of node has its share of the distance however few its nodes are, so one well can outweigh a patch. */
    static Weights weights(DataEvent event, double hardShare) {
        int open = event.count(DataEvent.PASTED) + event.count(DataEvent.EARLIER);
        int hard = each(hardShare, event.count(DataEvent.HARD));
        int frozen = each((1 - hardShare) * FROZEN_SHARE, event.count(DataEvent.FROZEN));
        int others = each((1 - hardShare) * (1 - FROZEN_SHARE), open);
        return new Weights(hard, frozen, others, others);
    }

    private static int each(double share, int nodes) {
        return (int) Math.max(1, Math.round(share * WHOLE / Math.max(1, nodes)));
    }

    @Override
    public long modelBytes(TrainingSet training, Parameters resolved) {
        Shape template = resolved.template(TEMPLATE, training.shape());
        return FixedFilters.bytes(training.grid(), template, resolved.get(GRIDS));
    }
}
