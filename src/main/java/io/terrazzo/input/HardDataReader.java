package io.terrazzo.input;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.PointData;
import io.terrazzo.grid.PointData.Sample;
import io.terrazzo.input.file.GridDefinition;
import io.terrazzo.input.file.InputFile;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.input.file.Placement;
import io.terrazzo.training.TrainingSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gathers one variable's hard data from points, boreholes and grids, and merges what shares a cell. */
final class HardDataReader {
    private final JobFiles inputs;
    private final GridDefinition frame;
    private final Grid image;
    private final Map<Integer, List<Vote>> votes = new TreeMap<>();
    private @Nullable Grid gridded;

    private record Vote(float raw, double weight, InputFile file, Sample sample) {}

    /** Data for the given variable of the image. */
    HardDataReader(JobFiles inputs, GridDefinition frame, Grid image) {
        this.inputs = inputs;
        this.frame = frame;
        this.image = image;
    }

    /** Those of the simulated variable, with a note for run.json of the ones that conflict with the image. */
    static HardData read(JobFiles inputs, TrainingSet training, Site site) {
        Grid image = training.grid();
        HardDataReader reader = new HardDataReader(inputs, site.grid(), image);
        for (InputFile file : inputs.files(HardData.FILES)) {
            reader.add(file, file.column(image.name(), "facies", "value", "code", "category"));
        }
        HardData hard = reader.merge(site.inactive());
        if (!hard.isEmpty()) {
            inputs.note("hardData", new Conflicts(image, site.grid(), hard).report(reader::origin, inputs));
        }
        return hard;
    }

    void add(InputFile file, int column) {
        if (file.data() instanceof PointData points) {
            addPoints(file, points, column);
        } else {
            addGrid(file, file.grids().variables().get(column));
        }
    }

    private void addPoints(InputFile file, PointData points, int column) {
        List<Sample> samples = new ArrayList<>();
        for (Sample sample : points.samples()) {
            if (Double.isNaN(sample.z()) && frame.shape().nz() > 1) {
                throw file.error(InputFile.where(sample) + " has no z, but the grid has "
                        + frame.shape().nz() + " layers; give a z column, or top and bottom.");
            }
            if (!Float.isNaN(sample.values()[column])) {
                samples.add(sample);
            }
        }
        if (samples.size() < points.samples().size() && !samples.isEmpty()) {
            inputs.warn(file.name() + ": " + (points.samples().size() - samples.size()) + " samples have no value of '"
                    + points.names().get(column) + "' and are left out.");
        }
        Placement.place(samples, file, frame, inputs, (cell, sample, weight) -> {
            float raw = raw(sample.values()[column]);
            if (Float.isNaN(raw)) {
                throw file.error(
                        InputFile.where(sample) + foreign(sample.values()[column], " with `read.codes: OLD=NEW`"));
            }
            votes.computeIfAbsent(cell, empty -> new ArrayList<>(1)).add(new Vote(raw, weight, file, sample));
        });
    }

    private void addGrid(InputFile file, Grid values) {
        if (values.shape().nz() == 1 && frame.shape().nz() > 1) {
            throw file.error("it has one layer, but the grid has "
                    + frame.shape().nz() + "; give a grid with every layer, or points.");
        }
        Grid known = gridded == null ? image.blank(frame.shape(), frame.geometry()) : gridded;
        gridded = known;
        IntUnaryOperator cells = frame.cellsOf(file, inputs);
        int disagreeing = 0;
        for (int cell = 0; cell < frame.shape().cells(); cell++) {
            int from = cells.applyAsInt(cell);
            if (from >= 0 && values.known(from)) {
                float raw = raw(values.value(from));
                if (Float.isNaN(raw)) {
                    throw file.error("the cell " + frame.indices(cell) + foreign(values.value(from), "")
                            + " If it marks the gaps, say so with `read.noData`.");
                }
                disagreeing += known.known(cell) && known.raw(cell) != raw ? 1 : 0;
                known.setRaw(cell, raw);
            }
        }
        if (disagreeing > 0) {
            inputs.warn(file.name() + ": " + disagreeing + " cells disagree with an earlier grid and replace it.");
        }
    }

    /** NaN for a value that the image's variable cannot take. */
    private float raw(float value) {
        if (image instanceof CategoricalGrid categorical) {
            int category = categorical.indexOf(value);
            return category < 0 ? Float.NaN : (float) category;
        }
        return Float.isFinite(value) ? value : Float.NaN;
    }

    private String foreign(float value, String how) {
        return image instanceof CategoricalGrid categorical
                ? " has the category " + CategoricalGrid.label(value) + ", which the image lacks; its codes are "
                        + InputFile.codes(categorical) + ". Recode the data" + how + ", or use `type: continuous`."
                : " has the value " + value + "; give a finite number.";
    }

    /** One datum a cell, none of them masked. Points win over grids. */
    HardData merge(@Nullable BitSet inactive) {
        int[] cells = new int[votes.size()];
        float[] values = new float[votes.size()];
        int datum = 0;
        for (Map.Entry<Integer, List<Vote>> cell : votes.entrySet()) {
            cells[datum] = cell.getKey();
            values[datum++] = merged(cell.getValue());
        }
        warnOfDisagreement();
        HardData data = new HardData(frame.shape(), cells, values);
        data = gridded == null ? data : over(gridded, data);
        data = inactive == null ? data : unmasked(data, inactive);
        if (image instanceof ContinuousGrid continuous && !data.isEmpty()) {
            warnOfRange(data, continuous.min(), continuous.max());
        }
        return data;
    }

    /** The category of most weight, the first in the file on a tie; or the weighted mean. */
    private float merged(List<Vote> cell) {
        if (agree(cell)) {
            return cell.get(0).raw();
        }
        Map<Float, Double> weights = new LinkedHashMap<>();
        double sum = 0;
        double total = 0;
        for (Vote vote : cell) {
            weights.merge(vote.raw(), vote.weight(), Double::sum);
            sum += vote.raw() * vote.weight();
            total += vote.weight();
        }
        if (image instanceof ContinuousGrid) {
            return (float) (sum / total);
        }
        Map.Entry<Float, Double> best = weights.entrySet().iterator().next();
        for (Map.Entry<Float, Double> category : weights.entrySet()) {
            best = category.getValue() > best.getValue() + 1e-9 ? category : best;
        }
        return best.getKey();
    }

    private static boolean agree(List<Vote> cell) {
        for (Vote vote : cell) {
            if (vote.raw() != cell.get(0).raw()) {
                return false;
            }
        }
        return true;
    }

    private void warnOfDisagreement() {
        List<List<Vote>> mixed =
                votes.values().stream().filter(cell -> !agree(cell)).toList();
        if (!mixed.isEmpty()) {
            Vote first = mixed.get(0).get(0);
            String rule = image instanceof ContinuousGrid
                    ? "their mean, intervals weighted by thickness"
                    : "the category with the most samples or thickness, or on a tie the first";
            inputs.warn(first.file().name() + ": samples disagree within " + mixed.size() + " cells, as at "
                    + InputFile.where(first.sample()) + ". Each such cell takes " + rule + ".");
        }
    }

    private HardData over(Grid known, HardData points) {
        int disagreeing = 0;
        for (int datum = 0; datum < points.count(); datum++) {
            int cell = points.cell(datum);
            disagreeing += known.known(cell) && known.raw(cell) != points.raw(datum) ? 1 : 0;
            known.setRaw(cell, points.raw(datum));
        }
        if (disagreeing > 0) {
            inputs.warn(disagreeing + " points of the hard data disagree with its grid; the points are kept.");
        }
        return HardData.of(known);
    }

    private HardData unmasked(HardData data, BitSet inactive) {
        int[] cells = new int[data.count()];
        float[] values = new float[data.count()];
        int kept = 0;
        for (int datum = 0; datum < data.count(); datum++) {
            if (!inactive.get(data.cell(datum))) {
                cells[kept] = data.cell(datum);
                values[kept++] = data.raw(datum);
            }
        }
        if (kept < data.count()) {
            inputs.warn((data.count() - kept) + " of " + data.count() + " hard data of '" + image.name()
                    + "' lie in masked cells and are left out.");
        }
        return new HardData(frame.shape(), Arrays.copyOf(cells, kept), Arrays.copyOf(values, kept));
    }

    private void warnOfRange(HardData data, float min, float max) {
        int outside = 0;
        for (int datum = 0; datum < data.count(); datum++) {
            outside += data.raw(datum) < min || data.raw(datum) > max ? 1 : 0;
        }
        if (outside > 0) {
            inputs.warn(outside + " hard data of '" + image.name() + "' lie outside the image's range, " + min + " to "
                    + max + ". They are honoured, but the cells around them stay within that range.");
        }
    }

    /** The file and line that a cell's datum came from; empty for a grid. */
    String origin(int cell) {
        List<Vote> cast = votes.get(cell);
        return cast == null
                ? ""
                : cast.get(0).file().name() + ", " + InputFile.where(cast.get(0).sample());
    }
}
