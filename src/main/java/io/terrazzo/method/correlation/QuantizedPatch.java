package io.terrazzo.method.correlation;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;

/** An image, or a piece of one, as {@link Levels}: some of its cells may be unknown. */
public record QuantizedPatch(Shape shape, short[] cells) {

    public QuantizedPatch crop(Box box) {
        short[] part = new short[box.cells()];
        box.gather(cells, shape, part);
        return new QuantizedPatch(box.shape(), part);
    }
}
