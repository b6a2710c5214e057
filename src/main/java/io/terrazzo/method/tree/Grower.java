package io.terrazzo.method.tree;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Servo;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Fills one grid through its list of simulatable nodes: those where the template's core covers something already grown. */
final class Grower {
    /** Patterns drawn from the histogram for each tier, among which the proportions then choose. */
    private static final int DRAWS = 6;

    /** How many ever smaller parts of a data event propose patterns. */
    private static final int TIERS = 4;

    /** The log odds that a pattern loses each time that the event which it must hold is halved. */
    private static final double HANDICAP = 6;

    /** The cells that a pattern adds go together, so they count as only this many against the proportions. */
    private static final double INDEPENDENT = 4;

    private final NodeGrid nodeGrid;
    private final SearchTree.Search histogram;
    private final double core;
    private final RandomStream random;
    private final byte[] event;
    private final byte[][] proposals;
    private final int[] once = new int[TIERS * DRAWS];
    private final BitSet listed = new BitSet();
    private int[] simulatable = new int[64];
    private int count;

    Grower(NodeGrid nodeGrid, SearchTree.Search histogram, double core, RandomStream random) {
        this.core = core;
        this.nodeGrid = nodeGrid;
        this.histogram = histogram;
        this.random = random;
        event = new byte[nodeGrid.lags()];
        proposals = new byte[TIERS * DRAWS][coreOf(nodeGrid.lags())];
        Arrays.fill(once, 1);
    }

    void grow(Reporter reporter) {
        for (int well : nodeGrid.dataNodes()) {
            listAround(well);
        }
        exhaustList(reporter);
        // Without wells, and where a mask cuts them off, growth starts from a node at random.
        int[] seeds = nodeGrid.openNodes();
        random.shuffle(seeds);
        for (int seed : seeds) {
            list(seed);
            exhaustList(reporter);
        }
    }

    private void exhaustList(Reporter reporter) {
        while (count > 0) {
            int pick = random.nextInt(count);
            int node = simulatable[pick];
            simulatable[pick] = simulatable[--count];
            if (nodeGrid.isOpen(node)) {
                reporter.changed(simulate(node));
            }
        }
    }

    /**
     * Bayes' rule: P(pattern | data) = P(pattern, data) / P(data), both counted in the histogram. A full data event seldom
     * leaves proportions a choice, so patterns that hold only its nearer half, quarter and so on compete at a handicap.
     */
    private Box simulate(int node) {
        nodeGrid.read(node, event);
        int held = histogram.match(event);
        int[] added = IntStream.range(0, coreOf(held))
                .filter(lag -> nodeGrid.isOpen(nodeGrid.neighbour(node, lag)))
                .toArray();
        double[] logFactors = new double[TIERS * DRAWS];
        for (int tier = 0; tier < TIERS; tier++) {
            if (tier > 0) {
                Arrays.fill(event, held >> tier, event.length, CategoricalGrid.UNKNOWN);
                histogram.match(event);
            }
            for (int i = tier * DRAWS; i < (tier + 1) * DRAWS; i++) {
                histogram.draw(random, proposals[i]);
                logFactors[i] = -tier * HANDICAP;
            }
        }
        addServo(node, added, logFactors);
        return paste(node, added, proposals[Servo.draw(once, logFactors, random.nextDouble())]);
    }

    private int coreOf(int nodes) {
        return Math.max(1, (int) (core * nodes));
    }

    /** Adds for each proposal how much the proportions favour what it would add. */
    private void addServo(int node, int[] added, double[] logFactors) {
        for (int lag : added) {
            double[] byCategory = nodeGrid.logFactors(nodeGrid.neighbour(node, lag));
            for (int i = 0; i < proposals.length; i++) {
                byte category = proposals[i][lag];
                logFactors[i] += category == CategoricalGrid.UNKNOWN
                        ? 0
                        : INDEPENDENT * byCategory[category & 0xff] / added.length;
            }
        }
    }

    private Box paste(int centre, int[] added, byte[] pattern) {
        Box changed = new Box(0, 0, 0, 0, 0, 0);
        for (int lag : added) {
            int node = nodeGrid.neighbour(centre, lag);
            if (pattern[lag] != CategoricalGrid.UNKNOWN) {
                changed = changed.span(nodeGrid.set(node, pattern[lag] & 0xff));
                listAround(node);
            }
        }
        return changed;
    }

    private void listAround(int grown) {
        for (int lag = 0; lag < coreOf(event.length); lag++) {
            list(nodeGrid.centreOver(grown, lag));
        }
    }

    private void list(int node) {
        if (nodeGrid.isOpen(node) && !listed.get(node)) {
            listed.set(node);
            simulatable = count < simulatable.length ? simulatable : Arrays.copyOf(simulatable, 2 * count);
            simulatable[count++] = node;
        }
    }
}
