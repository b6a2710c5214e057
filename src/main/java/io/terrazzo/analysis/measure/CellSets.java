package io.terrazzo.analysis.measure;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import java.util.function.IntConsumer;

/** Sets of a grid's cells, and how far other cells are from them. */
final class CellSets {
    private CellSets() {}

    /** All indices below {@code count}, or one at random from each of {@code most} equal runs; always the same. */
    static int[] sample(int count, int most) {
        RandomStream random = RandomStream.of(count);
        int[] sample = new int[Math.min(count, most)];
        for (int i = 0; i < sample.length; i++) {
            int start = (int) ((long) i * count / sample.length);
            int end = (int) ((i + 1L) * count / sample.length);
            sample[i] = start + random.nextInt(end - start);
        }
        return sample;
    }

    /** Marks, in place, the cells up to {@code back} before and {@code forth} after a marked one along each axis. */
    static boolean[] dilate(boolean[] marks, Shape shape, int[] back, int[] forth) {
        for (int each = 0; each < 3; each++) {
            int axis = each;
            int stride = shape.stride(axis);
            boolean[] line = new boolean[shape.size(axis)];
            forEachLine(shape, axis, first -> {
                for (int i = 0; i < line.length; i++) {
                    line[i] = marks[first + i * stride];
                }
                for (int i = 0, done = 0; i < line.length; i++) {
                    if (line[i]) {
                        int end = Math.min(line.length, i + forth[axis] + 1);
                        for (done = Math.max(done, i - back[axis]); done < end; done++) {
                            marks[first + done * stride] = true;
                        }
                    }
                }
            });
        }
        return marks;
    }

    /**
     * The squared Euclidean distance from each cell to the nearest marked one, by Felzenszwalb and Huttenlocher's lower
     * envelope of parabolas. It is infinite if none is marked.
     */
    static float[] squaredDistances(boolean[] marks, Shape shape) {
        float[] squares = new float[marks.length];
        for (int cell = 0; cell < marks.length; cell++) {
            squares[cell] = marks[cell] ? 0 : Float.POSITIVE_INFINITY;
        }
        for (int axis = 0; axis < 3; axis++) {
            Envelope envelope = new Envelope(shape.size(axis));
            int stride = shape.stride(axis);
            forEachLine(shape, axis, first -> envelope.lower(squares, first, stride));
        }
        return squares;
    }

    /** Visits the first cell of every line along an axis that is longer than one cell. */
    private static void forEachLine(Shape shape, int axis, IntConsumer visitor) {
        int stride = shape.stride(axis);
        int block = stride * shape.size(axis);
        for (int start = 0; start < shape.cells() && block > stride; start += block) {
            for (int first = start; first < start + stride; first++) {
                visitor.accept(first);
            }
        }
    }

    private static final class Envelope {
        private final int[] apexes;
        private final double[] heights;
        private final double[] starts;

        Envelope(int length) {
            apexes = new int[length];
            heights = new double[length];
            starts = new double[length];
        }

        void lower(float[] squares, int first, int stride) {
            int top = -1;
            for (int i = 0; i < apexes.length; i++) {
                double height = squares[first + i * stride];
                if (height != Double.POSITIVE_INFINITY) {
                    while (top >= 0 && crossing(top, i, height) <= starts[top]) {
                        top--;
                    }
                    starts[top + 1] = top < 0 ? Double.NEGATIVE_INFINITY : crossing(top, i, height);
                    apexes[++top] = i;
                    heights[top] = height;
                }
            }
            for (int i = 0, at = 0; i < apexes.length && top >= 0; i++) {
                while (at < top && starts[at + 1] < i) {
                    at++;
                }
                double along = i - apexes[at];
                squares[first + i * stride] = (float) (along * along + heights[at]);
            }
        }

        private double crossing(int parabola, int apex, double height) {
            return ((height - heights[parabola]) / (apex - apexes[parabola]) + apex + apexes[parabola]) / 2;
        }
    }
}
