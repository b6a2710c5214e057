package io.terrazzo.web;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.raster.Pictures;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The colours that a canvas should hold, row by row from the top, worked out from downloaded cells. */
final class Expected {
    private Expected() {}

    /** The slice that holds the cell {@code first}, with one axis growing to the right and another upward. */
    static int[] slice(Grid facies, int first, int across, int up) {
        return picture(facies.shape(), across, up, cell -> Pictures.categoryColour((int) facies.raw(first + cell)));
    }

    static int[] map(Grid facies) {
        return slice(facies, 0, 0, 1);
    }

    /** The mean of maps of 0 and 1, in the dashboard's 256 steps. */
    static int[] eType(List<Grid> maps) {
        return picture(maps.get(0).shape(), 0, 1, cell -> {
            double sum = maps.stream().mapToDouble(map -> map.value(cell)).sum();
            return Pictures.rampColour(Math.round(255 * (sum / maps.size())) / 255.0);
        });
    }

    private static int[] picture(Shape shape, int across, int up, IntUnaryOperator colour) {
        int columns = shape.size(across);
        return IntStream.range(0, columns * shape.size(up))
                .map(pixel -> pixel % columns * shape.stride(across)
                        + (shape.size(up) - 1 - pixel / columns) * shape.stride(up))
                .map(colour)
                .toArray();
    }
}
