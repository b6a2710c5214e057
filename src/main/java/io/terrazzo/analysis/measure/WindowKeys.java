package io.terrazzo.analysis.measure;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import java.util.Arrays;

/** Names the pattern in every window of a grid by a 63-bit hash, so that patterns of any size can be counted. */
final class WindowKeys {
    /** The key of a window that leaves the grid or holds an unknown cell. */
    static final long NONE = 0;

    /** ANODI's resolutions: a window takes every cell, every second or every fourth. */
    static final int[] STRIDES = {1, 2, 4};

    private static final long ODD = 0x9e3779b97f4a7c15L;

    private WindowKeys() {}

    /** A square in the plane of a map or section, and {@code solid} in 3D. */
    static Shape square(Shape space, int side, Shape solid) {
        if (space.dimensions() == 3) {
            return solid;
        }
        return new Shape(space.nx() > 1 ? side : 1, space.ny() > 1 ? side : 1, space.nz() > 1 ? side : 1);
    }

    /** The cells that a window spans when its points are {@code stride} apart. */
    static Shape extent(Shape window, int stride) {
        return new Shape(
                (window.nx() - 1) * stride + 1, (window.ny() - 1) * stride + 1, (window.nz() - 1) * stride + 1);
    }

    /** For each cell, the key of the window that has it for its lowest corner. */
    static long[] keys(Grid grid, Shape window, int stride) {
        Shape shape = grid.shape();
        long[] keys = new long[shape.cells()];
        Shape extent = extent(window, stride);
        if (!extent.fitsIn(shape)) {
            return keys;
        }
        for (int cell = 0; cell < keys.length; cell++) {
            keys[cell] = key(grid.raw(cell));
        }
        // Two windows side by side, or overlapping, name a longer one: a side takes log2 passes.
        for (int axis = 0; axis < 3; axis++) {
            for (int side = 1, step; side < window.size(axis); side += step) {
                step = Math.min(side, window.size(axis) - side);
                int offset = step * stride * shape.stride(axis);
                for (int cell = 0; cell < keys.length - offset; cell++) {
                    keys[cell] = join(keys[cell], keys[cell + offset]);
                }
            }
        }
        Shape corners = shape.placements(extent);
        for (int row = 0; row < shape.ny() * shape.nz(); row++) {
            boolean inside = row % shape.ny() < corners.ny() && row / shape.ny() < corners.nz();
            Arrays.fill(keys, row * shape.nx() + (inside ? corners.nx() : 0), (row + 1) * shape.nx(), NONE);
        }
        return keys;
    }

    /** The key of a window that holds one raw value throughout. */
    static long uniform(float raw, Shape window) {
        long key = key(raw);
        for (int axis = 0; axis < 3; axis++) {
            for (int side = 1; side < window.size(axis); side *= 2) {
                key = join(key, key);
            }
        }
        return key;
    }

    static long key(float raw) {
        return Float.isNaN(raw) ? NONE : RandomStream.mix(Float.floatToRawIntBits(raw + 0f) + ODD) | 1;
    }

    private static long join(long first, long second) {
        return first == NONE || second == NONE ? NONE : RandomStream.mix(first * ODD + second) | 1;
    }
}
