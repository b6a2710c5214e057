package io.terrazzo.analysis.measure;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.file.InputFile;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sorts the cells of any grid into the training image's classes: its categories, or its terciles. */
public final class Classifier {
    private static final List<String> TERCILES = List.of("low values", "middle values", "high values");

    private final Grid image;
    private final double[] cuts;
    private final List<String> names;
    private final int focus;

    public Classifier(Grid image, @Nullable Float chosen, Map<Float, String> given) {
        if (image.missing() == image.shape().cells()) {
            throw InputException.in("image", "The training image has no known cell; check its no-data value.");
        }
        this.image = image;
        if (image instanceof CategoricalGrid facies) {
            given.keySet().forEach(code -> category(facies, code, "--names"));
            cuts = new double[0];
            names = IntStream.range(0, facies.categories())
                    .mapToObj(index -> facies.codes()[index])
                    .map(code -> given.getOrDefault(code, "facies " + CategoricalGrid.label(code)))
                    .toList();
            focus = chosen == null ? secondCommonest(facies.proportions()) : category(facies, chosen, "--channel");
        } else {
            if (chosen != null || !given.isEmpty()) {
                throw new InputException("--channel and --names are for categories, but the image is continuous;"
                        + " leave them out, or use `type: categorical`.");
            }
            cuts = terciles((ContinuousGrid) image);
            names = TERCILES;
            focus = TERCILES.size() - 1;
        }
    }

    public List<String> names() {
        return names;
    }

    /** The two values that part the terciles; none for categories. */
    double[] cuts() {
        return cuts;
    }

    /** The label is what a message calls the grid. */
    public ClassifiedGrid classify(Grid grid, String label) {
        if (grid.missing() == grid.shape().cells()) {
            throw new InputException(label + " has no known cell; check its no-data value.");
        }
        if (image instanceof CategoricalGrid facies) {
            CategoricalGrid recoded = recoded(grid, facies, label);
            return new ClassifiedGrid(recoded, recoded, focus);
        }
        if (grid.type() != ValueType.CONTINUOUS) {
            throw new InputException(label + " holds categories, but the training image is continuous;"
                    + " give the image that it was made from, or use `type: continuous`.");
        }
        return new ClassifiedGrid(grid, inTerciles(grid), focus);
    }

    /** A realization may lack some of the image's categories, and then numbers the others differently. */
    private static CategoricalGrid recoded(Grid grid, CategoricalGrid image, String label) {
        if (grid instanceof CategoricalGrid facies && Arrays.equals(facies.codes(), image.codes())) {
            return facies;
        }
        CategoricalGrid recoded = image.blank(grid.shape(), grid.geometry());
        for (int cell = 0; cell < recoded.cells().length; cell++) {
            if (grid.known(cell)) {
                int category = image.indexOf(grid.value(cell));
                if (category < 0) {
                    throw foreign(grid, grid.value(cell), image, label);
                }
                recoded.cells()[cell] = (byte) category;
            }
        }
        return recoded;
    }

    private static InputException foreign(Grid grid, float value, CategoricalGrid image, String label) {
        if (grid.type() == ValueType.CONTINUOUS) {
            return new InputException(label + " is continuous, but the training image holds the categories "
                    + InputFile.codes(image) + "; give the image that it was made from.");
        }
        return new InputException(label + " holds the code " + CategoricalGrid.label(value)
                + ", but the training image has only " + InputFile.codes(image)
                + "; give the image that it was made from, or `read.noData` if that code marks unknown cells.");
    }

    private CategoricalGrid inTerciles(Grid grid) {
        byte[] cells = new byte[grid.shape().cells()];
        for (int cell = 0; cell < cells.length; cell++) {
            float value = grid.value(cell);
            int tercile = (value >= cuts[0] ? 1 : 0) + (value >= cuts[1] ? 1 : 0);
            cells[cell] = Float.isNaN(value) ? CategoricalGrid.UNKNOWN : (byte) tercile;
        }
        return new CategoricalGrid(grid.name(), grid.shape(), grid.geometry(), new float[] {0, 1, 2}, cells);
    }

    private static double[] terciles(ContinuousGrid image) {
        double[] sorted = IntStream.range(0, image.shape().cells())
                .filter(image::known)
                .mapToDouble(image::value)
                .toArray();
        Arrays.sort(sorted);
        double[] cuts = {Spread.quantile(sorted, 1 / 3.0), Spread.quantile(sorted, 2 / 3.0)};
        double[] above =
                Arrays.stream(sorted).filter(value -> value > sorted[0]).toArray();
        // A background that fills a tercile would otherwise share its class with all that stands out from it.
        return cuts[0] > sorted[0] || above.length == 0 ? cuts : new double[] {above[0], Spread.quantile(above, 0.5)};
    }

    /** The commonest category is taken for the background. */
    private static int secondCommonest(double[] shares) {
        List<Integer> ranked = IntStream.range(0, shares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(category -> -shares[category]))
                .toList();
        return ranked.get(Math.min(1, shares.length - 1));
    }

    private static int category(CategoricalGrid image, float code, String option) {
        if (image.indexOf(code) < 0) {
            throw new InputException(option + " names the code " + CategoricalGrid.label(code)
                    + ", which the training image lacks; choose from " + InputFile.codes(image) + ".");
        }
        return image.indexOf(code);
    }
}
