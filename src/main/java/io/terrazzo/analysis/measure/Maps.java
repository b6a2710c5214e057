package io.terrazzo.analysis.measure;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.platform.Heap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** What an ensemble says of each cell, over the realizations in which the cell is known. */
public final class Maps {
    private final ClassifiedGrid first;
    private final int[][] counts;
    private final float[] means;
    private final float[] squares;

    Maps(ClassifiedGrid first) {
        this.first = first;
        int cells = first.shape().cells();
        long bytes = (4L * first.classCount() + 48) * cells;
        Heap.require(
                bytes,
                "Analysing " + first.shape() + " cells in " + first.classCount() + " classes",
                "Crop the realizations");
        counts = new int[first.classCount()][cells];
        means = new float[first.continuous() ? cells : 0];
        squares = new float[means.length];
    }

    void add(ClassifiedGrid realization) {
        for (int cell = 0; cell < counts[0].length; cell++) {
            if (realization.classAt(cell) != ClassifiedGrid.UNKNOWN) {
                counts[realization.classAt(cell)][cell]++;
                if (means.length > 0) { // Welford's update, which keeps its digits in floats
                    float value = realization.signal(cell);
                    float change = value - means[cell];
                    means[cell] += change / known(cell);
                    squares[cell] += change * (value - means[cell]);
                }
            }
        }
    }

    /** The mean of the {@linkplain ClassifiedGrid#signal signal}. */
    public ContinuousGrid etype() {
        return first.continuous() ? map("etype", cell -> means[cell]) : probability(first.focus());
    }

    public ContinuousGrid probability(int of) {
        String name = first.continuous()
                ? List.of("low", "middle", "high").get(of)
                : CategoricalGrid.label(first.classes().codes()[of]);
        return map("probability-" + name, cell -> (double) counts[of][cell] / known(cell));
    }

    /** The variance of the values, or the entropy of the categories in bits. */
    public ContinuousGrid uncertainty() {
        return first.continuous()
                ? map("variance", cell -> squares[cell] / known(cell))
                : map("entropy", this::entropy);
    }

    public List<Grid> all() {
        List<Grid> maps = new ArrayList<>();
        if (first.continuous()) {
            maps.add(etype());
        }
        for (int of = 0; of < counts.length; of++) {
            maps.add(probability(of));
        }
        maps.add(uncertainty());
        return maps;
    }

    /** How often two realizations differ in a cell, over how often independent ones with these proportions would. */
    double diversity(double[] proportions) {
        double unlike = 0;
        double pairs = 0;
        for (int cell = 0; cell < counts[0].length; cell++) {
            double known = known(cell);
            pairs += known * (known - 1);
            for (int[] count : counts) {
                unlike += count[cell] * (known - count[cell]);
            }
        }
        double independent = 1;
        for (double share : proportions) {
            independent -= share * share;
        }
        return unlike / pairs / independent;
    }

    private double entropy(int cell) {
        double known = known(cell);
        double nats = 0;
        for (int[] count : counts) {
            nats += count[cell] == 0 ? 0 : count[cell] / known * Math.log(known / count[cell]);
        }
        return nats / Math.log(2);
    }

    private int known(int cell) {
        int known = 0;
        for (int[] count : counts) {
            known += count[cell];
        }
        return known;
    }

    private ContinuousGrid map(String name, IntToDoubleFunction figure) {
        float[] values = new float[counts[0].length];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = known(cell) == 0 ? Float.NaN : (float) figure.applyAsDouble(cell);
        }
        return new ContinuousGrid(name, first.shape(), first.grid().geometry(), values);
    }
}
