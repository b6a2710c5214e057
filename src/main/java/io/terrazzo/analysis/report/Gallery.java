package io.terrazzo.analysis.report;

import io.terrazzo.analysis.measure.ClassifiedGrid;
import io.terrazzo.analysis.measure.Maps;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.input.HardData;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The report's pictures, drawn while their grids are at hand so that no grid has to be kept. */
public final class Gallery {
    private static final int REALIZATIONS_SHOWN = 3;
    private static final int MOST_PROBABILITY_MAPS = 11;

    /** The pictures of one ensemble, as markup. */
    record Wall(@Nullable HardData hard, List<String> realizations, List<String> maps) {}

    private final ClassifiedGrid image;
    private final List<String> names;
    private final double min;
    private final double max;
    private final List<Wall> walls = new ArrayList<>();

    public Gallery(ClassifiedGrid image, List<String> names) {
        this.image = image;
        this.names = names;
        min = image.grid() instanceof ContinuousGrid values ? values.min() : 0;
        max = image.grid() instanceof ContinuousGrid values ? values.max() : 1;
    }

    /** Starts the next ensemble. */
    public void open(@Nullable HardData hard) {
        walls.add(new Wall(hard == null || hard.isEmpty() ? null : hard, new ArrayList<>(), new ArrayList<>()));
    }

    public void addRealization(Grid realization, int index) {
        if (index < REALIZATIONS_SHOWN) {
            Wall wall = walls.get(walls.size() - 1);
            wall.realizations()
                    .add(new SlicePicture(min, max, wall.hard()).figure(realization, "Realization " + index));
        }
    }

    public void addMaps(Maps maps) {
        Wall wall = walls.get(walls.size() - 1);
        ContinuousGrid uncertainty = maps.uncertainty();
        SlicePicture probability = new SlicePicture(0, 1, wall.hard());
        String etype = image.continuous() ? "E-type (mean)" : "E-type: probability of " + names.get(image.focus());
        wall.maps().add(new SlicePicture(min, max, wall.hard()).figure(maps.etype(), etype));
        double most = image.continuous() ? uncertainty.max() : Math.log(names.size()) / Math.log(2);
        wall.maps()
                .add(new SlicePicture(0, most, wall.hard())
                        .figure(uncertainty, image.continuous() ? "Variance" : "Entropy (bits)"));
        for (int of = 0; of < Math.min(names.size(), MOST_PROBABILITY_MAPS); of++) {
            if (image.continuous() ? of != 1 : of != image.focus()) {
                wall.maps().add(probability.figure(maps.probability(of), "Probability of " + names.get(of)));
            }
        }
    }

    Wall wall(int ensemble) {
        return walls.get(ensemble);
    }

    /** Draws on the image's own scale: its values, or 0 to 1 for a probability. */
    String figure(Grid grid, String caption) {
        return new SlicePicture(min, max, null).figure(grid, caption);
    }

    String image() {
        return figure(image.grid(), "Training image");
    }
}
