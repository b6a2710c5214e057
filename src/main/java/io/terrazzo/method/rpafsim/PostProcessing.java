package io.terrazzo.method.rpafsim;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.HardData;
import io.terrazzo.pattern.Axes;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Reporter;

/**
 * The post-processing step: a datum that the patterns missed takes the value of a face neighbour that matches it, since it
 * then only moves a boundary by one cell. It notes the share of data honoured before and after.
 *
 * @param threshold how far a continuous value may lie from its datum
 */
record PostProcessing(HardData hard, double threshold) {

    void run(Canvas canvas, Reporter reporter) {
        Grid grid = canvas.grid();
        // All are judged before any is mended, so that one mended cell does not vouch for the next.
        int[] donors = new int[hard.count()];
        int before = 0;
        int after = 0;
        for (int datum = 0; datum < donors.length; datum++) {
            int cell = hard.cell(datum);
            donors[datum] = matches(grid, cell, datum) ? cell : matchingNeighbour(grid, datum);
            before += donors[datum] == cell ? 1 : 0;
            after += donors[datum] >= 0 ? 1 : 0;
        }
        float[] values = new float[donors.length];
        for (int datum = 0; datum < donors.length; datum++) {
            values[datum] = grid.raw(donors[datum] >= 0 ? donors[datum] : hard.cell(datum));
        }
        for (int datum = 0; datum < donors.length; datum++) {
            int cell = hard.cell(datum);
            if (values[datum] != grid.raw(cell)) {
                grid.setRaw(cell, values[datum]);
                reporter.changed(Axes.cell(grid.shape(), cell));
            }
        }
        canvas.note("honouredBeforePostProcessing", (double) before / donors.length);
        canvas.note("honouredAfterPostProcessing", (double) after / donors.length);
    }

    /** Among the four neighbours, or six in 3D; -1 if there is none. */
    private int matchingNeighbour(Grid grid, int datum) {
        Shape shape = grid.shape();
        int cell = hard.cell(datum);
        for (int axis = 0; axis < 3; axis++) {
            int along = cell / shape.stride(axis) % shape.size(axis);
            for (int step = -1; step <= 1; step += 2) {
                int neighbour = cell + step * shape.stride(axis);
                if (along + step >= 0 && along + step < shape.size(axis) && matches(grid, neighbour, datum)) {
                    return neighbour;
                }
            }
        }
        return -1;
    }

    private boolean matches(Grid grid, int cell, int datum) {
        double tolerance = grid.type() == ValueType.CONTINUOUS ? threshold : 0;
        return Math.abs((double) grid.raw(cell) - hard.raw(datum)) <= tolerance;
    }
}
