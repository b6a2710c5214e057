package io.terrazzo.training;

import io.terrazzo.grid.Shape;
import java.util.function.IntUnaryOperator;

/** How an image is laid on a site: turned clockwise, seen from above, by an azimuth in degrees. */
public record Turn(double azimuth) {
    public static final Turn NONE = new Turn(0);

    /** The least box that holds a turned image. */
    Shape bounds(Shape image) {
        double cos = Math.abs(cos());
        double sin = Math.abs(sin());
        return new Shape(
                (int) Math.round(image.nx() * cos + image.ny() * sin),
                (int) Math.round(image.nx() * sin + image.ny() * cos),
                image.nz());
    }

    /** For each cell of the {@link #bounds}, the image's cell at its centre, or -1 beyond the image. */
    IntUnaryOperator cellsOf(Shape image) {
        Shape turned = bounds(image);
        double cos = cos();
        double sin = sin();
        return azimuth == 0
                ? IntUnaryOperator.identity()
                : cell -> {
                    double east = turned.x(cell) + 0.5 - turned.nx() / 2.0;
                    double north = turned.y(cell) + 0.5 - turned.ny() / 2.0;
                    int x = (int) Math.floor(east * cos - north * sin + image.nx() / 2.0);
                    int y = (int) Math.floor(east * sin + north * cos + image.ny() / 2.0);
                    return image.contains(x, y, 0) ? image.index(x, y, turned.z(cell)) : -1;
                };
    }

    private double cos() {
        return StrictMath.cos(Math.toRadians(azimuth));
    }

    private double sin() {
        return StrictMath.sin(Math.toRadians(azimuth));
    }
}
