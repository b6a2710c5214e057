package io.terrazzo.input;

import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.input.field.Field;
import io.terrazzo.input.field.Field.Trait;
import io.terrazzo.input.field.FieldTypes;
import io.terrazzo.input.file.GridDefinition;
import io.terrazzo.input.file.InputFile;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.platform.Heap;
import io.terrazzo.training.TrainingSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An auxiliary variable, in the same units on the image and on the grid, that tells which part of a non-stationary image
 * belongs where. Unknown cells give no guidance.
 *
 * @param weight how strongly it guides: 1 is the default, 0 not at all
 */
public record Trend(Grid onImage, Grid onGrid, double weight) implements Input.Data {
    private static final Field ON_IMAGE = Field.of("trend.image", FieldTypes.FILE, "--trend-image FILE", Trait.REQUIRED)
            .described("Trend on the image", "An auxiliary variable on the image.");
    private static final Field ON_GRID = Field.of(
                    "trend.grid", FieldTypes.FILE, "--trend-grid FILE", Trait.REQUIRED, Trait.SITE_GRID)
            .described("Trend on the grid", "The same variable on the grid.");
    private static final Field WEIGHT = Field.of("trend.weight", FieldTypes.WEIGHT, "--trend-weight W")
            .described("Weight of the trend", "How strongly the trend guides (default: 1).");
    public static final Input<Trend> INPUT =
            new Input<>("trend", "a trend", Trend::read, List.of(ON_IMAGE, ON_GRID, WEIGHT));

    private static @Nullable Trend read(JobFiles job, TrainingSet training, Site site) {
        if (!job.values().has("trend")) {
            return null;
        }
        InputFile gridFile = job.files(ON_GRID).get(0);
        GridDefinition image =
                new GridDefinition(training.shape(), training.grid().geometry());
        ContinuousGrid onImage = resampled(job.files(ON_IMAGE).get(0), image, "trend");
        ContinuousGrid onGrid = resampled(gridFile, site.grid(), onImage.name());
        String ranges = "it runs from " + onGrid.min() + " to " + onGrid.max() + ", but on the image from "
                + onImage.min() + " to " + onImage.max();
        if (onGrid.min() > onImage.max() || onGrid.max() < onImage.min()) {
            throw gridFile.error(ranges + "; give the trend in the same units on both.");
        }
        float slack = (onImage.max() - onImage.min()) / 10;
        if (onGrid.min() < onImage.min() - slack || onGrid.max() > onImage.max() + slack) {
            gridFile.warn(ranges + "; the image has no patterns for the values beyond.");
        }
        return new Trend(onImage, onGrid, job.numberOr(WEIGHT, 1));
    }

    private static ContinuousGrid resampled(InputFile file, GridDefinition grid, String likelyName) {
        Grid given = file.grid(likelyName);
        IntUnaryOperator cells = grid.cellsOf(file);
        Heap.require((long) Float.BYTES * grid.shape().cells(), grid.shape());
        float[] values = new float[grid.shape().cells()];
        boolean any = false;
        for (int cell = 0; cell < values.length; cell++) {
            int from = cells.applyAsInt(cell);
            values[cell] = from < 0 ? Float.NaN : given.value(from);
            any |= !Float.isNaN(values[cell]);
        }
        if (!any) {
            throw file.error("every cell of the trend is unknown.");
        }
        return new ContinuousGrid(given.name(), grid.shape(), grid.geometry(), values);
    }

    @Override
    public long bytes() {
        return Float.BYTES * ((long) onImage.shape().cells() + onGrid.shape().cells());
    }
}
