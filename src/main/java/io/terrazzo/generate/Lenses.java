package io.terrazzo.generate;

import static io.terrazzo.generate.Options.DIRECTION;
import static io.terrazzo.generate.Options.PROPORTION;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import java.util.List;

/** Separate bodies of many sizes that pinch out towards their rims. */
final class Lenses implements Kind {
    private static final Parameter<Double> WIDTH =
            Parameter.number("width", 2, Options.WIDEST, "The median width of a lens in cells.");
    private static final Parameter<Double> LENGTH =
            Options.length("length", 2, "The median length of a lens in cells; 3 widths unless given.");
    private static final Parameter<Double> THICKNESS =
            Options.length("thickness", 1, "The median thickness of a lens in cells, in 3D and in sections.");

    /** Places tried for a lens, of which the one that overlaps older lenses least is kept. */
    private static final int TRIES = 6;

    private record Lens(double x, double y, double z, Heading axis, double length, double width, double thickness) {}

    @Override
    public MethodInfo info() {
        return new MethodInfo(
                "lenses",
                "Sand lenses that pinch out in clay.",
                List.of(ValueType.CATEGORICAL),
                List.of(),
                List.of(PROPORTION, WIDTH, LENGTH, DIRECTION, THICKNESS));
    }

    @Override
    public Parameters resolve(Shape shape, Parameters given) {
        Parameters options = given.withDefault(WIDTH, () -> Options.width(shape, 1.5, 3, 6));
        return options.withDefault(PROPORTION, () -> 0.25)
                .withDefault(LENGTH, () -> 3 * options.get(WIDTH))
                .withDefault(DIRECTION, () -> Options.direction(shape))
                .withDefault(THICKNESS, () -> Options.thickness(shape));
    }

    @Override
    public Grid draw(Shape shape, Parameters options, RandomStream random) {
        Deposit deposit = new Deposit(shape);
        deposit.fill(options.get(PROPORTION), () -> paint(deposit, place(deposit, options, random), random));
        return deposit.cut(options.get(PROPORTION));
    }

    private static Lens place(Deposit deposit, Parameters options, RandomStream random) {
        double size = StrictMath.exp(0.3 * Options.clamp(random.nextGaussian(), -2, 2));
        Lens best = propose(deposit.shape(), options, size, random);
        for (int tries = 1; tries < TRIES && overlap(deposit, best) > 0; tries++) {
            Lens other = propose(deposit.shape(), options, size, random);
            best = overlap(deposit, other) < overlap(deposit, best) ? other : best;
        }
        return best;
    }

    private static Lens propose(Shape shape, Parameters options, double size, RandomStream random) {
        return new Lens(
                shape.nx() * random.nextDouble(),
                shape.ny() * random.nextDouble(),
                shape.nz() > 1 ? shape.nz() * random.nextDouble() : 0.5,
                Heading.azimuth(options.get(DIRECTION) + 7 * random.nextGaussian()),
                options.get(LENGTH) * size * (0.8 + 0.4 * random.nextDouble()),
                options.get(WIDTH) * size,
                options.get(THICKNESS) * Math.sqrt(size));
    }

    /** How many of 27 points spread through a lens lie in older ones. */
    private static int overlap(Deposit deposit, Lens lens) {
        int count = 0;
        for (int point = 0; point < 27; point++) {
            double along = (point % 3 - 1) * 0.4 * lens.length();
            double across = (point / 3 % 3 - 1) * 0.5 * lens.width();
            int level = point / 9 - 1;
            double x = lens.x() + along * lens.axis().x() - across * lens.axis().y();
            double y = lens.y() + along * lens.axis().y() + across * lens.axis().x();
            count += deposit.holds(x, y, (int) Math.floor(lens.z() + level * 0.5 * lens.thickness())) ? 1 : 0;
        }
        return count;
    }

    /** In plan a bent spindle with uneven sides; in section a shallow dome over a deeper, scoured base. */
    private static void paint(Deposit deposit, Lens lens, RandomStream random) {
        SmoothNoise axis = new SmoothNoise(2.5, random);
        SmoothNoise sides = new SmoothNoise(1.5, random);
        Shape shape = deposit.shape();
        double tilt = shape.nz() > 1 ? 0.15 * lens.thickness() * random.nextGaussian() : 0;
        int lowest = (int) Math.max(0, lens.z() - 2 * lens.thickness());
        int highest = (int) Math.min(shape.nz() - 1, lens.z() + 2 * lens.thickness());
        deposit.around(lens.x(), lens.y(), Math.max(0.75 * lens.length(), 1.2 * lens.width()), (x, y, dx, dy) -> {
            double along = 2 * lens.axis().along(dx, dy) / lens.length();
            double across = 2 * lens.axis().across(dx, dy) / lens.width();
            if (along * along > Deposit.REACH || Math.abs(across) > 2.4) {
                return;
            }
            double side = Math.abs(across - 0.4 * axis.at(along)) / (1 + 0.25 * sides.at(along));
            double plan = along * along + side * Math.sqrt(side);
            for (int z = lowest; z <= highest; z++) {
                double height = (z + 0.5 - lens.z() - tilt * across) / lens.thickness();
                deposit.body(x, y, z, plan + (height > 0 ? height / 0.35 : -height / 0.65));
            }
        });
    }
}
