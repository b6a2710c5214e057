package io.terrazzo.generate;

import io.terrazzo.kernel.RandomStream;
import java.util.ArrayList;
import java.util.List;

/**
 * A river's centre line: a sine-generated curve, whose heading swings as a sine of the distance along it, with the
 * swing, the wavelength and the valley's course drifting so that no two bends are alike.
 */
record Meander(double width, double wavelength, double sinuosity) {
    /** Past this swing, in radians, a loop would cut itself off. */
    private static final double WIDEST_SWING = 1.95;

    /**
     * A point on the line.
     *
     * @param bend 1 at the apex of a full bend to the left, -1 to the right
     * @param apex whether this is the first station past the apex of a bend
     */
    record Station(double x, double y, Heading heading, double halfWidth, double bend, boolean apex) {
        Station moved(double dx, double dy) {
            return new Station(x + dx, y + dy, heading, halfWidth, bend, apex);
        }
    }

    /** The distance between stations. */
    double step() {
        return Math.max(0.5, Math.min(width / 5, wavelength / 24));
    }

    /** A line that runs at least {@code length} down a valley, centred on (x, y). */
    List<Station> trace(double x, double y, Heading valley, double length, RandomStream random) {
        double arc = wavelength * sinuosity;
        double meanSwing = 2.2 * Math.sqrt(1 - 1 / sinuosity);
        SmoothNoise swings = new SmoothNoise(2 * arc, random);
        SmoothNoise pace = new SmoothNoise(1.5 * arc, random);
        SmoothNoise course = new SmoothNoise(3.5 * arc, random);
        SmoothNoise widths = new SmoothNoise(0.8 * arc, random);
        double size = 0.85 + 0.3 * random.nextDouble();
        double phase = 2 * Math.PI * random.nextDouble();
        List<Station> line = new ArrayList<>();
        double east = 0;
        double north = 0;
        double drift = 0;
        for (double distance = 0; valley.along(east, north) < length; distance += step()) {
            double swing = Math.min(WIDEST_SWING, meanSwing * (1 + 0.7 * swings.at(distance)));
            double skew = swing * swing * swing / 32 * StrictMath.cos(3 * phase);
            Heading heading = valley.turned(swing * StrictMath.sin(phase) + skew + 0.4 * course.at(distance));
            double next = phase + 2 * Math.PI * step() / arc * (1 + 0.7 * pace.at(distance)) / size;
            boolean apex = Math.floor(next / Math.PI) > Math.floor(phase / Math.PI);
            double halfWidth = width / 2 * size * (1 + 0.25 * widths.at(distance));
            line.add(new Station(east, north, heading, halfWidth, Math.min(1, swing) * StrictMath.cos(phase), apex));
            drift += valley.across(east, north);
            east += step() * heading.x();
            north += step() * heading.y();
            phase = next;
        }
        double dx = x - valley.x() * length / 2 - valley.left().x() * drift / line.size();
        double dy = y - valley.y() * length / 2 - valley.left().y() * drift / line.size();
        return line.stream().map(station -> station.moved(dx, dy)).toList();
    }
}
