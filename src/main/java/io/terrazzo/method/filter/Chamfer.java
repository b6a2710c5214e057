package io.terrazzo.method.filter;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.ValidOrigins;
import java.util.Arrays;

/**
 * The chamfer proximity transform of a binary image, whose rarer category is taken for fractures. Two thin lines that just
 * miss each other share no cell, but their proximities are alike, so a search on those keeps fractures going.
 */
public final class Chamfer {
    /** The length of a step along one, two and three axes at once; 3 is one cell. */
    private static final int[] STEP = {0, 3, 4, 5};

    private static final int REACH = 4;
    private static final int FAR = Integer.MAX_VALUE / 2;

    private Chamfer() {}

    /** The index of the rarer of the two categories. */
    public static int fracture(CategoricalGrid image) {
        double[] proportions = image.proportions();
        return proportions[0] < proportions[1] ? 0 : 1;
    }

    /**
     * The proximity of each cell: 1 on a fracture and nowhere else, falling evenly to 0 at four cells from the
     * nearest. The inverse is therefore the image itself, and pasting from the image undoes the transform.
     */
    public static ContinuousGrid transform(CategoricalGrid image) {
        int[] distances = distances(image);
        float[] proximity = new float[distances.length];
        for (int cell = 0; cell < proximity.length; cell++) {
            proximity[cell] =
                    image.known(cell) ? Math.max(0, 1 - (float) distances[cell] / (STEP[1] * REACH)) : Float.NaN;
        }
        return new ContinuousGrid("proximity", image.shape(), image.geometry(), proximity);
    }

    /** The transform as levels, in which a datum of the matrix stands at the matrix's mean proximity. */
    public static QuantizedImage levels(CategoricalGrid image) {
        ContinuousGrid proximity = transform(image);
        double sum = 0;
        int count = 0;
        for (float value : proximity.values()) {
            sum += value < 1 ? value : 0;
            count += value < 1 ? 1 : 0;
        }
        float[] ofCategory = new float[2];
        Arrays.fill(ofCategory, (float) (sum / Math.max(1, count)));
        ofCategory[fracture(image)] = 1;
        return QuantizedImage.asField(image, proximity, ofCategory);
    }

    /** A template with room on both sides for the halo that the transform puts round fractures, within half the image. */
    public static Shape widened(Shape template, Grid image) {
        int[] room = Axes.each(
                axis -> Math.min(template.size(axis) + 2 * REACH, image.shape().size(axis) / 2));
        return new ValidOrigins(image).fitting(Axes.shape(axis -> Math.max(template.size(axis), room[axis])));
    }

    /** One sweep forward and one back, each from the neighbours that it has already passed. */
    private static int[] distances(CategoricalGrid image) {
        Shape shape = image.shape();
        int fracture = fracture(image);
        int[] distances = new int[shape.cells()];
        Arrays.setAll(distances, cell -> image.cells()[cell] == fracture ? 0 : FAR);
        for (int cell = 0; cell < distances.length; cell++) {
            relax(distances, shape, cell, 1);
        }
        for (int cell = distances.length - 1; cell >= 0; cell--) {
            relax(distances, shape, cell, -1);
        }
        return distances;
    }

    private static void relax(int[] distances, Shape shape, int cell, int sweep) {
        int x = shape.x(cell);
        int y = shape.y(cell);
        int z = shape.z(cell);
        // In the order of the array, the first 13 cells of a 3 × 3 × 3 block come before its middle.
        for (int i = 0; i < 13; i++) {
            int dx = sweep * (i % 3 - 1);
            int dy = sweep * (i / 3 % 3 - 1);
            int dz = sweep * (i / 9 - 1);
            if (shape.contains(x + dx, y + dy, z + dz)) {
                int through = distances[shape.index(x + dx, y + dy, z + dz)] + STEP[dx * dx + dy * dy + dz * dz];
                distances[cell] = Math.min(distances[cell], through);
            }
        }
    }

    /** Whether the image has two categories, the rarer in lines so thin that nearly all its cells touch the other. */
    public static boolean suits(CategoricalGrid image) {
        if (image.categories() != 2) {
            return false;
        }
        int fracture = fracture(image);
        Shape shape = image.shape();
        Shape core = Axes.shape(axis -> Math.min(3, shape.size(axis)));
        ValidOrigins inFractures = new ValidOrigins(shape, cell -> image.cells()[cell] == fracture);
        int buried = inFractures.of(core).cardinality();
        double proportion = image.proportions()[fracture];
        return proportion < 0.2 && buried < 0.05 * proportion * shape.cells();
    }
}
