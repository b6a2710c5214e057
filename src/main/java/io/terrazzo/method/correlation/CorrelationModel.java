package io.terrazzo.method.correlation;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Input;
import io.terrazzo.input.Mask;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.SoftData;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.pattern.statistics.Covariance;
import io.terrazzo.pattern.statistics.TemplateCurve;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Sizes;
import io.terrazzo.simulate.Task;
import io.terrazzo.simulate.Templates;
import java.util.Arrays;
import java.util.List;

/** What CCSIM and MS-CCSIM share: their parameters, and a raster path and template size drawn for each realization. */
public final class CorrelationModel implements Model {
    public static final Parameter<Sizes> TEMPLATE = Parameter.size(
            "template",
            1,
            "The largest size of a pattern; by default 1.5 times the elbow of the image's mean entropy.");
    public static final Parameter<Sizes> OVERLAP =
            Parameter.size("overlap", 0, "The cells that neighbouring tiles share; by default 1/5 of the template.");
    private static final Parameter<Double> VARIATION = Parameter.number(
            "variation", 0, 0.5, "Each realization shrinks the template by a share up to this; 0.2 by default.");
    private static final Parameter<Integer> CANDIDATES =
            Parameter.integer("candidates", 1, 1000, "The best patterns among which one is drawn; 5 by default.");
    private static final Parameter<Double> HARD_WEIGHT = Parameter.number(
            "hard-weight", 0, 1, "What a hard datum weighs, as a share of the cells of a tile; 0.05 by default.");
    private static final Parameter<Boolean> QUILTING = Parameter.flag(
            "quilting", "Join tiles along the cut of least error (the default), or else paste them whole.");

    public static final List<Parameter<?>> PARAMETERS =
            List.of(TEMPLATE, OVERLAP, VARIATION, CANDIDATES, HARD_WEIGHT, QUILTING);
    public static final List<Input<?>> INPUTS = List.of(
            HardData.INPUT, SoftData.INPUT, Mask.INPUT, Proportions.GLOBAL, Proportions.LOCAL, CarriedVariables.INPUT);

    private static final int MOST_DEFAULT_CELLS = 200_000;

    private final ValidOrigins origins;
    private final Parameters resolved;
    private final Shape template;
    private final int[] overlap;
    private final int margin;
    private final int[] reach;
    private final Pyramid pyramid;

    /**
     * @param margin how far the search box reaches beyond the coarser scale's choice
     * @param reach how far beyond a tile the co-template looks for hard data
     */
    public CorrelationModel(Grid image, Parameters resolved, int scales, int margin, int[] reach) {
        this.margin = margin;

        this.resolved = resolved;
        this.reach = reach;
        origins = new ValidOrigins(image);
        template = resolved.template(TEMPLATE, image.shape());
        overlap = resolved.overlap(OVERLAP, image.shape(), template);
        pyramid = new Pyramid(image, scales, overlap);
    }

    /** Chooses and checks the parameters that are declared here. */
    public static Parameters resolve(Grid image, Parameters given) {
        Shape space = image.shape();
        Parameters sized = given.withDefault(
                TEMPLATE, () -> Sizes.in(space, defaultTemplate(image).toArray()));
        Shape template = Templates.checked(sized, TEMPLATE, image);
        Parameters all = sized.withDefault(
                        OVERLAP, () -> Templates.from(template, space, n -> Math.min(n / 2, Math.max(2, (n + 2) / 5))))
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

    /** The spectra of a pyramid, which at worst halves one axis only, and room to build it. */
    public static long mostBytes(Grid image, int scales) {
        long spectra = CrossCorrelation.bytes(image.shape(), Pyramid.categories(image));
        return (scales > 1 ? 2 : 1) * (spectra + 8L * image.shape().cells());
    }

    /** The canvas, and two spectra and the costs of one search. */
    public static long realizationBytes(Grid image, Site site) {
        return 2 * Canvas.bytes(image, site) + 3 * CrossCorrelation.bytes(image.shape(), 2);
    }

    @Override
    public long bytes() {
        return pyramid.bytes();
    }

    @Override
    public Planner on(Site site) {
        return random -> {
            RandomStream layout = random.fork(0);
            int direction = layout.nextInt(RasterPath.directions(site.shape()));
            Shape varied = shrunk(resolved.get(VARIATION) * layout.nextDouble());
            Canvas canvas = new Canvas(pyramid.levels(), site);
            canvas.note("direction", direction);
            canvas.note("template", varied.toString());
            RasterSweep.Rules rules = new RasterSweep.Rules(
                    RasterPath.of(site.shape(), direction), reach, resolved.get(HARD_WEIGHT), resolved.get(QUILTING));
            Task.Work work = reporter -> {
                ScaleSearch search = new ScaleSearch(origins, pyramid, resolved.get(CANDIDATES), margin);
                new RasterSweep(pyramid.levels(), canvas, rules, search).run(varied, overlap, random.fork(1), reporter);
            };
            return new Plan(canvas, List.of(List.of(new Task(0, site.shape().box(), work))));
        };
    }

    private Shape shrunk(double fraction) {
        return Axes.shape(axis -> Math.max(overlap[axis] + 1, (int) Math.round(template.size(axis) * (1 - fraction))));
    }
}
