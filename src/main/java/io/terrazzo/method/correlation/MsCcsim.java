package io.terrazzo.method.correlation;

import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.pattern.Axes;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Sizes;
import io.terrazzo.simulate.Templates;
import io.terrazzo.training.TrainingSet;
import java.util.ArrayList;
import java.util.List;

/** Multi-scale CCSIM (Tahmasebi, Sahimi and Caers, 2014): the search runs down a pyramid, and looks ahead for wells. */
public final class MsCcsim extends Ccsim {
    private static final Parameter<Integer> SCALES = Parameter.integer(
            "scales", 1, 8, "The resolutions of the pyramid; by default as many as leave 2.5 cells of overlap.");
    private static final Parameter<Integer> SEARCH_BOX = Parameter.integer(
            "search-box", 1, 1000, "How far a finer scale may move a pattern, up to half the template; 15 by default.");
    private static final Parameter<Sizes> CO_TEMPLATE = Parameter.size(
            "co-template", 0, "How far beyond a tile hard data guide its choice; by default half the template.");

    @Override
    public MethodInfo info() {
        MethodInfo plain = super.info();
        List<Parameter<?>> parameters = new ArrayList<>(plain.parameters());
        parameters.addAll(List.of(SCALES, SEARCH_BOX, CO_TEMPLATE));
        String summary = "CCSIM with a coarse-to-fine search in a pyramid, and a co-template for wells ahead";
        return new MethodInfo("ms-ccsim", summary, plain.types(), plain.inputs(), List.copyOf(parameters));
    }

    @Override
    public Parameters resolve(TrainingSet training, Site site, Parameters given) {
        Shape space = training.first().shape();
        Parameters shared = super.resolve(training, site, given);
        Shape template = shared.template(TEMPLATE, space);
        int overlap = Axes.longest(shared.overlap(OVERLAP, space, template));
        int scales = Math.min(8, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(2, 2 * overlap / 5)));
        Parameters all = shared.withDefault(SCALES, () -> scales)
                .withDefault(SEARCH_BOX, () -> 15)
                .withDefault(CO_TEMPLATE, () -> Templates.from(template, space, length -> length / 2));
        int[] reach = all.lengths(CO_TEMPLATE, space, 0);
        if (reach[0] > space.nx() || reach[1] > space.ny() || reach[2] > space.nz()) {
            throw CO_TEMPLATE.error(
                    "is " + all.get(CO_TEMPLATE) + ", larger than the " + space + " image; choose less.");
        }
        return all;
    }

    @Override
    public Model prepare(TrainingSet training, Parameters resolved) {
        int[] reach = resolved.lengths(CO_TEMPLATE, training.shape(), 0);
        return CorrelationModel.of(training.grid(), resolved, resolved.get(SCALES), resolved.get(SEARCH_BOX), reach);
    }

    /** At worst each scale of the pyramid halves one axis only. */
    @Override
    public long modelBytes(TrainingSet training, Parameters resolved) {
        return (resolved.get(SCALES) > 1 ? 2 : 1) * super.modelBytes(training, resolved);
    }
}
