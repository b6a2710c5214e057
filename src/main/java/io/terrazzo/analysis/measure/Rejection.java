package io.terrazzo.analysis.measure;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.terrazzo.grid.Box;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The E-type round one well against rejection sampling on the image: the data near the well are laid over every place
 * of the image, the places that disagree are rejected, and the surroundings of the rest are averaged.
 *
 * @param at the well's cell
 * @param matches the places that were accepted
 * @param error the mean absolute difference of the two maps; NaN if too few places match
 * @param noise the error that a perfect sampler would have, from drawing only this many realizations
 */
public record Rejection(
        int[] at,
        int matches,
        double error,
        double noise,
        @JsonIgnore Grid reference,
        @JsonIgnore Grid etype) {
    private static final int MOST_WELLS = 8;
    private static final int FEWEST_MATCHES = 50;
    private static final int MOST_AVERAGED = 20_000;

    /** A continuous datum is matched within this many of the image's standard deviations. */
    private static final double TOLERANCE = 0.25;

    /** One comparison for each well, a column of data; none if there are more than a few. */
    static List<Rejection> atWells(ClassifiedGrid image, HardData hard, Grid etype, int realizations) {
        Shape shape = etype.shape();
        Map<Integer, List<Integer>> wells = new LinkedHashMap<>();
        for (int datum = 0; datum < hard.count() && wells.size() <= MOST_WELLS; datum++) {
            int cell = hard.cell(datum);
            wells.computeIfAbsent(cell % shape.stride(2), column -> new ArrayList<>())
                    .add(cell);
        }
        if (wells.size() > MOST_WELLS) {
            return List.of();
        }
        return wells.values().stream()
                .map(cells -> around(cells.get(cells.size() / 2), image, hard, etype, realizations))
                .toList();
    }

    public String place() {
        return "cell (" + at[0] + ", " + at[1] + (at[2] > 0 || etype.shape().nz() > 1 ? ", " + at[2] : "") + ")";
    }

    private static Rejection around(int well, ClassifiedGrid image, HardData hard, Grid whole, int realizations) {
        Shape shape = whole.shape();
        int[] at = {shape.x(well), shape.y(well), shape.z(well)};
        int[] reach = HardDataFit.reach(shape);
        Box box = new Box(at[0], at[1], at[2], 1, 1, 1)
                .grow(reach[0], reach[1], reach[2])
                .intersect(shape.box());
        Grid etype = whole.crop(box);
        int[] accepted = accepted(image, hard, shape, box);
        float[] means = new float[box.cells()];
        double[] errors = new double[box.cells()];
        double[] noises = new double[box.cells()];
        int[] sample = CellSets.sample(accepted.length, MOST_AVERAGED);
        Shape part = box.shape();
        for (int cell = 0; cell < means.length; cell++) {
            int offset = image.shape().index(part.x(cell), part.y(cell), part.z(cell));
            Moments moments = Moments.of(sample.length, i -> image.signal(accepted[sample[i]] + offset));
            boolean compared = accepted.length >= FEWEST_MATCHES && etype.known(cell);
            means[cell] = compared ? (float) moments.mean() : Float.NaN;
            errors[cell] = Math.abs(means[cell] - etype.value(cell));
            noises[cell] = compared ? moments.deviation() * Math.sqrt(2 / (Math.PI * realizations)) : Double.NaN;
        }
        Grid reference = new ContinuousGrid("rejection", part, etype.geometry(), means);
        return new Rejection(at, accepted.length, Spread.mean(errors), Spread.mean(noises), reference, etype);
    }

    /** The corners in the image at which the box agrees with all of its data. */
    private static int[] accepted(ClassifiedGrid image, HardData hard, Shape grid, Box box) {
        Shape shape = image.shape();
        if (!box.shape().fitsIn(shape)) {
            return new int[0];
        }
        double tolerance = image.continuous() ? TOLERANCE * Moments.of(image).deviation() : 0;
        Shape corners = shape.placements(box.shape());
        int[] places = IntStream.range(0, corners.cells())
                .map(corner -> shape.index(corners.x(corner), corners.y(corner), corners.z(corner)))
                .toArray();
        List<Integer> data = new ArrayList<>();
        hard.forEachIn(box, data::add);
        for (int datum : data) {
            int cell = hard.cell(datum);
            int offset = shape.index(grid.x(cell) - box.x(), grid.y(cell) - box.y(), grid.z(cell) - box.z());
            places = IntStream.of(places)
                    .filter(place -> Math.abs(image.grid().raw(place + offset) - hard.raw(datum)) <= tolerance)
                    .toArray();
        }
        return places;
    }
}
