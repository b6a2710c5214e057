package io.terrazzo.analysis.measure;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;

/** Finds the windows of one large size that are exact copies from the image. Uniform windows prove nothing. */
final class Copies {
    private static final int MOST_KEYS = 1 << 18;

    private final Shape window;
    private final Histogram known = new Histogram();

    /** A large image keeps only the keys with these bits clear, and a realization asks only about such keys. */
    private final long sieve;

    /** For windows that are one {@code part}th of the image along each axis. */
    Copies(Grid image, int part) {
        Shape shape = image.shape();
        window = new Shape(
                Math.max(1, shape.nx() / part), Math.max(1, shape.ny() / part), Math.max(1, shape.nz() / part));
        sieve = (Integer.highestOneBit(Math.max(1, shape.cells() / MOST_KEYS)) - 1L) << 1;
        for (long key : WindowKeys.keys(image, window, 1)) {
            if ((key & sieve) == 0) {
                known.add(key, 1);
            }
        }
    }

    Shape window() {
        return window;
    }

    /** The share of copies; NaN if the grid holds no window that is known and not uniform. */
    double share(Grid grid) {
        long[] keys = WindowKeys.keys(grid, window, 1);
        double copied = 0;
        long asked = 0;
        float corner = Float.NaN;
        long uniform = WindowKeys.NONE;
        for (int cell = 0; cell < keys.length; cell++) {
            if (keys[cell] != WindowKeys.NONE && (keys[cell] & sieve) == 0) {
                if (grid.raw(cell) != corner) {
                    corner = grid.raw(cell);
                    uniform = WindowKeys.uniform(corner, window);
                }
                if (keys[cell] != uniform) {
                    asked++;
                    copied += known.count(keys[cell]) > 0 ? 1 : 0;
                }
            }
        }
        return copied / asked;
    }
}
