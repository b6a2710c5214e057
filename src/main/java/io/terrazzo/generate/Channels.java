package io.terrazzo.generate;

import static io.terrazzo.generate.Options.DIRECTION;
import static io.terrazzo.generate.Options.PROPORTION;

import io.terrazzo.generate.Meander.Station;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import java.util.List;

/** Sinuous channels that cross the whole grid. */
final class Channels implements Kind {
    private static final Parameter<Double> WIDTH =
            Parameter.number("width", 2, Options.WIDEST, "The mean width of a channel in cells.");
    private static final Parameter<Double> WAVELENGTH =
            Options.length("wavelength", 8, "The length of two bends in cells; 11 widths unless given.");
    private static final Parameter<Double> SINUOSITY =
            Parameter.number("sinuosity", 1, 2.5, "The length of a channel over that of its valley.");
    private static final Parameter<Double> THICKNESS =
            Options.length("thickness", 1, "The mean depth of a channel in cells, in 3D and in sections.");
    private static final Parameter<Boolean> LEVEES = Parameter.flag("levees", "Line the banks with levees (facies 2).");
    private static final Parameter<Boolean> SPLAYS =
            Parameter.flag("splays", "Spread crevasse splays (facies 3) from the outer banks of bends.");

    private static final double SPLAYS_PER_BEND = 0.45;

    @Override
    public MethodInfo info() {
        return new MethodInfo(
                "channels",
                "Sinuous sand channels in floodplain mud; wide ones make buried valleys.",
                List.of(ValueType.CATEGORICAL),
                List.of(),
                List.of(PROPORTION, WIDTH, WAVELENGTH, DIRECTION, SINUOSITY, THICKNESS, LEVEES, SPLAYS));
    }

    @Override
    public Parameters resolve(Shape shape, Parameters given) {
        Parameters options = given.withDefault(WIDTH, () -> Options.width(shape, 1, 1.5, 3))
                .withDefault(LEVEES, () -> false)
                .withDefault(SPLAYS, () -> false);
        if (options.has(WAVELENGTH)) {
            double widths = options.get(WAVELENGTH) / options.get(WIDTH);
            if (widths < 2 || widths > 100) {
                throw WAVELENGTH.error("must be 2 to 100 times the width of " + options.get(WIDTH) + " cells.");
            }
        }
        return options.withDefault(PROPORTION, () -> options.get(LEVEES) || options.get(SPLAYS) ? 0.2 : 0.28)
                .withDefault(WAVELENGTH, () -> 11 * options.get(WIDTH))
                .withDefault(DIRECTION, () -> Options.direction(shape))
                .withDefault(SINUOSITY, () -> 1.2)
                .withDefault(THICKNESS, () -> Options.thickness(shape));
    }

    @Override
    public Grid draw(Shape shape, Parameters options, RandomStream random) {
        Deposit deposit = new Deposit(shape);
        EvenPoints places = new EvenPoints(shape.nz() > 1 ? 2 : 1, shape.nz() > 1 ? 0.1 : 0.03, random.fork(0));
        deposit.fill(options.get(PROPORTION), () -> addChannel(deposit, options, places.next(), random));
        return deposit.cut(options.get(PROPORTION));
    }

    /** {@code place} holds the position across the valley and, unless the grid is a map, the elevation. */
    private static void addChannel(Deposit deposit, Parameters options, double[] place, RandomStream random) {
        Shape shape = deposit.shape();
        Meander meander = new Meander(options.get(WIDTH), options.get(WAVELENGTH), options.get(SINUOSITY));
        Heading valley = Heading.azimuth(options.get(DIRECTION));
        // A stack holds so many channels that its sides would be visibly poor without those that swing in from outside.
        double margin = meander.width() + (shape.nz() > 1 ? meander.wavelength() / 3 : 0);
        double offset = (place[0] - 0.5) * (valley.left().span(shape) + margin);
        List<Station> line = meander.trace(
                shape.nx() / 2.0 + offset * valley.left().x(),
                shape.ny() / 2.0 + offset * valley.left().y(),
                valley,
                valley.span(shape) + meander.wavelength() + 4 * meander.width(),
                random);
        double thickness = options.get(THICKNESS) * (0.75 + 0.5 * random.nextDouble());
        int top = shape.nz() > 1 ? (int) (place[1] * (shape.nz() + thickness / 2)) : 0;
        ChannelBody body = new ChannelBody(deposit, top, thickness, meander.step());
        // Splays draw from their own stream, so that switching them on leaves the channels where they were.
        RandomStream floods = random.fork(random.nextLong());
        for (Station station : line) {
            body.scour(station);
            if (options.get(LEVEES)) {
                body.levee(station);
            }
            if (options.get(SPLAYS) && station.apex() && floods.nextDouble() < SPLAYS_PER_BEND) {
                body.splay(station, floods);
            }
        }
    }
}
