package io.terrazzo.method.correlation;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Axes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A raster path from any corner of a grid, along any of its axes first: 8 directions in 2D and 24 in 3D.
 *
 * @param signs for each axis, 1 if the path climbs it and -1 if it descends
 * @param axes from the one that it runs along to the one that it crosses last
 */
record RasterPath(int[] signs, int[] axes) {

    /** A template's place, and how deep along each axis it overlaps what came before it. */
    record Tile(Box box, int[] overlap) {}

    static int directions(Shape grid) {
        return Math.max(1, grid.dimensions()) << grid.dimensions();
    }

    static RasterPath of(Shape grid, int direction) {
        int[] spanned =
                IntStream.range(0, 3).filter(axis -> grid.size(axis) > 1).toArray();
        int[] signs = {1, 1, 1};
        for (int i = 0; i < spanned.length; i++) {
            signs[spanned[i]] = ((direction >> i) & 1) == 0 ? 1 : -1;
        }
        int first = spanned.length == 0 ? 0 : spanned[direction >> spanned.length];
        return new RasterPath(signs, new int[] {first, (first + 1) % 3, (first + 2) % 3});
    }

    /** The tiles that cover a whole grid or a tile that is split, in order. The last along an axis is cut short. */
    List<Tile> tiles(Tile whole, Shape template, int[] overlap) {
        Box box = whole.box();
        int[] steps = Axes.each(axis -> template.size(axis) - overlap[axis]);
        Shape order = Axes.shape(i -> 1 + Math.max(0, box.size(axes[i]) - overlap[axes[i]] - 1) / steps[axes[i]]);
        List<Tile> tiles = new ArrayList<>();
        for (int n = 0; n < order.cells(); n++) {
            int[] turn = {order.x(n), order.y(n), order.z(n)};
            int[] low = new int[3];
            int[] high = new int[3];
            int[] depth = new int[3];
            for (int i = 0; i < 3; i++) {
                int axis = axes[i];
                int offset = turn[i] * steps[axis];
                int size = Math.min(template.size(axis), box.size(axis) - offset);
                low[axis] = signs[axis] > 0 ? box.start(axis) + offset : box.end(axis) - offset - size;
                high[axis] = low[axis] + size;
                depth[axis] = Math.min(size, Math.max(offset > 0 ? overlap[axis] : 0, whole.overlap()[axis] - offset));
            }
            tiles.add(new Tile(Box.between(low, high), depth));
        }
        return tiles;
    }
}
