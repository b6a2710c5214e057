package io.terrazzo.method.tree;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.pattern.Axes;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Servo;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * One task's view of one of the multiple grids of a categorical canvas: its nodes side by side, in a margin of unknown
 * ones so that a template needs no bounds. A hard datum between nodes stands in at the nearest, for this task only.
 */
public final class NodeGrid {
    private final Shape shape;
    private final byte[] cells;
    private final int[] spacing;
    private final Servo servo;
    private final Box inner;
    private final Shape padded;
    private final int[] offsets;
    private final byte[] nodes;
    private final BitSet open = new BitSet();
    private final BitSet data = new BitSet();

    /** Tells the servo of every node that is known, now or later. */
    NodeGrid(Canvas canvas, int[] spacing, Stencil template, Servo servo) {
        Site site = canvas.site();
        shape = canvas.shape();
        cells = ((CategoricalGrid) canvas.grid()).cells();
        this.spacing = spacing;
        this.servo = servo;
        Box reach = template.bounds();
        Shape counts = Axes.shape(axis -> (shape.size(axis) - 1) / spacing[axis] + 1);
        inner = Axes.box(axis -> Math.max(-reach.start(axis), reach.end(axis) - 1), counts);
        padded = inner.grow(inner.x(), inner.y(), inner.z()).shape();
        offsets = template.offsets(padded);
        nodes = new byte[padded.cells()];
        Arrays.fill(nodes, CategoricalGrid.UNKNOWN);
        for (int row = 0; row < inner.ny() * inner.nz(); row++) {
            int first = padded.index(inner.x(), inner.y() + row % inner.ny(), inner.z() + row / inner.ny());
            for (int node = first, cell = cell(first); node < first + inner.nx(); node++, cell += spacing[0]) {
                nodes[node] = cells[cell];
                if (cells[cell] != CategoricalGrid.UNKNOWN) {
                    servo.record(cell, cells[cell] & 0xff);
                } else if (site.active(cell)) {
                    open.set(node);
                }
            }
        }
        relocate(site.hard());
    }

    private void relocate(HardData hard) {
        Map<Integer, Integer> nearest = new HashMap<>();
        for (int datum = 0; datum < hard.count(); datum++) {
            int cell = hard.cell(datum);
            int node = padded.index(nearest(0, shape.x(cell)), nearest(1, shape.y(cell)), nearest(2, shape.z(cell)));
            int distance = squaredDistance(cell, cell(node));
            if (distance < nearest.getOrDefault(node, Integer.MAX_VALUE)) {
                nearest.put(node, distance);
                nodes[node] = (byte) (int) hard.raw(datum);
                open.clear(node);
                data.set(node);
            }
        }
    }

    private int nearest(int axis, int coordinate) {
        return inner.start(axis) + Math.min(inner.size(axis) - 1, (coordinate + spacing[axis] / 2) / spacing[axis]);
    }

    private int squaredDistance(int cell, int other) {
        int dx = shape.x(cell) - shape.x(other);
        int dy = shape.y(cell) - shape.y(other);
        int dz = shape.z(cell) - shape.z(other);
        return dx * dx + dy * dy + dz * dz;
    }

    /** For each category, the log of the factor by which proportions and soft data favour it at a node. */
    public double[] logFactors(int node) {
        return servo.logFactors(cell(node));
    }

    /** The nodes that are still to be simulated, ascending. */
    public int[] openNodes() {
        return open.stream().toArray();
    }

    /** The nodes that hold hard data, ascending. */
    public int[] dataNodes() {
        return data.stream().toArray();
    }

    public boolean isOpen(int node) {
        return open.get(node);
    }

    /** The nodes of the template. */
    public int lags() {
        return offsets.length;
    }

    /** The node under one lag of the template when it is centred on a node. */
    public int neighbour(int node, int lag) {
        return node + offsets[lag];
    }

    /** The node on which to centre the template for one of its lags to cover a node. */
    public int centreOver(int node, int lag) {
        return node - offsets[lag];
    }

    /** The canvas's cell at a node. */
    private int cell(int node) {
        return shape.index(
                (padded.x(node) - inner.x()) * spacing[0],
                (padded.y(node) - inner.y()) * spacing[1],
                (padded.z(node) - inner.z()) * spacing[2]);
    }

    /** Reads the data event: what is known under the template. */
    public void read(int node, byte[] event) {
        for (int lag = 0; lag < offsets.length; lag++) {
            event[lag] = nodes[node + offsets[lag]];
        }
    }

    /** Fixes an open node, here and on the canvas, and returns the cell to report. */
    public Box set(int node, int category) {
        int cell = cell(node);
        nodes[node] = (byte) category;
        cells[cell] = (byte) category;
        open.clear(node);
        servo.record(cell, category);
        return Axes.cell(shape, cell);
    }
}
