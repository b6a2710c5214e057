package io.terrazzo.method.correlation;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.pattern.Interruption;
import io.terrazzo.pattern.QuantizedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An image at ever coarser scales, each with its spectra. Scale 0 is the image itself.
 *
 * @param steps from each scale to the next
 */
public record Pyramid(QuantizedImage levels, List<Scale> scales, List<Coarsening> steps) {
    /** The image at a scale whose cells each cover {@code factor} of its own along each axis. */
    public record Scale(QuantizedPatch image, int[] factor, CrossCorrelation correlation) {}

    /** Halves each axis only while two cells of the overlap remain along it. */
    public static Pyramid of(Grid image, int mostScales, int[] overlap) {
        QuantizedImage levels = QuantizedImage.linear(image);
        List<Scale> scales = new ArrayList<>();
        List<Coarsening> steps = new ArrayList<>();
        int categories = categories(image);
        QuantizedPatch scaled = new QuantizedPatch(levels.shape(), levels.widened());
        int[] factor = {1, 1, 1};
        scales.add(new Scale(scaled, factor.clone(), new CrossCorrelation(scaled, categories)));
        while (scales.size() < mostScales) {
            boolean[] halved = {overlap[0] >= 4 * factor[0], overlap[1] >= 4 * factor[1], overlap[2] >= 4 * factor[2]};
            if (!halved[0] && !halved[1] && !halved[2]) {
                break;
            }
            Interruption.stopIfInterrupted();
            Coarsening step = new Coarsening(scaled, categories, halved);
            scaled = step.apply(scaled);
            Arrays.setAll(factor, axis -> factor[axis] * step.factor(axis));
            steps.add(step);
            scales.add(new Scale(scaled, factor.clone(), new CrossCorrelation(scaled, categories)));
        }
        return new Pyramid(levels, scales, steps);
    }

    /** 0 for continuous values. */
    public static int categories(Grid image) {
        return image instanceof CategoricalGrid facies ? facies.categories() : 0;
    }

    public int categories() {
        return categories(levels.image());
    }

    /** A piece of one scale as the next coarser would show it. */
    public QuantizedPatch coarsen(QuantizedPatch piece, int scale) {
        return steps.get(scale).apply(piece);
    }

    public long bytes() {
        return scales.stream()
                .map(scale -> scale.image().shape())
                .mapToLong(shape -> 2L * shape.cells() + CrossCorrelation.bytes(shape, categories()))
                .sum();
    }
}
