package io.terrazzo.generate;

import io.terrazzo.kernel.RandomStream;

/** A smooth random function of distance, between -1 and 1. */
final class SmoothNoise {
    private static final int WAVES = 3;

    private final double[] frequencies = new double[WAVES];
    private final double[] phases = new double[WAVES];

    SmoothNoise(double wavelength, RandomStream random) {
        for (int wave = 0; wave < WAVES; wave++) {
            frequencies[wave] = 2 * Math.PI / wavelength * (0.5 + 0.4 * (wave + random.nextDouble()));
            phases[wave] = 2 * Math.PI * random.nextDouble();
        }
    }

    double at(double distance) {
        double sum = 0;
        for (int wave = 0; wave < WAVES; wave++) {
            sum += StrictMath.sin(frequencies[wave] * distance + phases[wave]);
        }
        return sum / WAVES;
    }
}
