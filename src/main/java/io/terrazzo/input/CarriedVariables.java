package io.terrazzo.input;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.simulate.Canvas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The variables that follow from each cell's source in the image: those carried along, and the source itself. */
public final class CarriedVariables {
    private static final List<String> SOURCE_NAMES = List.of("source_x", "source_y", "source_z");

    private final Grid image;
    private final List<Carried> carried;
    private final boolean withSources;

    /** A further variable of the image, and what the wells measured of it. */
    public record Carried(Grid variable, HardData hard) {}

    public CarriedVariables(Grid image, List<Carried> carried, boolean withSources) {
        this.image = image;
        this.carried = carried;
        this.withSources = withSources;
    }

    boolean isEmpty() {
        return carried.isEmpty() && !withSources;
    }

    public List<String> names() {
        List<String> names = new ArrayList<>();
        carried.forEach(further -> names.add(further.variable().name()));
        names.addAll(SOURCE_NAMES.subList(0, sourceAxes()));
        return names;
    }

    private int sourceAxes() {
        return !withSources ? 0 : image.shape().nz() > 1 ? 3 : 2;
    }

    /** The bytes that a cell needs beyond the simulated variable. */
    public int cellBytes() {
        int bytes = carried.stream()
                .mapToInt(further -> further.variable().cellBytes())
                .sum();
        return isEmpty() ? 0 : Integer.BYTES + bytes + Float.BYTES * sourceAxes();
    }

    public List<Grid> of(Canvas canvas) {
        int[] sources = canvas.sources();
        if (sources == null) {
            return List.of();
        }
        StandIns standIns = new StandIns();
        for (int cell = 0; image instanceof CategoricalGrid && cell < sources.length; cell++) {
            if (canvas.grid().known(cell) && !isCopy(canvas.grid(), cell, sources[cell])) {
                sources[cell] = standIns.of(canvas.grid().raw(cell));
            }
        }
        List<Grid> grids = carry(canvas.grid(), sources, standIns);
        for (int axis = 0; axis < sourceAxes(); axis++) {
            grids.add(sourceAlong(axis, canvas.grid(), sources));
        }
        return grids;
    }

    private List<Grid> carry(Grid simulated, int[] sources, StandIns standIns) {
        List<Grid> grids = new ArrayList<>();
        carried.forEach(further -> grids.add(further.variable().blank(simulated.shape(), simulated.geometry())));
        for (int cell = 0; cell < sources.length && !carried.isEmpty(); cell++) {
            if (simulated.known(cell)) {
                int from = isCopy(simulated, cell, sources[cell]) ? sources[cell] : standIns.of(simulated.raw(cell));
                for (int i = 0; i < grids.size(); i++) {
                    grids.get(i).setRaw(cell, carried.get(i).variable().raw(from));
                }
            }
        }
        for (int i = 0; i < grids.size(); i++) {
            HardData hard = carried.get(i).hard();
            for (int datum = 0; datum < hard.count(); datum++) {
                grids.get(i).setRaw(hard.cell(datum), hard.raw(datum));
            }
        }
        return grids;
    }

    private boolean isCopy(Grid simulated, int cell, int source) {
        return source != Canvas.NO_SOURCE && image.raw(source) == simulated.raw(cell);
    }

    /** One variable an axis, since float32 cannot hold the flat index of a cell in a large image. */
    private Grid sourceAlong(int axis, Grid simulated, int[] sources) {
        Shape shape = image.shape();
        float[] indices = new float[sources.length];
        for (int cell = 0; cell < indices.length; cell++) {
            int index = sources[cell] / shape.stride(axis) % shape.size(axis);
            indices[cell] = isCopy(simulated, cell, sources[cell]) ? (float) index : Float.NaN;
        }
        return new ContinuousGrid(SOURCE_NAMES.get(axis), simulated.shape(), simulated.geometry(), indices);
    }

    /** Image cells for the cells that were not copied, so that a sand well never gets the porosity of shale. */
    private final class StandIns {
        private final int[] ofCategory = new int[CategoricalGrid.MAX_CATEGORIES];
        private long[] byValue = new long[0];

        /** The first image cell of a category, or the one nearest to a continuous value. */
        int of(float raw) {
            int cells = image.shape().cells();
            if (image instanceof CategoricalGrid) {
                int at = ofCategory[(int) raw];
                while (at < cells - 1 && image.raw(at) != raw) {
                    at++;
                }
                ofCategory[(int) raw] = at;
                return at;
            }
            if (byValue.length == 0) {
                byValue = IntStream.range(0, cells)
                        .filter(image::known)
                        .mapToLong(cell -> key(image.raw(cell)) | cell)
                        .sorted()
                        .toArray();
            }
            int found = Arrays.binarySearch(byValue, key(raw));
            int above = Math.min(byValue.length - 1, found < 0 ? -1 - found : found);
            int high = (int) byValue[above];
            int low = (int) byValue[Math.max(0, above - 1)];
            return raw - image.raw(low) < image.raw(high) - raw ? low : high;
        }

        /** Sorts as the value does, and leaves the low half for a cell. */
        private static long key(float value) {
            int bits = Float.floatToIntBits(value);
            return (long) (bits ^ ((bits >> 31) & Integer.MAX_VALUE)) << 32;
        }
    }
}
