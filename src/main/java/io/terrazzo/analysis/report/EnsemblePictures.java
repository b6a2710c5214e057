package io.terrazzo.analysis.report;

import io.terrazzo.analysis.measure.ClassifiedGrid;
import io.terrazzo.analysis.measure.Maps;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.input.HardData;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pictures of one ensemble, as markup, drawn while their grids are at hand so that no grid has to be kept. */
public final class EnsemblePictures {
    private static final int REALIZATIONS_SHOWN = 3;
    private static final int MOST_PROBABILITY_MAPS = 11;

    private final ClassifiedGrid image;
    private final @Nullable HardData hard;
    private final SlicePicture values;
    final List<String> realizations = new ArrayList<>();
    final List<String> maps = new ArrayList<>();

    public EnsemblePictures(ClassifiedGrid image, @Nullable HardData hard) {
        this.image = image;
        this.hard = hard;
        values = SlicePicture.onScaleOf(image.grid(), hard);
    }

    public void addRealization(Grid realization) {
        if (realizations.size() < REALIZATIONS_SHOWN) {
            realizations.add(values.figure(realization, "Realization " + realizations.size()));
        }
    }

    public void addMaps(Maps ensemble, List<String> names) {
        String etype = image.continuous() ? "E-type (mean)" : "E-type: probability of " + names.get(image.focus());
        maps.add(values.figure(ensemble.etype(), etype));
        ContinuousGrid uncertainty = ensemble.uncertainty();
        double most = image.continuous() ? uncertainty.max() : Math.log(names.size()) / Math.log(2);
        maps.add(new SlicePicture(0, most, hard)
                .figure(uncertainty, image.continuous() ? "Variance" : "Entropy (bits)"));
        SlicePicture probability = new SlicePicture(0, 1, hard);
        for (int of = 0; of < Math.min(names.size(), MOST_PROBABILITY_MAPS); of++) {
            if (image.continuous() ? of != 1 : of != image.focus()) {
                maps.add(probability.figure(ensemble.probability(of), "Probability of " + names.get(of)));
            }
        }
    }
}
