package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Sizes;

/** Chooses the parameters of {@link Mosaic} from the image, the grid and its data. */
final class Defaults {

    private Defaults() {}

    static Parameters resolve(Grid image, Site site, Parameters given) {
        Shape shape = image.shape();
        boolean solid = shape.dimensions() == 3;
        if (image.missing() == shape.cells()) {
            throw InputException.in("image", "Every cell of the image is unknown; check its no-data value.");
        }
        QuantizedImage levels = QuantizedImage.ranked(image);
        Parameters parameters =
                given.withDefault(Mosaic.TEMPLATE, () -> Sizes.in(shape, template(levels, site, given)));
        Shape template = parameters.template(Mosaic.TEMPLATE, shape);
        parameters = parameters
                .withDefault(Mosaic.OVERLAP, () -> Sizes.in(shape, overlap(template)))
                .withDefault(
                        Mosaic.BLOCK,
                        () -> Sizes.in(
                                shape,
                                block(template, Tuning.DEFAULT.search().blocks().in(template))
                                        .toArray()))
                .withDefault(Mosaic.SEARCH, () -> 16384)
                .withDefault(Mosaic.DEPTH, () -> solid ? 64 : 16)
                .withDefault(Mosaic.CANDIDATES, () -> 3)
                .withDefault(Mosaic.STEERING, () -> 1.0)
                .withDefault(Mosaic.REPAIR, () -> solid ? 1.0 : 3.0);
        MosaicParameters.of(parameters, shape);
        if (image.missing() > 0 && new ValidOrigins(image).of(template).isEmpty()) {
            throw Mosaic.TEMPLATE.error("is " + template
                    + ", which fits nowhere between the unknown cells of the image; choose less, or leave it out.");
        }
        return parameters;
    }

    /** The template that suits the image, enlarged if need be to hold an overlap that the user chose. */
    private static int[] template(QuantizedImage image, Site site, Parameters given) {
        Shape suited = TileSize.of(image, site);
        int[] overlap = given.has(Mosaic.OVERLAP) ? given.lengths(Mosaic.OVERLAP, image.shape(), 0) : new int[3];
        return Axes.each(axis ->
                (int) Math.min(image.shape().size(axis), Math.max(suited.size(axis), 3L * overlap[axis])));
    }

    private static int[] overlap(Shape template) {
        return Axes.each(axis -> {
            int size = template.size(axis);
            double cells = size * Tuning.DEFAULT.tiles().overlap().in(template);
            int length = template.dimensions() == 3 ? Math.max(2, (int) Math.round(cells)) : (int) Math.ceil(cells);
            return Math.min((size - 1) / 2, length);
        });
    }

    /** Blocks so large that a patch has about the same number of them whatever its size. */
    static Shape block(Shape patch, double across) {
        return Axes.shape(axis -> Math.max(1, (int) (patch.size(axis) / across + 0.5)));
    }
}
