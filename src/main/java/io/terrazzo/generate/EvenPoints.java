package io.terrazzo.generate;

import io.terrazzo.kernel.RandomStream;

/**
 * Points on the unit line or square, spread more evenly than chance would: a Kronecker sequence with a random start and some
 * jitter. An image with few bodies then has no empty half, which a simulation would take for geology.
 */
final class EvenPoints {
    /** The generalized golden ratios for one and two dimensions. */
    private static final double[] RATIOS = {1.618033988749895, 1.324717957244746};

    private final double[] point;
    private final double jitter;
    private final RandomStream random;

    EvenPoints(int dimensions, double jitter, RandomStream random) {
        this.point = new double[dimensions];
        this.jitter = jitter;
        this.random = random;
        for (int axis = 0; axis < dimensions; axis++) {
            point[axis] = random.nextDouble();
        }
    }

    double[] next() {
        double[] jittered = new double[point.length];
        double step = 1;
        for (int axis = 0; axis < point.length; axis++) {
            step /= RATIOS[point.length - 1];
            point[axis] = (point[axis] + step) % 1;
            jittered[axis] = (point[axis] + jitter * random.nextDouble()) % 1;
        }
        return jittered;
    }
}
