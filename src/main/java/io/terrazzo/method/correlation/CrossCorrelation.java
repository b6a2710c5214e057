package io.terrazzo.method.correlation;

import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Interruption;
import java.util.Arrays;

/**
 * The cost of a template at every place in an image at once, by the convolution theorem. All terms are whole numbers,
 * and sums stay far enough below 2^53 that rounding recovers them exactly on any machine.
 */
public final class CrossCorrelation {
    /** The most that a template's weights may add up to. */
    public static final int MOST_WEIGHT = 1 << 26;

    /** Continuous levels are taken about their middle, which keeps their squares small. */
    private static final int MIDDLE = 128;

    private final Shape shape;
    private final int categories;
    private final Fourier fourier;

    /** Of the indicators of all categories but the first, or of the values and their squares. */
    private final double[][] spectra;

    /** What a template's cell costs over a level of the image; for continuous values, a parabola in the level. */
    @FunctionalInterface
    public interface Costs {
        long of(int place, int level);
    }

    /** Transforms an image; {@code categories} is 0 for continuous values. */
    public CrossCorrelation(QuantizedPatch image, int categories) {
        this.categories = categories;
        shape = image.shape();
        fourier = new Fourier(shape);
        spectra = new double[channels(categories)][];
        short[] cells = image.cells();
        int[] values = new int[cells.length];
        for (int channel = 0; channel < spectra.length; channel++) {
            Interruption.stopIfInterrupted();
            for (int cell = 0; cell < cells.length; cell++) {
                values[cell] = feature(channel, cells[cell]);
            }
            spectra[channel] = fourier.newSpectrum();
            fourier.forward(values, shape, spectra[channel]);
        }
    }

    private static int channels(int categories) {
        return categories == 0 ? 2 : categories - 1;
    }

    /** The heap that an image's spectra take. */
    public static long bytes(Shape image, int categories) {
        return 8L * channels(categories) * Fourier.sizeFor(image).cells();
    }

    private int feature(int channel, int level) {
        if (categories > 0) {
            return level == channel + 1 ? 1 : 0;
        }
        return channel == 0 ? level - MIDDLE : (level - MIDDLE) * (level - MIDDLE);
    }

    /** What a feature is multiplied by so that, with the cost of the base level, all add up to the cost. */
    private int coefficient(int channel, Costs costs, int place) {
        if (categories > 0) {
            return (int) (costs.of(place, channel + 1) - costs.of(place, 0));
        }
        long above = costs.of(place, MIDDLE + 1);
        long below = costs.of(place, MIDDLE - 1);
        return Math.toIntExact(channel == 0 ? (above - below) / 2 : (above + below) / 2 - costs.of(place, MIDDLE));
    }

    /** The total cost at each of the template's {@linkplain Shape#placements placements}, less a constant. */
    public long[] totals(Shape template, Costs costs) {
        double[] sum = fourier.newSpectrum();
        double[] spectrum = spectra.length > 1 ? fourier.newSpectrum() : sum;
        int[] kernel = new int[template.cells()];
        for (int channel = 0; channel < spectra.length; channel++) {
            int feature = channel;
            Arrays.setAll(kernel, place -> coefficient(feature, costs, place));
            double[] product = channel == 0 ? sum : spectrum;
            fourier.forward(kernel, template, product);
            conjugateTimes(product, spectra[channel]);
            for (int i = 0; channel > 0 && i < sum.length; i++) {
                sum[i] += product[i];
            }
        }
        Shape placements = shape.placements(template);
        long[] totals = new long[placements.cells()];
        fourier.inverse(sum, placements, totals);
        return totals;
    }

    private static void conjugateTimes(double[] kernel, double[] image) {
        for (int i = 0; i < kernel.length; i += 2) {
            double real = kernel[i] * image[i] + kernel[i + 1] * image[i + 1];
            kernel[i + 1] = kernel[i] * image[i + 1] - kernel[i + 1] * image[i];
            kernel[i] = real;
        }
    }
}
