package io.terrazzo.input;

import io.terrazzo.grid.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Proportions that vary: each layer has its own or a map of them, and a factor for each category. */
final class LocalProportions implements Proportions {
    private static final int FIT_CELLS = 20_000;
    private static final int FIT_ROUNDS = 40;

    private final Shape shape;
    private final Layer[] layers;
    private final double[][] factors;

    /**
     * What one layer asks for before it is scaled.
     *
     * @param proportions for the cells where the map is absent or unknown
     * @param map by category and cell, this layer's cells starting at {@code offset}
     */
    record Layer(double[] proportions, float @Nullable [][] map, int offset) {}

    LocalProportions(Shape shape, Layer[] layers) {
        this.shape = shape;
        this.layers = layers;
        factors = new double[shape.nz()][layers[0].proportions().length];
        for (double[] layer : factors) {
            Arrays.fill(layer, 1);
        }
    }

    @Override
    public void at(int x, int y, int z, double[] proportions) {
        Layer layer = layers[z];
        float[][] map = layer.map();
        int cell = layer.offset() + y * shape.nx() + x;
        double[] factor = factors[z];
        double sum = 0;
        for (int k = 0; k < factor.length; k++) {
            proportions[k] =
                    factor[k] * (map == null || Float.isNaN(map[k][cell]) ? layer.proportions()[k] : map[k][cell]);
            sum += proportions[k];
        }
        for (int k = 0; k < factor.length; k++) {
            proportions[k] /= sum;
        }
    }

    @Override
    public long bytes() {
        return Stream.of(layers)
                .map(Layer::map)
                .filter(Objects::nonNull)
                .distinct()
                .mapToLong(map -> (long) Float.BYTES * map.length * map[0].length)
                .sum();
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    /**
     * Scales the layers from {@code low} up to, but without, {@code high} until their mean is the target, by iterative
     * proportional fitting. Their contrasts keep their odds ratios, and a proportion of 0 or 1 stays.
     */
    void fit(int low, int high, double[] target, @Nullable BitSet inactive) {
        List<Integer> cells = sample(low, high, inactive);
        double[] proportions = new double[target.length];
        for (int round = 0; round < FIT_ROUNDS && !cells.isEmpty(); round++) {
            double[] mean = new double[target.length];
            for (int cell : cells) {
                at(shape.x(cell), shape.y(cell), shape.z(cell), proportions);
                for (int k = 0; k < mean.length; k++) {
                    mean[k] += proportions[k] / cells.size();
                }
            }
            double miss = 0;
            for (int k = 0; k < mean.length; k++) {
                miss = Math.max(miss, Math.abs(mean[k] - target[k]));
                // Bounded, so that a target which the maps rule out cannot drive a factor to 0 or infinity.
                double step = mean[k] > 0 ? Math.max(0.1, Math.min(10, target[k] / mean[k])) : 1;
                for (int z = low; z < high; z++) {
                    factors[z][k] *= step;
                }
            }
            if (miss < 1e-5) {
                return;
            }
        }
    }

    /** Active cells, spread by the golden ratio so that they line up with no row or column. */
    private List<Integer> sample(int low, int high, @Nullable BitSet inactive) {
        int first = shape.index(0, 0, low);
        int count = (high - low) * shape.stride(2);
        List<Integer> cells = new ArrayList<>();
        for (int i = 0; i < Math.min(count, FIT_CELLS); i++) {
            int cell = first + (count <= FIT_CELLS ? i : (int) (i * 0.6180339887498949 % 1 * count));
            if (inactive == null || !inactive.get(cell)) {
                cells.add(cell);
            }
        }
        return cells;
    }
}
