package io.terrazzo.method.tree;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.Site;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.statistics.Covariance;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Sizes;
import io.terrazzo.training.TrainingSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Grows whole patterns outward from the wells, drawing them from the image's multiple-point histogram. */
public final class Growth implements Method {
    private static final Parameter<Sizes> WINDOW = Parameter.size(
            "window", 1, "The block of nodes from which the template is picked; by default 21x21, or 11x11x11 in 3D.");
    private static final Parameter<Integer> NODES = Parameter.integer(
            "nodes",
            2,
            256,
            "The nodes of the window with the highest covariance, which make up the template; 256 by default.");
    private static final Parameter<Double> CORE = Parameter.number(
            "core", 0, 1, "The share of a drawn pattern, from its centre out, that is pasted; 0.25 by default.");

    private static final Stencil.Lag CENTRE = new Stencil.Lag(0, 0, 0);

    /** Each node of the window costs a pass over the image. */
    private static final int MOST_WINDOW_NODES = 10_000;

    @Override
    public MethodInfo info() {
        return new MethodInfo(
                "growth",
                "Grows whole patterns outward from the wells, with a template ranked by covariance",
                List.of(ValueType.CATEGORICAL),
                TreeModel.INPUTS,
                List.of(WINDOW, NODES, CORE, TreeModel.GRIDS, TreeModel.SERVO, TreeModel.PATTERNS));
    }

    @Override
    public Parameters resolve(TrainingSet training, Site site, Parameters given) {
        Shape shape = training.first().shape();
        int[] window = Axes.each(axis -> Math.min(shape.size(axis), shape.dimensions() == 3 ? 11 : 21));
        Parameters resolved = TreeModel.resolve(training.first(), given, 100_000, 1)
                .withDefault(WINDOW, () -> Sizes.in(shape, window))
                .withDefault(NODES, () -> 256)
                .withDefault(CORE, () -> 0.25);
        if (resolved.template(WINDOW, shape).cells() > MOST_WINDOW_NODES) {
            throw WINDOW.error("has more than " + MOST_WINDOW_NODES + " nodes; choose less, or more grids.");
        }
        return resolved;
    }

    @Override
    public long modelBytes(TrainingSet training, Parameters resolved) {
        return TreeModel.mostBytes(training.grid(), resolved, resolved.get(NODES), resolved.get(TreeModel.GRIDS));
    }

    @Override
    public Model prepare(TrainingSet training, Parameters resolved) {
        Grid image = training.grid();
        Stencil template = optimalTemplate(image, resolved.template(WINDOW, image.shape()), resolved.get(NODES));
        double core = resolved.get(CORE);
        TreeModel.Filler filler =
                (nodeGrid, search, random, reporter) -> new Grower(nodeGrid, search, core, random).grow(reporter);
        return TreeModel.learn(image, resolved, template, TreeModel.spacings(image, resolved), filler);
    }

    /** The centre, then the nodes of the window that have the highest covariance with it. */
    static Stencil optimalTemplate(Grid image, Shape window, int nodes) {
        Covariance covariance = new Covariance(image);
        int[] radius = Axes.each(axis -> (window.size(axis) - 1) / 2);
        ToDoubleFunction<Stencil.Lag> rank = lag ->
                lag.equals(CENTRE) ? Double.NEGATIVE_INFINITY : -covariance.correlation(lag.x(), lag.y(), lag.z());
        return Stencil.best(nodes, radius, rank);
    }
}
