package io.terrazzo.method.correlation;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Input;
import io.terrazzo.input.Mask;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.SoftData;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.pattern.statistics.Covariance;
import io.terrazzo.pattern.statistics.TemplateCurve;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Sizes;
import io.terrazzo.simulate.Templates;
import io.terrazzo.training.TrainingSet;
import java.util.Arrays;
import java.util.List;

/** Cross-correlation simulation (Tahmasebi et al., 2012): every tile is sought in the whole image, at full resolution. */
public sealed class Ccsim implements Method permits MsCcsim {
    static final Parameter<Sizes> TEMPLATE = Parameter.size(
            "template",
            1,
            "The largest size of a pattern; by default 1.5 times the elbow of the image's mean entropy.");
    static final Parameter<Sizes> OVERLAP =
            Parameter.size("overlap", 0, "The cells that neighbouring tiles share; by default 1/5 of the template.");
    static final Parameter<Double> VARIATION = Parameter.number(
            "variation", 0, 0.5, "Each realization shrinks the template by a share up to this; 0.2 by default.");
    static final Parameter<Integer> CANDIDATES =
            Parameter.integer("candidates", 1, 1000, "The best patterns among which one is drawn; 5 by default.");
    static final Parameter<Double> HARD_WEIGHT = Parameter.number(
            "hard-weight", 0, 1, "What a hard datum weighs, as a share of the cells of a tile; 0.05 by default.");
    static final Parameter<Boolean> QUILTING = Parameter.flag(
            "quilting", "Join tiles along the cut of least error (the default), or else paste them whole.");

    private static final List<Input<?>> INPUTS = List.of(
            HardData.INPUT, SoftData.INPUT, Mask.INPUT, Proportions.GLOBAL, Proportions.LOCAL, CarriedVariables.INPUT);
    private static final int MOST_DEFAULT_CELLS = 200_000;

    @Override
    public MethodInfo info() {
        return new MethodInfo(
                "ccsim",
                "Tiles on a raster path, each found by cross-correlation with the whole image",
                List.of(ValueType.values()),
                INPUTS,
                List.of(TEMPLATE, OVERLAP, VARIATION, CANDIDATES, HARD_WEIGHT, QUILTING));
    }

    @Override
    public Parameters resolve(TrainingSet training, Site site, Parameters given) {
        Grid image = training.first();
        Shape space = image.shape();
        Parameters sized = given.withDefault(TEMPLATE, () -> Templates.written(defaultTemplate(image), space));
        Shape template = Templates.checked(sized, TEMPLATE, image);
        Sizes overlap = Templates.from(template, space, n -> Math.min(n / 2, Math.max(2, (n + 2) / 5)));
        Parameters all = sized.withDefault(OVERLAP, () -> overlap)
                .withDefault(VARIATION, () -> 0.2)
                .withDefault(CANDIDATES, () -> 5)
                .withDefault(HARD_WEIGHT, () -> 0.05)
                .withDefault(QUILTING, () -> true);
        all.overlap(OVERLAP, space, template);
        return all;
    }

    /** Half as large again as the elbow, for the overlap's sake, and as much flatter as the image's bodies are. */
    private static Shape defaultTemplate(Grid image) {
        Shape shape = image.shape();
        double side = 1.5 * TemplateCurve.meanEntropy(image).elbow();
        int[] ranges = new Covariance(image).ranges();
        int across = Math.max(ranges[0], ranges[1]);
        double stretch = ranges[2] == 0 || across == 0 ? 1 : StrictMath.cbrt((double) across / ranges[2]);
        int[] lengths = Axes.each(axis -> {
            int wanted = (int) Math.round(axis < 2 ? side * stretch : side / stretch);
            return Math.min(shape.size(axis), Math.max(2, Math.min(wanted, shape.size(axis) * 2 / 5)));
        });
        while (Shape.of(lengths).cells() > MOST_DEFAULT_CELLS) {
            Arrays.setAll(lengths, axis -> lengths[axis] - lengths[axis] / 8);
        }
        return new ValidOrigins(image).fitting(Shape.of(lengths));
    }

    @Override
    public Model prepare(TrainingSet training, Parameters resolved) {
        int[] noCoTemplate = new int[3];
        return CorrelationModel.of(training.grid(), resolved, 1, 0, noCoTemplate);
    }

    /** The image's spectra, and room to make them. */
    @Override
    public long modelBytes(TrainingSet training, Parameters resolved) {
        Shape shape = training.shape();
        return CrossCorrelation.bytes(shape, Pyramid.categories(training.grid())) + 8L * shape.cells();
    }

    /** The canvas, and two spectra and the costs of one search. */
    @Override
    public long realizationBytes(TrainingSet training, Site site, Parameters resolved) {
        return 2 * Canvas.bytes(training.grid(), site) + 3 * CrossCorrelation.bytes(training.shape(), 2);
    }
}
