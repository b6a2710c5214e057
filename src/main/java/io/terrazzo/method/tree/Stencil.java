package io.terrazzo.method.tree;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A template of any form: lags from its centre, the most telling first. */
public record Stencil(List<Lag> lags) {

    /** Steps along each axis, in nodes of the grid that the template is used on. */
    public record Lag(int x, int y, int z) {
        int squared() {
            return x * x + y * y + z * z;
        }
    }

    /** The lags within a window that rank lowest, and of equal ones the shortest. */
    public static Stencil best(int count, int[] radius, ToDoubleFunction<Lag> rank) {
        Shape window = new Shape(2 * radius[0] + 1, 2 * radius[1] + 1, 2 * radius[2] + 1);
        Map<Lag, Double> ranks = new LinkedHashMap<>();
        for (int node = 0; node <= window.cells() / 2; node++) {
            Lag lag = new Lag(window.x(node) - radius[0], window.y(node) - radius[1], window.z(node) - radius[2]);
            double ofBoth = rank.applyAsDouble(lag);
            ranks.put(lag, ofBoth);
            ranks.put(new Lag(-lag.x(), -lag.y(), -lag.z()), ofBoth);
        }
        Comparator<Lag> order = Comparator.<Lag, Double>comparing(ranks::get).thenComparingInt(Lag::squared);
        return new Stencil(ranks.keySet().stream().sorted(order).limit(count).toList());
    }

    public int size() {
        return lags.size();
    }

    /** The smallest box that holds the centre and every lag. */
    public Box bounds() {
        return lags.stream()
                .map(lag -> new Box(lag.x(), lag.y(), lag.z(), 1, 1, 1))
                .reduce(new Box(0, 0, 0, 1, 1, 1), Box::span);
    }

    /** How far each lag moves the index in a grid of this shape. */
    public int[] offsets(Shape shape) {
        return lags.stream()
                .mapToInt(lag -> shape.index(lag.x(), lag.y(), lag.z()))
                .toArray();
    }

    /** This template on a grid whose nodes lie some cells apart, in cells. */
    public Stencil spread(int[] spacing) {
        return new Stencil(lags.stream()
                .map(lag -> new Lag(lag.x() * spacing[0], lag.y() * spacing[1], lag.z() * spacing[2]))
                .toList());
    }
}
