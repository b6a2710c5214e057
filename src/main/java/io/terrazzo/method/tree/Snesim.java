package io.terrazzo.method.tree;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.statistics.Covariance;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Servo;
import io.terrazzo.training.TrainingSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Single normal equation simulation (Strebelle, 2002): each cell is drawn from the replicates of its data event. */
public final class Snesim implements Method {
    private static final Parameter<Integer> NODES =
            Parameter.integer("nodes", 1, 256, "The nearest nodes that make up the template; 64 by default.");
    private static final Parameter<Integer> REPLICATES = Parameter.integer(
            "replicates",
            1,
            10_000,
            "The farthest data are dropped until the image shows the rest this often; 1 by default.");

    /** A random path touches the whole grid at once, so each grid is reported in a few large patches. */
    private static final int PATCHES = 8;

    @Override
    public MethodInfo info() {
        return new MethodInfo(
                "snesim",
                "Draws one cell at a time from a search tree, on multiple grids (Strebelle, 2002)",
                List.of(ValueType.CATEGORICAL),
                TreeModel.INPUTS,
                List.of(NODES, TreeModel.GRIDS, REPLICATES, TreeModel.SERVO, TreeModel.PATTERNS));
    }

    @Override
    public Parameters resolve(TrainingSet training, Site site, Parameters given) {
        boolean volume = training.first().shape().dimensions() == 3;
        // The same nodes reach only half as far in a volume.
        return TreeModel.resolve(training.first(), given, volume ? 100_000 : 250_000, volume ? 2 : 1)
                .withDefault(NODES, () -> 64)
                .withDefault(REPLICATES, () -> 1);
    }

    @Override
    public long modelBytes(TrainingSet training, Parameters resolved) {
        int trees = 1 + training.shape().dimensions() * (resolved.get(TreeModel.GRIDS) - 1);
        return TreeModel.mostBytes(training.grid(), resolved, resolved.get(NODES), trees);
    }

    @Override
    public Model prepare(TrainingSet training, Parameters resolved) {
        Grid image = training.grid();
        int fewest = resolved.get(REPLICATES);
        Stencil template = ellipsoid(resolved.get(NODES), new Covariance(image).ranges());
        TreeModel.Filler filler =
                (nodeGrid, search, random, reporter) -> simulate(nodeGrid, search, fewest, random, reporter);
        return TreeModel.learn(image, resolved, template, subgrids(TreeModel.spacings(image, resolved)), filler);
    }

    private static void simulate(
            NodeGrid nodeGrid, SearchTree.Search search, int fewest, RandomStream random, Reporter reporter) {
        int[] path = nodeGrid.openNodes();
        random.shuffle(path);
        byte[] event = new byte[nodeGrid.lags()];
        Box changed = new Box(0, 0, 0, 0, 0, 0);
        for (int step = 0; step < path.length; step++) {
            int node = path[step];
            nodeGrid.read(node, event);
            int[] replicates = search.replicates(event, fewest);
            double[] logFactors = nodeGrid.logFactors(node);
            changed = changed.span(nodeGrid.set(node, Servo.draw(replicates, logFactors, random.nextDouble())));
            if ((path.length - 1 - step) % (path.length / PATCHES + 1) == 0) {
                reporter.changed(changed);
            } else if (step % 64 == 0) {
                reporter.poll();
            }
        }
    }

    /** Each grid is refined along one axis at a time, so half the nodes are always known and searches branch less. */
    static List<int[]> subgrids(List<int[]> grids) {
        List<int[]> steps = new ArrayList<>(grids.subList(0, 1));
        int[] spacing = grids.get(0).clone();
        for (int[] grid : grids) {
            for (int axis : new int[] {2, 0, 1}) {
                if (grid[axis] < spacing[axis]) {
                    spacing[axis] = grid[axis];
                    steps.add(spacing.clone());
                }
            }
        }
        return steps;
    }

    /** The nodes nearest the centre, along the axes that the image has. In a layered volume z counts for more. */
    static Stencil ellipsoid(int nodes, int[] ranges) {
        long axes = Arrays.stream(ranges).filter(range -> range > 0).count();
        int reach = axes < 2 ? nodes : (int) Math.sqrt(nodes) + 1;
        int[] radius = Arrays.stream(ranges).map(range -> range > 0 ? reach : 0).toArray();
        double vertical = axes < 3 ? 1 : Math.max(1, Math.max(ranges[0], ranges[1]) / (double) ranges[2]);
        List<Stencil.Lag> lags = Stencil.best(
                        nodes + 1, radius, lag -> lag.x() * lag.x() + lag.y() * lag.y() + vertical * lag.z() * lag.z())
                .lags();
        return new Stencil(lags.subList(1, lags.size()));
    }
}
