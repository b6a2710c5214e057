package io.terrazzo.generate;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;

/** A smooth Gaussian field of mean 0 and variance 1, as a sum of random plane waves. */
final class GaussianField {
    private static final int WAVES = 48;

    private GaussianField() {}

    /** Wavelengths are along the heading, across it and vertical. */
    static float[] sample(
            Shape shape, Heading heading, double along, double across, double vertical, RandomStream random) {
        float[] values = new float[shape.cells()];
        double amplitude = Math.sqrt(2.0 / WAVES);
        for (int wave = 0; wave < WAVES; wave++) {
            double angle = Math.PI * (wave + random.nextDouble()) / WAVES;
            double number = 2 * Math.PI * (0.4 + random.nextDouble());
            double u = number * StrictMath.cos(angle) / along;
            double v = number * StrictMath.sin(angle) / across;
            double w = 2 * Math.PI * 0.6 * random.nextGaussian() / vertical;
            double[] k = {u * heading.x() - v * heading.y(), u * heading.y() + v * heading.x(), w};
            double shift = 2 * Math.PI * random.nextDouble();
            float[] cosines = new float[shape.nx()];
            float[] sines = new float[shape.nx()];
            for (int x = 0; x < shape.nx(); x++) {
                cosines[x] = (float) (amplitude * StrictMath.cos(k[0] * x));
                sines[x] = (float) (amplitude * StrictMath.sin(k[0] * x));
            }
            // cos(a + b) = cos a cos b - sin a sin b leaves no trigonometry in the inner loop.
            for (int start = 0; start < values.length; start += shape.nx()) {
                double phase = shift + k[1] * shape.y(start) + k[2] * shape.z(start);
                float cos = (float) StrictMath.cos(phase);
                float sin = (float) StrictMath.sin(phase);
                for (int x = 0; x < shape.nx(); x++) {
                    values[start + x] += cosines[x] * cos - sines[x] * sin;
                }
            }
        }
        return values;
    }
}
