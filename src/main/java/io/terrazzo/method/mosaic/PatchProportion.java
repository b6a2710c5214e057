package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.BoxSums;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.match.BlockMeans;
import io.terrazzo.pattern.match.BlockMeans.Plane;
import java.util.ArrayList;
import java.util.List;

/**
 * What the patches of an image are made of, for {@link Steering}: the proportion of one category, or above one sextile.
 *
 * @param counts 1 for each class that it counts
 * @param sums its cells in any box of blocks
 * @param plane its mean over a patch centred on each block
 * @param deviation how much that varies over the image
 */
record PatchProportion(int[] counts, BoxSums sums, Plane plane, double mean, double deviation) {
    double of(double[] perClass) {
        double sum = 0;
        for (int inClass = 0; inClass < perClass.length; inClass++) {
            sum += counts[inClass] * perClass[inClass];
        }
        return sum;
    }

    /** All that are steered. */
    static List<PatchProportion> steered(QuantizedImage image, BlockMeans blocks, Shape patch) {
        List<PatchProportion> steered = new ArrayList<>();
        // Of two categories, or of proportions above a threshold, the first follows from the rest.
        for (int first = image.isCategorical() && image.classes() > 2 ? 0 : 1; first < image.classes(); first++) {
            int[] counts = new int[image.classes()];
            double mean = 0;
            for (int inClass = first; inClass < (image.isCategorical() ? first + 1 : counts.length); inClass++) {
                counts[inClass] = 1;
                mean += image.proportion(inClass);
            }
            int[] measure = new int[256];
            for (int level = 0; level < 255; level++) {
                measure[level] = image.classOf(level) < counts.length ? counts[image.classOf(level)] : 0;
            }
            BoxSums sums = new BoxSums(blocks.sums(measure), blocks.shape());
            steered.add(proportion(counts, sums, mean, patchMeans(sums, blocks, patch)));
        }
        return steered;
    }

    private static float[] patchMeans(BoxSums sums, BlockMeans blocks, Shape patch) {
        Shape shape = blocks.shape();
        int[] half = Axes.each(axis -> patch.size(axis) / blocks.block().size(axis) / 2);
        float[] means = new float[shape.cells()];
        for (int row = 0; row < shape.ny() * shape.nz(); row++) {
            Box rows = new Box(0, row % shape.ny(), row / shape.ny(), 1, 1, 1)
                    .grow(0, half[1], half[2])
                    .intersect(shape.box());
            int column = rows.cells() * blocks.block().cells();
            for (int x = 0; x < shape.nx(); x++) {
                int from = Math.max(0, x - half[0]);
                int width = Math.min(shape.nx(), x + half[0] + 1) - from;
                means[row * shape.nx() + x] =
                        (float) sums.sum(from, rows.y(), rows.z(), width, rows.ny(), rows.nz()) / (width * column);
            }
        }
        return means;
    }

    private static PatchProportion proportion(int[] counts, BoxSums sums, double mean, float[] means) {
        double squares = 0;
        float highest = 0;
        float lowest = 1;
        for (float local : means) {
            squares += (local - mean) * (local - mean);
            highest = Math.max(local, highest);
            lowest = Math.min(local, lowest);
        }
        // The floor keeps prices finite in an image whose patches are all alike.
        double deviation = Math.max(1e-3, Math.sqrt(squares / means.length));
        return new PatchProportion(counts, sums, Plane.of(means, lowest, highest), mean, deviation);
    }
}
