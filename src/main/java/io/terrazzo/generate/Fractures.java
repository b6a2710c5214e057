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

/** Two sets of joints: long ones that keep their distance, then cross joints that end where they meet an older one. */
final class Fractures implements Kind {
    private static final Parameter<Double> WIDTH =
            Parameter.number("width", 1, Options.WIDEST, "The width of a fracture in cells.");
    private static final Parameter<Double> LENGTH =
            Options.length("length", 4, "The median length of a fracture in cells.");
    private static final Parameter<Double> ANGLE =
            Parameter.number("angle", 0, 90, "The angle between the two sets in degrees; 0 gives one set.");

    private static final double FIRST_SET_SHARE = 0.6;
    private static final double STEP = 0.5;

    /** Places tried for a fracture, of which the one furthest from its neighbours is kept. */
    private static final int TRIES = 8;

    @Override
    public MethodInfo info() {
        return new MethodInfo(
                "fractures",
                "Long joints linked by cross joints, in tight rock.",
                List.of(ValueType.CATEGORICAL),
                List.of(),
                List.of(PROPORTION, WIDTH, LENGTH, DIRECTION, ANGLE));
    }

    @Override
    public Parameters resolve(Shape shape, Parameters given) {
        return given.withDefault(PROPORTION, () -> 0.16)
                .withDefault(WIDTH, () -> Options.width(shape) < 6 ? 1.5 : 2)
                .withDefault(LENGTH, () -> 14 * Options.width(shape))
                .withDefault(DIRECTION, () -> Options.isSection(shape) ? 15.0 : 65.0)
                .withDefault(ANGLE, () -> 80.0);
    }

    @Override
    public Grid draw(Shape shape, Parameters options, RandomStream random) {
        if (Options.isSection(shape)) {
            // A section is a map stood upright, with its cells in the same order; the direction is then from the
            // vertical.
            Grid map = draw(new Shape(shape.nx() * shape.ny(), shape.nz(), 1), options, random);
            Grid section = map.blank(shape, map.geometry());
            System.arraycopy(map.array(), 0, section.array(), 0, shape.cells());
            return section;
        }
        Deposit deposit = new Deposit(shape);
        double proportion = options.get(PROPORTION);
        double direction = options.get(DIRECTION);
        deposit.fill(FIRST_SET_SHARE * proportion, () -> crack(deposit, options, direction, random));
        deposit.fill(proportion, () -> crack(deposit, options, direction + options.get(ANGLE), random));
        return deposit.asDrawn();
    }

    /** A fracture's plane, through the point where it starts; {@code lean} is its sideways shift for a cell of height. */
    private record Joint(double x, double y, int z, Heading strike, double width, double lean) {}

    private static void crack(Deposit deposit, Parameters options, double azimuth, RandomStream random) {
        double length = options.get(LENGTH) * StrictMath.exp(0.5 * Options.clamp(random.nextGaussian(), -2, 2));
        Joint joint = propose(deposit.shape(), options, azimuth, random);
        for (int tries = 1; tries < TRIES; tries++) {
            Joint other = propose(deposit.shape(), options, azimuth, random);
            joint = clearance(deposit, other) > clearance(deposit, joint) ? other : joint;
        }
        SmoothNoise bends = new SmoothNoise(options.get(LENGTH), random);
        double ahead = growth(deposit, joint, bends, length / 2, 1);
        double behind = growth(deposit, joint, bends, length / 2, -1);
        double halfHeight = Math.max(2, (ahead + behind) / 3);
        for (double distance = -behind; distance <= ahead; distance += STEP) {
            open(deposit, joint, at(joint, bends, distance), halfHeight);
        }
    }

    private static Joint propose(Shape shape, Parameters options, double azimuth, RandomStream random) {
        return new Joint(
                shape.nx() * random.nextDouble(),
                shape.ny() * random.nextDouble(),
                random.nextInt(shape.nz()),
                Heading.azimuth(azimuth + 4 * random.nextGaussian()),
                options.get(WIDTH),
                0.15 + 0.05 * random.nextGaussian());
    }

    /** The distance sideways to the nearest older fracture, in whose stress shadow a new one is unlikely. */
    private static double clearance(Deposit deposit, Joint joint) {
        Heading normal = joint.strike().left();
        double limit = Math.min(12 * joint.width(), normal.span(deposit.shape()));
        double distance = 0;
        while (distance < limit
                && !deposit.holds(joint.x() + distance * normal.x(), joint.y() + distance * normal.y(), joint.z())
                && !deposit.holds(joint.x() - distance * normal.x(), joint.y() - distance * normal.y(), joint.z())) {
            distance += STEP;
        }
        return distance;
    }

    /** How far a tip runs before it stops by itself or against an older fracture. */
    private static double growth(Deposit deposit, Joint joint, SmoothNoise bends, double limit, int sense) {
        for (double distance = 0; distance < limit; distance += STEP) {
            double[] tip = at(joint, bends, sense * distance);
            if (deposit.holds(tip[0], tip[1], joint.z())) {
                return distance;
            }
        }
        return limit;
    }

    private static double[] at(Joint joint, SmoothNoise bends, double distance) {
        double aside = 1.2 * joint.width() * (bends.at(distance) - bends.at(0));
        Heading strike = joint.strike();
        return new double[] {
            joint.x() + distance * strike.x() - aside * strike.y(),
            joint.y() + distance * strike.y() + aside * strike.x()
        };
    }

    /** Opens the line down the dip through one point of the trace. */
    private static void open(Deposit deposit, Joint joint, double[] point, double halfHeight) {
        // Any narrower, and a diagonal trace would fall into cells that touch only at their corners.
        Heading normal = joint.strike().left();
        double halfWidth = Math.max(joint.width(), 0.1 + Math.abs(normal.x()) + Math.abs(normal.y())) / 2;
        int highest = (int) Math.min(deposit.shape().nz() - 1, joint.z() + halfHeight);
        for (int z = (int) Math.max(0, joint.z() - halfHeight); z <= highest; z++) {
            int level = z;
            double shift = joint.lean() * (z - joint.z());
            deposit.around(
                    point[0] + shift * normal.x(),
                    point[1] + shift * normal.y(),
                    halfWidth,
                    (x, y, dx, dy) -> deposit.body(x, y, level, Math.sqrt(dx * dx + dy * dy) / halfWidth));
        }
    }
}
