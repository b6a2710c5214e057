package io.terrazzo.method.tree;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Input;
import io.terrazzo.input.Mask;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.SoftData;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.statistics.Covariance;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Servo;
import io.terrazzo.simulate.Task;
import java.util.ArrayList;
import java.util.List;

/** A search tree for each of the multiple grids (Tran, 1994), and the plan that fills them from coarse to fine. */
public record TreeModel(QuantizedImage image, double[] proportions, double strength, List<Level> levels, Filler filler)
        implements Model {
    static final List<Input<?>> INPUTS =
            List.of(HardData.INPUT, SoftData.INPUT, Mask.INPUT, Proportions.GLOBAL, Proportions.LOCAL);

    public static final Parameter<Integer> GRIDS = Parameter.integer(
            "grids", 1, 8, "Nested grids, each twice as coarse as the next; by default enough to span the bodies.");
    public static final Parameter<Double> SERVO = Parameter.number(
            "servo", 0, 0.99, "How hard to steer toward the proportions asked for, or the image's; 0.5 by default.");
    public static final Parameter<Integer> PATTERNS = Parameter.integer(
            "patterns",
            1,
            4_000_000,
            "The most places of the image to scan for each tree; by default 100,000 or more.");

    /** A method's way to fill the open nodes of one grid. */
    @FunctionalInterface
    public interface Filler {
        void fill(NodeGrid nodeGrid, SearchTree.Search search, RandomStream random, Reporter reporter);
    }

    /** One of the multiple grids, with the template in its nodes. */
    record Level(int[] spacing, Stencil template, SearchTree tree) {}

    public static TreeModel learn(
            Grid image, Parameters resolved, Stencil template, List<int[]> spacings, Filler filler) {
        CategoricalGrid facies = (CategoricalGrid) image;
        int patterns = resolved.get(PATTERNS);
        List<Level> levels = spacings.stream()
                .map(spacing ->
                        new Level(spacing, template, new SearchTree(facies, template.spread(spacing), patterns)))
                .toList();
        return new TreeModel(QuantizedImage.linear(image), facies.proportions(), resolved.get(SERVO), levels, filler);
    }

    /** Checks the image, and chooses the parameters that are declared here; the coarsest spacing nears so many ranges. */
    public static Parameters resolve(Grid image, Parameters given, int patterns, int ranges) {
        if (!(image instanceof CategoricalGrid)
                || image.missing() == image.shape().cells()) {
            throw InputException.in("image", "This method needs an image with cells of known categories.");
        }
        return given.withDefault(GRIDS, () -> gridsToSpan(ranges * Axes.longest(new Covariance(image).ranges())))
                .withDefault(SERVO, () -> Servo.USUAL)
                .withDefault(PATTERNS, () -> patterns);
    }

    private static int gridsToSpan(int cells) {
        return Math.max(1, Math.min(8, Integer.SIZE - Integer.numberOfLeadingZeros(cells)));
    }

    /** The heap that the trees take at worst, with room to build one. */
    public static long mostBytes(Grid image, Parameters resolved, int nodes, int trees) {
        long tree = SearchTree.mostBytes((CategoricalGrid) image, nodes, resolved.get(PATTERNS));
        return (trees + 2) * tree + 8L * image.shape().cells();
    }

    /**
     * The spacing of each grid, coarsest first. Along no axis does it pass twice the image's range, beyond which nodes would
     * tell each other nothing.
     */
    public static List<int[]> spacings(Grid image, Parameters resolved) {
        int[] ranges = new Covariance(image).ranges();
        List<int[]> spacings = new ArrayList<>();
        for (int level = resolved.get(GRIDS) - 1; level >= 0; level--) {
            int full = 1 << level;
            spacings.add(Axes.each(axis -> Math.min(full, Integer.highestOneBit(Math.max(1, 2 * ranges[axis])))));
        }
        return spacings;
    }

    @Override
    public long bytes() {
        return levels.stream().mapToLong(level -> level.tree.bytes()).sum();
    }

    @Override
    public Planner on(Site site) {
        return random -> {
            Canvas canvas = new Canvas(image, site);
            List<List<Task>> stages = new ArrayList<>();
            stages.add(Task.wholeGrid(site, reporter -> canvas.force(site.hard(), reporter)));
            for (Level level : levels) {
                int key = levels.indexOf(level);
                stages.add(Task.wholeGrid(site, reporter -> {
                    Servo servo = new Servo(site, proportions, strength, Servo.isAskedFor(site) ? authority(level) : 1);
                    NodeGrid nodeGrid = new NodeGrid(canvas, level.spacing, level.template, servo);
                    filler.fill(nodeGrid, level.tree.search(), random.fork(key), reporter);
                }));
            }
            return new Plan(canvas, stages);
        };
    }

    /** Coarse grids decide where bodies lie; steering fine ones far from the image's proportions could only fray them. */
    private double authority(Level level) {
        Shape coarsest = Shape.of(levels.get(0).spacing);
        double fraction = (double) Shape.of(level.spacing).cells() / coarsest.cells();
        return 2 * StrictMath.pow(fraction, 1.5 / Math.max(1, image.shape().dimensions()));
    }
}
