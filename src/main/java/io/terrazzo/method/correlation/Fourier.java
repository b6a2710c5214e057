package io.terrazzo.method.correlation;

import io.terrazzo.grid.Shape;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * Real Fourier transforms of one size, built from JTransforms' transforms of lines. Its own 2D and 3D real transforms
 * take only powers of two and cannot skip the lines of zeros that pad a template.
 */
final class Fourier {
    static {
        // Drivers decide how many threads run.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private static final int BATCH = 4;

    private final Shape size;

    /** Doubles: the complex numbers of frequencies 0 to nx / 2 along x, and of all along y and z. */
    private final Shape spectrum;

    private final DoubleFFT_1D[] lines = new DoubleFFT_1D[3];

    /** Transforms of the next size up that is fast. */
    Fourier(Shape least) {
        size = sizeFor(least);
        spectrum = new Shape(size.nx() + 2, size.ny(), size.nz());
        Arrays.setAll(lines, axis -> new DoubleFFT_1D(size.size(axis)));
    }

    static Shape sizeFor(Shape least) {
        return new Shape(2 * fast((least.nx() + 1) / 2), fast(least.ny()), fast(least.nz()));
    }

    /** The next product of 2, 3 and 5, or a power of two if one is near. */
    private static int fast(int least) {
        int power = Integer.highestOneBit(2 * least - 1);
        for (int length = least; 5 * length < 4 * power; length++) {
            int rest = length;
            for (int factor : new int[] {2, 3, 5}) {
                while (rest % factor == 0) {
                    rest /= factor;
                }
            }
            if (rest == 1) {
                return length;
            }
        }
        return power;
    }

    double[] newSpectrum() {
        return new double[spectrum.cells()];
    }

    /** Transforms values that fill a corner of the space, the rest of which is zero. */
    void forward(int[] values, Shape shape, double[] result) {
        Arrays.fill(result, 0);
        for (int row = 0; row < shape.ny() * shape.nz(); row++) {
            int first = spectrum.index(0, row % shape.ny(), row / shape.ny());
            for (int x = 0; x < shape.nx(); x++) {
                result[first + x] = values[row * shape.nx() + x];
            }
            lines[0].realForward(result, first);
            result[first + size.nx()] = result[first + 1];
            result[first + 1] = 0;
        }
        for (int z = 0; z < shape.nz(); z++) {
            across(result, 1, spectrum.index(0, 0, z), true);
        }
        for (int y = 0; y < size.ny(); y++) {
            across(result, 2, spectrum.index(0, y, 0), true);
        }
    }

    /** Transforms back in place, and rounds one corner of the result to whole numbers. */
    void inverse(double[] values, Shape corner, long[] result) {
        for (int y = 0; y < size.ny(); y++) {
            across(values, 2, spectrum.index(0, y, 0), false);
        }
        for (int z = 0; z < corner.nz(); z++) {
            across(values, 1, spectrum.index(0, 0, z), false);
        }
        double scale = 1.0 / ((double) size.ny() * size.nz());
        for (int row = 0; row < corner.ny() * corner.nz(); row++) {
            int first = spectrum.index(0, row % corner.ny(), row / corner.ny());
            values[first + 1] = values[first + size.nx()];
            lines[0].realInverse(values, first, true);
            for (int x = 0; x < corner.nx(); x++) {
                result[row * corner.nx() + x] = (long) Math.rint(values[first + x] * scale);
            }
        }
    }

    /** Transforms along y or z the lines that start in one row, a few at a time so that they share cache lines. */
    private void across(double[] values, int axis, int first, boolean forward) {
        int length = 2 * size.size(axis);
        if (length == 2) {
            return;
        }
        int stride = spectrum.stride(axis);
        double[] batch = new double[BATCH * length];
        for (int start = first, end = first + spectrum.nx(); start < end; start += 2 * BATCH) {
            int used = length * Math.min(BATCH, (end - start) / 2);
            for (int i = 0, row = start; i < length; i += 2, row += stride) {
                for (int at = i, cell = row; at < used; at += length, cell += 2) {
                    batch[at] = values[cell];
                    batch[at + 1] = values[cell + 1];
                }
            }
            for (int line = 0; line < used; line += length) {
                if (forward) {
                    lines[axis].complexForward(batch, line);
                } else {
                    lines[axis].complexInverse(batch, line, false);
                }
            }
            for (int i = 0, row = start; i < length; i += 2, row += stride) {
                for (int at = i, cell = row; at < used; at += length, cell += 2) {
                    values[cell] = batch[at];
                    values[cell + 1] = batch[at + 1];
                }
            }
        }
    }
}
