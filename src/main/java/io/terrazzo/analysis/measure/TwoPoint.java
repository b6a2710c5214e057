package io.terrazzo.analysis.measure;

import io.terrazzo.analysis.measure.Curve.Measure;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Variograms and connectivity functions along each axis, from the pairs of known cells at a lag. */
final class TwoPoint {
    /** A larger grid gives its pairs from a sample of its rows. */
    private static final int MOST_PAIRS = 1 << 18;

    private final long[] alike;
    private final long[] unlike;
    private final long[] connected;
    private long pairs;
    private double squares;

    static List<Curve> curves(ClassifiedGrid classified, Bodies bodies) {
        List<Curve> curves = new ArrayList<>();
        for (int each = 0; each < 3; each++) {
            int axis = each;
            int[] lags = lags(classified.shape().size(axis));
            List<TwoPoint> counts = IntStream.of(lags)
                    .mapToObj(lag -> new TwoPoint(classified, bodies, axis, lag))
                    .toList();
            double[] at = IntStream.of(lags).asDoubleStream().toArray();
            String name = "xyz".substring(axis, axis + 1);
            if (classified.continuous()) {
                double[] gamma = along(counts, lag -> lag.squares / (2 * lag.pairs));
                curves.add(new Curve(Measure.VARIOGRAM, Curve.VALUES, name, at, gamma));
            }
            IntStream.range(0, classified.classCount()).forEach(of -> {
                if (!classified.continuous()) {
                    double[] gamma = along(counts, lag -> lag.unlike[of] / (2.0 * lag.pairs));
                    curves.add(new Curve(Measure.VARIOGRAM, of, name, at, gamma));
                }
                double[] tau = along(counts, lag -> (double) lag.connected[of] / lag.alike[of]);
                curves.add(new Curve(Measure.CONNECTIVITY, of, name, at, tau));
            });
        }
        curves.removeIf(curve -> curve.at().length == 0);
        return curves;
    }

    /** 1, 2, 3, 4, 6, 8, 12, 16 and so on, up to half the axis. */
    private static int[] lags(int length) {
        return IntStream.iterate(1, lag -> lag <= length / 2, lag -> lag + Math.max(1, Integer.highestOneBit(lag) / 2))
                .toArray();
    }

    private static double[] along(List<TwoPoint> lags, ToDoubleFunction<TwoPoint> figure) {
        return lags.stream().mapToDouble(figure).toArray();
    }

    private TwoPoint(ClassifiedGrid classified, Bodies bodies, int axis, int lag) {
        alike = new long[classified.classCount()];
        unlike = new long[classified.classCount()];
        connected = new long[classified.classCount()];
        Shape shape = classified.shape();
        int[] sizes = shape.toArray();
        sizes[axis] -= lag;
        int offset = lag * shape.stride(axis);
        int[] joint = new int[2 * (alike.length + 1) * (alike.length + 1)];
        for (int row : CellSets.sample(sizes[1] * sizes[2], Math.max(1, MOST_PAIRS / shape.nx()))) {
            int first = shape.index(0, row % sizes[1], row / sizes[1]);
            countClasses(classified.classes().cells(), bodies.labels(), first, first + sizes[0], offset, joint);
            if (classified.grid() instanceof ContinuousGrid grid) {
                sumSquares(grid.values(), first, first + sizes[0], offset);
            }
        }
        sumUp(joint);
    }

    /** Without branches, which noisy grids would mispredict; the class after the last stands for unknown. */
    private void countClasses(byte[] cells, int[] labels, int from, int to, int offset, int[] joint) {
        int unknown = alike.length;
        for (int cell = from; cell < to; cell++) {
            int tail = Math.min(cells[cell] & 0xff, unknown);
            int head = Math.min(cells[cell + offset] & 0xff, unknown);
            int oneBody = ((labels[cell] ^ labels[cell + offset]) - 1) >>> 31;
            joint[2 * (tail * (unknown + 1) + head) + oneBody]++;
        }
    }

    private void sumUp(int[] joint) {
        for (int tail = 0; tail < alike.length; tail++) {
            for (int head = 0; head < alike.length; head++) {
                int apart = 2 * (tail * (alike.length + 1) + head);
                int count = joint[apart] + joint[apart + 1];
                pairs += count;
                if (tail == head) {
                    alike[tail] = count;
                    connected[tail] = joint[apart + 1];
                } else {
                    unlike[tail] += count;
                    unlike[head] += count;
                }
            }
        }
    }

    private void sumSquares(float[] values, int from, int to, int offset) {
        for (int cell = from; cell < to; cell++) {
            double difference = (double) values[cell] - values[cell + offset];
            squares += Double.isNaN(difference) ? 0 : difference * difference;
        }
    }
}
