package io.terrazzo.analysis.measure;

import io.terrazzo.analysis.measure.Histogram.Fit;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import java.util.ArrayList;
import java.util.List;

/** How an ensemble treats its hard data: whether it holds them, and what its patterns are like round them. */
public final class HardDataFit {
    /** A continuous datum is honoured within this share of the image's range, as text files round their values. */
    private static final double TOLERANCE = 1e-4;

    /**
     * What was found.
     *
     * @param honoured the share of the data that the realizations hold
     * @param unseen the share of unseen patterns among the windows that cover a datum
     * @param anodi of the windows near the data
     */
    public record Figures(
            int count, double honoured, long mismatches, double unseen, Anodi anodi, List<Rejection> rejection) {}

    private final Reference reference;
    private final HardData hard;
    private final Shape shape;
    private final boolean[] near;
    private final boolean[] covering;
    private final List<double[]> toImage = new ArrayList<>();
    private final List<Fit> atWells = new ArrayList<>();
    private long checked;
    private long mismatches;

    HardDataFit(Reference reference, HardData hard, Shape shape) {
        if (hard.cell(hard.count() - 1) >= shape.cells()) {
            throw new InputException("The hard data lie outside the realizations' " + shape + " cells.");
        }
        this.reference = reference;
        this.hard = hard;
        this.shape = shape;
        int[] back = {reference.window.nx() - 1, reference.window.ny() - 1, reference.window.nz() - 1};
        near = CellSets.dilate(marks(), shape, reach(shape), reach(shape));
        covering = CellSets.dilate(marks(), shape, back, new int[3]);
    }

    /** How many cells along each axis count as near a datum. */
    static int[] reach(Shape shape) {
        return new int[] {20, 20, shape.dimensions() == 3 ? 2 : 20};
    }

    /** Fits the finest windows that cover a datum, and returns the histogram of those whose middle is near one. */
    Histogram addWindows(long[] keys, int stride) {
        if (stride == 1) {
            atWells.add(reference.patterns.finest().fit(Histogram.of(keys, covering, 0)));
        }
        Shape extent = WindowKeys.extent(reference.window, stride);
        return Histogram.of(keys, near, shape.index(extent.nx() / 2, extent.ny() / 2, extent.nz() / 2));
    }

    void add(ClassifiedGrid realization, PatternHistograms local) {
        GridFigures.Scale scale = reference.scale;
        double tolerance = realization.continuous() ? TOLERANCE * (scale.max() - scale.min()) : 0;
        for (int datum = 0; datum < hard.count(); datum++) {
            if (realization.grid().known(hard.cell(datum))) {
                checked++;
                mismatches += Math.abs(realization.grid().raw(hard.cell(datum)) - hard.raw(datum)) > tolerance ? 1 : 0;
            }
        }
        toImage.add(local.divergences(reference.patterns));
    }

    Figures figures(List<PatternHistograms> sample, Grid etype) {
        return new Figures(
                hard.count(),
                (double) (checked - mismatches) / checked,
                mismatches,
                Fit.unseenShare(atWells),
                Anodi.of(toImage, sample),
                Rejection.atWells(reference.image, hard, etype, toImage.size()));
    }

    private boolean[] marks() {
        boolean[] marks = new boolean[shape.cells()];
        for (int datum = 0; datum < hard.count(); datum++) {
            marks[hard.cell(datum)] = true;
        }
        return marks;
    }
}
