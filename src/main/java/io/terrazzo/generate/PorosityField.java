package io.terrazzo.generate;

import static io.terrazzo.generate.Options.DIRECTION;

import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import java.util.List;

/**
 * Porosity whose high values connect. In a Gaussian field it is the middle values that connect, so the streaks follow
 * one field's zero contour, and a second, finer field adds texture. No variogram describes the result.
 */
final class PorosityField implements Kind {
    private static final Parameter<Double> PROPORTION =
            Parameter.number("proportion", 0.01, 0.9, "Roughly the share of cells in porous streaks.");
    private static final Parameter<Double> WIDTH =
            Parameter.number("width", 2, Options.WIDEST, "The distance between streaks, across them, in cells.");
    private static final Parameter<Double> WAVELENGTH =
            Options.length("wavelength", 8, "The distance in cells over which streaks part and join again.");
    private static final Parameter<Double> THICKNESS =
            Options.length("thickness", 1, "The vertical distance between streaks in cells, in 3D and in sections.");

    private static final double TIGHT = 0.05;
    private static final double POROUS = 0.32;

    @Override
    public MethodInfo info() {
        return new MethodInfo(
                "field",
                "Continuous porosity, with connected porous streaks around tight bars.",
                List.of(ValueType.CONTINUOUS),
                List.of(),
                List.of(PROPORTION, WIDTH, WAVELENGTH, DIRECTION, THICKNESS));
    }

    @Override
    public Parameters resolve(Shape shape, Parameters given) {
        Parameters options = given.withDefault(WIDTH, () -> Options.width(shape, 2, 4, 6));
        return options.withDefault(PROPORTION, () -> 0.35)
                .withDefault(WAVELENGTH, () -> 5 * options.get(WIDTH))
                .withDefault(DIRECTION, () -> Options.direction(shape))
                .withDefault(THICKNESS, () -> 1.5 * Options.thickness(shape));
    }

    @Override
    public Grid draw(Shape shape, Parameters options, RandomStream random) {
        float[] values = gaussian(shape, options, 1, random.fork(0));
        float[] texture = gaussian(shape, options, 0.35, random.fork(1));
        // The half-width of the band round 0 that holds this share of a standard normal, by the logistic approximation.
        double band = StrictMath.log((1 + options.get(PROPORTION)) / (1 - options.get(PROPORTION))) / 1.65;
        for (int cell = 0; cell < values.length; cell++) {
            double distance = (values[cell] + 0.08 * texture[cell]) / band;
            double streak = 1 / (1 + distance * distance);
            double grain = 0.5 + 0.5 * texture[cell] / Math.sqrt(2 + texture[cell] * texture[cell]);
            values[cell] = (float) (TIGHT + (POROUS - TIGHT) * (0.82 * streak + 0.18 * grain));
        }
        return new ContinuousGrid("porosity", shape, Geometry.UNIT, values);
    }

    private static float[] gaussian(Shape shape, Parameters options, double scale, RandomStream random) {
        double along = scale * options.get(WAVELENGTH);
        double across = scale * 2 * options.get(WIDTH);
        double up = scale * 2 * options.get(THICKNESS);
        return GaussianField.sample(shape, Heading.azimuth(options.get(DIRECTION)), along, across, up, random);
    }
}
