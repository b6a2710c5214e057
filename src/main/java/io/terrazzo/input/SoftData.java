package io.terrazzo.input;

import io.terrazzo.grid.InputException;
import io.terrazzo.input.field.Field;
import io.terrazzo.input.field.Field.Trait;
import io.terrazzo.input.field.FieldTypes;
import io.terrazzo.input.file.Categories;
import io.terrazzo.input.file.InputFile;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.input.file.ProportionFile;
import io.terrazzo.training.TrainingSet;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Probabilities of the categories where something, but not everything, is known.
 *
 * @param probabilities by category and cell; they sum to 1 in a cell, or are all NaN there
 * @param weight how strongly they pull against the image's patterns: 1 is the default, 0 not at all
 */
public record SoftData(float[][] probabilities, double weight) implements Input.Data {
    private static final Field FILES = Field.of(
                    "soft", FieldTypes.FILES, "--soft FILE", Trait.SITE_GRID, Trait.POINTS, Trait.CATEGORIES)
            .described("Soft data", "A probability for each category, as a grid or points.");
    private static final Field WEIGHT = Field.of("softWeight", FieldTypes.WEIGHT, "--soft-weight W")
            .described("Weight of soft data", "How strongly soft data pull (default: 1).");
    public static final Input<SoftData> INPUT =
            new Input<>("soft", "soft data", SoftData::read, List.of(FILES, WEIGHT));

    private static @Nullable SoftData read(JobFiles job, TrainingSet training, Site site) {
        List<InputFile> files = job.files(FILES);
        if (files.isEmpty()) {
            if (job.values().has(WEIGHT.path())) {
                throw InputException.in(
                        WEIGHT.path(), "There is a weight for soft data, but no soft data; add `soft`.");
            }
            return null;
        }
        float[][] probabilities = ProportionFile.mean(files, site.grid(), Categories.of(training.grid(), "soft"));
        BitSet inactive = site.inactive();
        for (float[] category : probabilities) {
            for (int datum = 0; datum < site.hard().count(); datum++) {
                category[site.hard().cell(datum)] = Float.NaN;
            }
            if (inactive != null) {
                inactive.stream().forEach(cell -> category[cell] = Float.NaN);
            }
        }
        return new SoftData(probabilities, job.numberOr(WEIGHT, 1));
    }

    @Override
    public long bytes() {
        return (long) Float.BYTES * probabilities.length * probabilities[0].length;
    }

    public boolean known(int cell) {
        return !Float.isNaN(probabilities[0][cell]);
    }
}
