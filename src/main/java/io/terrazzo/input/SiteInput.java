package io.terrazzo.input;

import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.input.file.Categories;
import io.terrazzo.input.file.GridDefinition;
import io.terrazzo.input.file.InputFile;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.input.file.ProportionFile;
import io.terrazzo.platform.Heap;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Puts a job's mask, soft data and trend on the grid. */
public final class SiteInput {
    private SiteInput() {}

    /** The inactive cells: where the mask is 0, unknown or absent. */
    public static @Nullable BitSet mask(JobFiles inputs, GridDefinition frame) {
        List<InputFile> files = inputs.files("mask");
        if (files.isEmpty()) {
            return null;
        }
        InputFile file = files.get(0);
        Grid mask = file.grid("mask", "actnum", "idomain", "active");
        IntUnaryOperator cells = frame.cellsOf(file, inputs);
        int count = frame.shape().cells();
        BitSet inactive = new BitSet(count);
        for (int cell = 0; cell < count; cell++) {
            int from = cells.applyAsInt(cell);
            if (from < 0 || !mask.known(from) || mask.value(from) == 0) {
                inactive.set(cell);
            }
        }
        if (inactive.cardinality() == count) {
            throw file.error("it masks every cell; a mask is 0 where nothing is simulated, and 1 elsewhere.");
        }
        return inactive;
    }

    public static @Nullable SoftData soft(
            JobFiles inputs, GridDefinition frame, Grid image, HardData hard, @Nullable BitSet inactive) {
        List<InputFile> files = inputs.files("soft");
        if (files.isEmpty()) {
            if (inputs.document().has("softWeight")) {
                throw InputException.in("softWeight", "There is a weight for soft data, but no soft data; add 'soft'.");
            }
            return null;
        }
        float[][] probabilities = ProportionFile.mean(files, frame, Categories.of(image, "soft"), inputs);
        for (float[] category : probabilities) {
            for (int datum = 0; datum < hard.count(); datum++) {
                category[hard.cell(datum)] = Float.NaN;
            }
            if (inactive != null) {
                inactive.stream().forEach(cell -> category[cell] = Float.NaN);
            }
        }
        return new SoftData(
                probabilities, inputs.document().number("softWeight").orElse(1).doubleValue());
    }

    public static @Nullable Trend trend(JobFiles inputs, GridDefinition frame, Grid image) {
        Map<String, Object> trend = inputs.document().members("trend");
        if (trend.isEmpty()) {
            return null;
        }
        InputFile imageFile = inputs.file("trend.image", trend.get("image"));
        InputFile gridFile = inputs.file("trend.grid", trend.get("grid"));
        ContinuousGrid onImage =
                resampled(imageFile, new GridDefinition(image.shape(), image.geometry()), inputs, "trend");
        ContinuousGrid onGrid = resampled(gridFile, frame, inputs, onImage.name());
        String ranges = "it runs from " + onGrid.min() + " to " + onGrid.max() + ", but on the image from "
                + onImage.min() + " to " + onImage.max();
        if (onGrid.min() > onImage.max() || onGrid.max() < onImage.min()) {
            throw gridFile.error(ranges + "; give the trend in the same units on both.");
        }
        float slack = (onImage.max() - onImage.min()) / 10;
        if (onGrid.min() < onImage.min() - slack || onGrid.max() > onImage.max() + slack) {
            inputs.warn(gridFile.name() + ": " + ranges + "; the image has no patterns for the values beyond.");
        }
        return new Trend(onImage, onGrid, ((Number) trend.getOrDefault("weight", 1)).doubleValue());
    }

    private static ContinuousGrid resampled(InputFile file, GridDefinition frame, JobFiles inputs, String likelyName) {
        Grid given = file.grid(likelyName);
        IntUnaryOperator cells = frame.cellsOf(file, inputs);
        Heap.require((long) Float.BYTES * frame.shape().cells(), frame.shape());
        float[] values = new float[frame.shape().cells()];
        boolean any = false;
        for (int cell = 0; cell < values.length; cell++) {
            int from = cells.applyAsInt(cell);
            values[cell] = from < 0 ? Float.NaN : given.value(from);
            any |= !Float.isNaN(values[cell]);
        }
        if (!any) {
            throw file.error("every cell of the trend is unknown.");
        }
        return new ContinuousGrid(given.name(), frame.shape(), frame.geometry(), values);
    }
}
