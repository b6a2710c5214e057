package io.terrazzo.pattern.statistics;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.BoxSums;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.ValidOrigins;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * How much a pattern varies within itself, on average, by the side of the template. The curve rises steeply while a larger
 * template still takes in new structure, and its elbow is the side to choose.
 */
public final class TemplateCurve {
    /** The sum of squared levels over such a square still fits an int. */
    private static final int LONGEST_SIDE = 160;

    private static final int MOST_SIDES = 50;
    private static final int MOST_WINDOWS = 4096;
    private static final int LEVELS_PER_OUTCOME = 32;
    private static final double[] IRRATIONALS = {0.8191725134, 0.6710436067, 0.5497004779};

    private final Grid image;
    private final QuantizedImage levels;
    private final short[] cells;
    private final Consumer<TemplateCurve> measure;

    /** Beds are far thinner than they are wide, so a volume has one curve for its maps and one for its columns. */
    private final boolean columns;

    private final int[] sides;
    private final double[] values;

    /** For each side the windows that stand for all, and how many known cells each has. */
    private final Box[][] windows;

    private final int[][] known;

    private TemplateCurve(Grid image, QuantizedImage levels, Consumer<TemplateCurve> measure, boolean columns) {
        this.image = image;
        this.levels = levels;
        cells = levels.widened();
        this.measure = measure;
        this.columns = columns;
        int longest = Axes.longest(window(LONGEST_SIDE).toArray());
        int step = 1 + (longest - 1) / MOST_SIDES;
        sides = IntStream.iterate(1, side -> side <= longest, side -> side + step)
                .toArray();
        values = new double[sides.length];
        windows = Arrays.stream(sides).mapToObj(this::spread).toArray(Box[][]::new);
        known = sums(level -> 1);
        measure.accept(this);
    }

    /** The mean variance of Sharifzadehlari et al. (equation 4); for categories, summed over their indicators. */
    public static TemplateCurve meanVariance(Grid image) {
        return new TemplateCurve(image, QuantizedImage.linear(middleOf(image)), TemplateCurve::addVariance, false);
    }

    /** The mean Shannon entropy, in nats, of the outcomes in a pattern; continuous values fall into eight. */
    public static TemplateCurve meanEntropy(Grid image) {
        return new TemplateCurve(image, QuantizedImage.linear(middleOf(image)), TemplateCurve::addEntropy, false);
    }

    private void addVariance() {
        if (levels.isCategorical()) {
            for (int category = 0; category < levels.channels(); category++) {
                int outcome = category;
                add(level -> level == outcome ? 1 : 0, proportion -> proportion * (1 - proportion));
            }
        } else {
            double unit = levels.step() * levels.step();
            add(level -> level * level, meanSquare -> unit * meanSquare);
            add(level -> level, mean -> -unit * mean * mean);
        }
    }

    private void addEntropy() {
        int width = levels.isCategorical() ? 1 : LEVELS_PER_OUTCOME;
        int outcomes = levels.isCategorical() ? levels.channels() : (QuantizedImage.TOP + 1) / width;
        for (int i = 0; i < outcomes; i++) {
            int outcome = i;
            add(level -> level / width == outcome ? 1 : 0, p -> p > 0 ? -p * StrictMath.log(p) : 0);
        }
    }

    public int[] sides() {
        return sides.clone();
    }

    public double[] values() {
        return values.clone();
    }

    /** The side at which the curve lies farthest above the straight line between its ends. */
    public int elbow() {
        int last = sides.length - 1;
        double slope = (values[last] - values[0]) / Math.max(1, sides[last] - sides[0]);
        int elbow = last;
        for (int i = last - 1; i > 0; i--) {
            if (values[i] - slope * sides[i] > values[elbow] - slope * sides[elbow]) {
                elbow = i;
            }
        }
        return sides[elbow];
    }

    /** The template at the elbow, as far as the image's size and gaps allow. */
    public Shape template() {
        Shape window = window(elbow());
        if (levels.shape().dimensions() == 3) {
            window = new Shape(window.nx(), window.ny(), new TemplateCurve(image, levels, measure, true).elbow());
        }
        return new ValidOrigins(image).fitting(window);
    }

    /** A square or a column, but along no axis longer than two fifths of the image. */
    private Shape window(int side) {
        int[] lengths = levels.shape().toArray();
        Arrays.setAll(lengths, axis -> Math.min(Math.min(side, lengths[axis]), Math.max(2, lengths[axis] * 2 / 5)));
        if (levels.shape().dimensions() < 3) {
            return Shape.of(lengths);
        }
        return columns ? new Shape(1, 1, lengths[2]) : new Shape(lengths[0], lengths[1], 1);
    }

    /** A few million cells tell as much as all of them. */
    private static Grid middleOf(Grid image) {
        Shape shape = image.shape();
        int most = shape.dimensions() == 3 ? 200 : 1200;
        int layers = shape.dimensions() == 3 ? 60 : most;
        int[] excess = Axes.each(axis -> Math.max(0, shape.size(axis) - (axis == 2 ? layers : most)));
        Box middle = shape.box().grow(-excess[0] / 2, -excess[1] / 2, -excess[2] / 2);
        return middle.cells() == shape.cells() ? image : image.crop(middle);
    }

    /** All windows of a side, or of many a sequence that covers the image evenly. */
    private Box[] spread(int side) {
        Shape window = window(side);
        Shape places = levels.shape().placements(window);
        return IntStream.range(0, Math.min(MOST_WINDOWS, places.cells()))
                .mapToObj(i -> places.cells() <= MOST_WINDOWS
                        ? Box.at(places.x(i), places.y(i), places.z(i), window)
                        : Axes.box(axis -> along(i, IRRATIONALS[axis], places.size(axis)), window))
                .toArray(Box[]::new);
    }

    private static int along(int i, double irrational, int places) {
        double turns = i * irrational;
        return (int) ((turns - Math.floor(turns)) * places);
    }

    /** Adds to the curve the mean over windows of a term in the window's mean of some quantity. */
    private void add(IntUnaryOperator quantity, DoubleUnaryOperator term) {
        int[][] sums = sums(quantity);
        for (int i = 0; i < sides.length; i++) {
            double total = 0;
            int count = 0;
            for (int window = 0; window < sums[i].length; window++) {
                if (known[i][window] > 0) {
                    total += term.applyAsDouble((double) sums[i][window] / known[i][window]);
                    count++;
                }
            }
            values[i] += total / Math.max(1, count);
        }
    }

    /** A quantity's sum over the known cells of every window. */
    private int[][] sums(IntUnaryOperator quantity) {
        int[] byLevel = IntStream.rangeClosed(-1, QuantizedImage.TOP)
                .map(level -> level < 0 ? 0 : quantity.applyAsInt(level))
                .toArray();

        int[] amounts = new int[cells.length];
        for (int cell = 0; cell < cells.length; cell++) {
            amounts[cell] = byLevel[cells[cell] + 1];
        }
        BoxSums table = new BoxSums(amounts, levels.shape());
        return Arrays.stream(windows)
                .map(boxes -> Arrays.stream(boxes).mapToInt(table::sum).toArray())
                .toArray(int[][]::new);
    }
}
