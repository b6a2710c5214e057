package io.terrazzo.pattern;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import java.util.function.IntUnaryOperator;

/** Lengths, shapes and boxes from one rule for all axes. The rule is asked for x, y and z in that order. */
public final class Axes {
    private Axes() {}

    public static int[] each(IntUnaryOperator rule) {
        return new int[] {rule.applyAsInt(0), rule.applyAsInt(1), rule.applyAsInt(2)};
    }

    public static int longest(int[] lengths) {
        return Math.max(lengths[0], Math.max(lengths[1], lengths[2]));
    }

    public static Shape shape(IntUnaryOperator size) {
        return Shape.of(each(size));
    }

    /** The cells from {@code start} up to, but without, {@code end}. */
    public static Box box(IntUnaryOperator start, IntUnaryOperator end) {
        return Box.between(each(start), each(end));
    }

    public static Box box(IntUnaryOperator start, Shape size) {
        return Box.at(start.applyAsInt(0), start.applyAsInt(1), start.applyAsInt(2), size);
    }

    /** One cell of a grid as a box. */
    public static Box cell(Shape grid, int cell) {
        return new Box(grid.x(cell), grid.y(cell), grid.z(cell), 1, 1, 1);
    }
}
