package io.terrazzo.method.correlation;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;

/** An image, or a piece of one, as the levels of a {@link QuantizedImage}. */
public record QuantizedPatch(Shape shape, short[] cells) {
    static final short UNKNOWN = -1;

    public QuantizedPatch crop(Box box) {
        short[] part = new short[box.cells()];
        box.gather(cells, shape, part);
        return new QuantizedPatch(box.shape(), part);
    }
}
