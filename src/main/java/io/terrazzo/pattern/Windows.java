package io.terrazzo.pattern;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Where a window lies on known cells only. An image with gaps offers just those places as patterns. */
public final class Windows {
    /** A default template leaves at least one pattern for this many known cells. */
    private static final int CELLS_PER_PATTERN = 10;

    private Windows() {}

    /** The lowest corners of all whole windows. */
    public static BitSet origins(Grid image, Shape window) {
        return origins(image.shape(), image::known, window);
    }

    public static BitSet origins(Shape shape, IntPredicate known, Shape window) {
        BitSet whole = new BitSet(shape.cells());
        whole.set(0, shape.cells());
        for (int cell = 0, cells = shape.cells(); cell < cells; cell++) {
            if (!known.test(cell)) {
                whole.clear(cell);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            // Joining each window with one further on doubles its length.
            for (int length = 1, shift; length < window.size(axis); length += shift) {
                shift = Math.min(length, window.size(axis) - length);
                whole.and(whole.get((int) Math.min(shape.cells(), (long) shift * shape.stride(axis)), shape.cells()));
            }
        }
        for (int row = 0; row < shape.ny() * shape.nz(); row++) {
            boolean fits = row % shape.ny() + window.ny() <= shape.ny() && row / shape.ny() + window.nz() <= shape.nz();
            int origins = fits ? Math.max(0, shape.nx() - window.nx() + 1) : 0;
            whole.clear(row * shape.nx() + origins, (row + 1) * shape.nx());
        }
        return whole;
    }

    /** Whether the image has enough whole windows of this size to learn from. */
    public static boolean arePlenty(Grid image, Shape window) {
        int known = image.shape().cells() - image.missing();
        return origins(image, window).cardinality() > (known - 1) / CELLS_PER_PATTERN;
    }

    /** The wanted window, shrunk until the image has {@linkplain #arePlenty plenty} of them. */
    public static Shape fitting(Grid image, Shape wanted) {
        Shape window = wanted;
        while (!arePlenty(image, window)) {
            if (window.cells() == 1) {
                throw InputException.in("image", "The image has no known cell; give one with values in it.");
            }
            window = new Shape(shrunk(window.nx()), shrunk(window.ny()), shrunk(window.nz()));
        }
        return window;
    }

    private static int shrunk(int length) {
        return Math.max(1, length - Math.max(1, length / 5));
    }
}
