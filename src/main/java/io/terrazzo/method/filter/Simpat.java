package io.terrazzo.method.filter;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.Site;
import io.terrazzo.method.filter.RandomPath.Pass;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import io.terrazzo.pattern.filter.ExhaustiveSearch;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Sizes;
import io.terrazzo.simulate.Templates;
import io.terrazzo.training.TrainingSet;
import java.util.ArrayList;
import java.util.List;

/** SIMPAT (Arpat and Caers, 2007): on a random path, paste the pattern of the whole image that is most like the event. */
public final class Simpat extends RandomPathMethod {
    private static final Parameter<Sizes> INNER = Parameter.size(
            "inner",
            1,
            "The nodes round a visited one that the path skips; by default 2/3 of the template, or all in 3D.");
    private static final Parameter<Integer> HARD_WEIGHT = Parameter.integer(
            "hard-weight",
            1,
            Weights.MOST_HARD,
            "The simulated nodes that a hard datum counts for; by default the whole template, or a quarter if continuous.");

    public Simpat() {
        super(
                "simpat",
                "An exhaustive search of the image's patterns, on a random path over multiple grids",
                List.of(MultipleGrids.TEMPLATE, MultipleGrids.GRIDS, INNER, HARD_WEIGHT));
    }

    @Override
    public Parameters resolve(TrainingSet training, Site site, Parameters given) {
        Grid image = training.first();
        Parameters grids = MultipleGrids.resolve(image, given);
        Shape template = grids.template(MultipleGrids.TEMPLATE, image.shape());
        int weight = image.type() == ValueType.CATEGORICAL ? template.cells() : 1 + template.cells() / 4;
        // Each time a cell is pasted again the commonest facies gains, and most of all in 3D, where matches are poor.
        boolean volume = image.shape().dimensions() == 3;
        Sizes inner = Templates.from(template, image.shape(), n -> volume ? n : Templates.innerLength(n));
        Parameters all = grids.withDefault(INNER, () -> inner)
                .withDefault(HARD_WEIGHT, () -> Math.min(Weights.MOST_HARD, weight));
        Templates.inner(all, INNER, image.shape(), template);
        return all;
    }

    @Override
    public Model prepare(TrainingSet training, Parameters resolved) {
        Grid image = training.grid();
        QuantizedImage levels = QuantizedImage.linear(image);
        Weights weights = new Weights(resolved.get(HARD_WEIGHT), 1, 1, 1);
        List<Pass> passes = new ArrayList<>();
        for (Template template : MultipleGrids.templates(image.shape(), resolved)) {
            ExhaustiveSearch search = new ExhaustiveSearch(levels, template);
            Shape inner = Templates.inner(resolved, INNER, image.shape(), template.nodes());
            passes.add(new Pass(template, inner, () -> search.by(weights), search.bytes()));
        }
        return new RandomPath(levels, passes, /* protectsInner= */ false, /* servo= */ 0);
    }

    @Override
    public long modelBytes(TrainingSet training, Parameters resolved) {
        return (3 + 4L * resolved.get(MultipleGrids.GRIDS)) * training.shape().cells();
    }

    @Override
    public long realizationBytes(TrainingSet training, Site site, Parameters resolved) {
        return super.realizationBytes(training, site, resolved)
                + 8L * training.shape().cells();
    }
}
