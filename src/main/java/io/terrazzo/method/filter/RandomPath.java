package io.terrazzo.method.filter;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.filter.DataEvent;
import io.terrazzo.pattern.filter.Search;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Servo;
import io.terrazzo.simulate.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Simulation with patterns on a random path, pass after pass. Each pass simulates every cell again, with the cells of the
 * pass before as data.
 *
 * @param protectsInner whether later patterns go round an inner patch; if not, it only spares its nodes a visit
 * @param servo how hard to steer the frozen cells of each pass toward the image's proportions; 0 for not at all
 */
public record RandomPath(QuantizedImage levels, List<Pass> passes, boolean protectsInner, double servo)
        implements Model {
    /** What a unit of the servo's log odds is worth, in mismatches for each node. */
    private static final double DISCOUNT = 0.1;

    /** A shortfall that cannot be made up must not outweigh the data event. */
    private static final double MOST_DISCOUNT = 0.5;

    /**
     * One template's turn.
     *
     * @param inner the nodes in the middle of a pasted pattern that the path no longer visits
     * @param bytes the heap that its searches share
     */
    public record Pass(Template template, Shape inner, Supplier<Search> searches, long bytes) {}

    /** The cells whose coordinates are multiples of the spacing, shuffled. */
    static int[] nodes(Shape grid, Shape spacing, RandomStream random) {
        Shape coarse = Axes.shape(axis -> (grid.size(axis) - 1) / spacing.size(axis) + 1);
        int[] nodes = new int[coarse.cells()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = grid.index(coarse.x(i) * spacing.nx(), coarse.y(i) * spacing.ny(), coarse.z(i) * spacing.nz());
        }
        random.shuffle(nodes);
        return nodes;
    }

    @Override
    public long bytes() {
        return passes.stream().mapToLong(Pass::bytes).sum();
    }

    @Override
    public Planner on(Site site) {
        return random -> {
            CellStates states = new CellStates(levels, site);
            List<List<Task>> stages = new ArrayList<>();
            for (Pass pass : passes) {
                int stage = stages.size();
                Task.Work work = reporter -> simulate(states, pass, servoOn(site), random.fork(stage), reporter);
                stages.add(Task.wholeGrid(site, work));
            }
            return new Plan(states.canvas(), stages);
        };
    }

    private @Nullable Servo servoOn(Site site) {
        return servo > 0 && levels.image() instanceof CategoricalGrid facies
                ? new Servo(site, facies.proportions(), servo, 1)
                : null;
    }

    private static double discount(double logOdds) {
        return Math.max(-MOST_DISCOUNT, Math.min(MOST_DISCOUNT, DISCOUNT * logOdds));
    }

    private void simulate(
            CellStates states, Pass pass, @Nullable Servo steering, RandomStream random, Reporter reporter) {
        Shape grid = states.canvas().shape();
        Template template = pass.template();
        Template inner = new Template(pass.inner(), template.spacing());
        DataEvent event = new DataEvent(template);
        Search search = pass.searches().get();
        states.thaw();
        for (int node : nodes(grid, template.spacing(), random)) {
            if (states.isOpen(node)) {
                Box box = template.around(grid.x(node), grid.y(node), grid.z(node));
                states.read(template, box, event);
                if (steering != null) {
                    event.discounts(Arrays.stream(steering.logFactors(node))
                            .map(RandomPath::discount)
                            .toArray());
                }
                int origin = search.choose(event, random);
                // On a coarse grid this fills the cells between the nodes too: the dual template.
                reporter.changed(protectsInner ? states.paste(origin, box) : states.overwrite(origin, box, null));
                states.freeze(inner.around(grid.x(node), grid.y(node), grid.z(node)), steering);
            }
        }
    }
}
