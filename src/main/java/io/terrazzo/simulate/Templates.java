package io.terrazzo.simulate;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.ValidOrigins;
import java.util.function.IntUnaryOperator;

/** Defaults and checks for the parameters that are sizes of templates. */
public final class Templates {
    /** With more nodes, distances would not fit an int. */
    private static final int MOST_NODES = 1 << 18;

    private Templates() {}

    /** A template under which the image has at least one pattern. */
    public static Shape checked(Parameters parameters, Parameter<Sizes> parameter, Grid image) {
        Shape template = parameters.template(parameter, image.shape());
        if (template.cells() > MOST_NODES) {
            throw parameter.error("is " + template + ", more than " + MOST_NODES + " cells; choose less.");
        }
        if (new ValidOrigins(image).of(template).isEmpty()) {
            throw parameter.error("is " + template + ", and every window of that size has an unknown cell of the image;"
                    + " choose less, or leave it out.");
        }
        return template;
    }

    /** A part in the middle of a template. */
    public static Shape inner(Parameters parameters, Parameter<Sizes> parameter, Shape image, Shape template) {
        int[] lengths = parameters.lengths(parameter, image, 1);
        for (int axis = 0; axis < 3; axis++) {
            lengths[axis] = template.size(axis) == 1 ? 1 : lengths[axis];
            if (lengths[axis] > template.size(axis)) {
                throw parameter.error("is " + parameters.get(parameter) + ", larger than the " + template
                        + " template; choose less.");
            }
        }
        return Shape.of(lengths);
    }

    /** A size whose length along each axis follows from the template's. */
    public static Sizes from(Shape template, Shape image, IntUnaryOperator length) {
        return Sizes.in(image, Axes.each(axis -> length.applyAsInt(template.size(axis))));
    }

    /** A size as users of this image write it. */
    public static Sizes written(Shape size, Shape image) {
        return Sizes.in(image, size.toArray());
    }

    /** The usual length of an inner patch: two thirds of the template's. */
    public static int innerLength(int length) {
        return (2 * length + 1) / 3;
    }

    /** The largest odd length up to this one, and at least 1, so that there is a middle node. */
    public static int odd(int length) {
        return Math.max(1, (length - 1) | 1);
    }
}
