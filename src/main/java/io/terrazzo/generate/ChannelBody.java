package io.terrazzo.generate;

import io.terrazzo.generate.Meander.Station;
import io.terrazzo.kernel.RandomStream;

/** The shapes that one channel leaves at each station, hung from a flat top. A map shows that top. */
record ChannelBody(Deposit deposit, int top, double thickness, double step) {
    private static final byte LEVEE = 2;
    private static final byte SPLAY = 3;

    /** A bowl whose deepest point, the thalweg, lies towards the outer bank of a bend. */
    void scour(Station at) {
        double reach = Deposit.REACH * at.halfWidth() + step;
        int lowest = (int) Math.max(0, top - Deposit.REACH * thickness);
        int highest = Math.min(top, deposit.shape().nz() - 1);
        deposit.around(at.x(), at.y(), reach, (x, y, dx, dy) -> {
            double along = beyondStep(at, dx, dy) / at.halfWidth();
            double across = at.heading().across(dx, dy) / at.halfWidth();
            double deepening = 1 - 0.45 * at.bend() * Options.clamp(across, -1, 1);
            for (int z = lowest; z <= highest; z++) {
                double depth = (top - z) / (thickness * deepening);
                deposit.body(x, y, z, Math.sqrt(along * along + across * across + depth * Math.sqrt(depth)));
            }
        });
    }

    /** A wedge that thins away from each bank and is wider outside a bend. */
    void levee(Station at) {
        deposit.around(at.x(), at.y(), 2.6 * at.halfWidth() + step, (x, y, dx, dy) -> {
            double along = beyondStep(at, dx, dy);
            double across = at.heading().across(dx, dy);
            double distance = Math.sqrt(along * along + across * across) / at.halfWidth();
            double toe = 2 - 0.5 * at.bend() * Options.clamp(across / at.halfWidth(), -1, 1);
            deposit.drape(x, y, top, 0.6 * thickness * Math.min(1, (toe - distance) / (toe - 1)), LEVEE);
        });
    }

    /** A thin, fingered lobe that fans out from a breach in the outer bank, leaning downstream. */
    void splay(Station at, RandomStream random) {
        Heading outward = at.heading().turned(-Math.signum(at.bend()) * (1.1 + 0.4 * random.nextDouble()));
        double length = at.halfWidth() * (5 + 3 * random.nextDouble());
        SmoothNoise fingers = new SmoothNoise(0.9, random);
        deposit.around(at.x(), at.y(), 1.25 * length, (x, y, dx, dy) -> {
            if (outward.along(dx, dy) > 0) {
                double angle = StrictMath.atan2(outward.across(dx, dy), outward.along(dx, dy));
                double rim = length * (1 - 0.85 * angle * angle) * (1 + 0.16 * fingers.at(angle));
                double left = rim > 0 ? 1 - (dx * dx + dy * dy) / (rim * rim) : 0;
                deposit.drape(x, y, top, 0.5 * thickness * left, SPLAY);
            }
        });
    }

    /** The distance along the channel from the stretch that a station stands for. */
    private double beyondStep(Station at, double dx, double dy) {
        return Math.max(0, Math.abs(at.heading().along(dx, dy)) - step / 2);
    }
}
