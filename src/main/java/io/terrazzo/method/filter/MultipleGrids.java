package io.terrazzo.method.filter;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.pattern.statistics.TemplateCurve;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Sizes;
import io.terrazzo.simulate.Templates;
import java.util.List;
import java.util.stream.IntStream;

/** The parameters of a small template that first sees large structures on coarse grids. */
public final class MultipleGrids {
    public static final Parameter<Sizes> TEMPLATE = Parameter.size(
            "template", 1, "The nodes of a pattern; by default half the elbow of the image's mean variance, up to 15.");
    public static final Parameter<Integer> GRIDS = Parameter.integer(
            "grids", 1, 8, "The grids, each twice as fine as the last; by default enough to reach past that elbow.");

    private static final int LONGEST_DEFAULT = 15;

    private MultipleGrids() {}

    public static Parameters resolve(Grid image, Parameters given) {
        Parameters resolved = given;
        if (!given.has(TEMPLATE) || !given.has(GRIDS)) {
            Shape elbow = TemplateCurve.meanVariance(image).template();
            resolved = given.withDefault(TEMPLATE, () -> Templates.from(elbow, image.shape(), MultipleGrids::nodes));
            Shape nodes = Templates.checked(resolved, TEMPLATE, image);
            resolved = resolved.withDefault(GRIDS, () -> gridsToSpan(elbow, nodes, image));
        }
        Templates.checked(resolved, TEMPLATE, image);
        Shape widest = templates(image.shape(), resolved).get(0).extent();
        if (new ValidOrigins(image).of(widest).isEmpty()) {
            throw GRIDS.error("is " + resolved.get(GRIDS) + ", which spreads the template over " + widest
                    + " cells, and every such window has an unknown cell of the image; choose fewer.");
        }
        return resolved;
    }

    private static int nodes(int elbow) {
        return Math.min(elbow, Math.max(3, Templates.odd(Math.min(LONGEST_DEFAULT, elbow / 2 + 1))));
    }

    private static int gridsToSpan(Shape elbow, Shape nodes, Grid image) {
        int grids = 1;
        while (true) {
            Shape extent = Template.onGrid(nodes, grids - 1, image.shape()).extent();
            Shape wider = Template.onGrid(nodes, grids, image.shape()).extent();
            boolean spans =
                    IntStream.range(0, 3).allMatch(axis -> 3 * (extent.size(axis) - 1) >= 4 * (elbow.size(axis) - 1));
            if (spans || wider.equals(extent) || !new ValidOrigins(image).arePlenty(wider)) {
                return grids;
            }
            grids++;
        }
    }

    /** The template of each grid, from the coarsest to the finest. */
    public static List<Template> templates(Shape image, Parameters resolved) {
        Shape nodes = resolved.template(TEMPLATE, image);
        int grids = resolved.get(GRIDS);
        return IntStream.range(0, grids)
                .mapToObj(pass -> Template.onGrid(nodes, grids - 1 - pass, image))
                .toList();
    }
}
