package io.terrazzo.pattern.filter;

import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import java.util.Arrays;

/** The known nodes under a template, grouped by how they came to be known. One task fills it again and again. */
public final class DataEvent {
    /** No weighted distance reaches this. */
    static final int BEYOND = 1 << 30;

    /** The kinds of node, from the most certain to the least. Grids store them a byte a cell. */
    public static final byte HARD = 0;

    public static final byte FROZEN = 1;
    public static final byte PASTED = 2;

    /** Simulated in an earlier pass. */
    public static final byte EARLIER = 3;

    public static final int KINDS = 4;

    /** What one node of each kind counts for in a distance. */
    public record Weights(int hard, int frozen, int pasted, int earlier) {

        /** The most simulated nodes that a user may have one hard datum count for. */
        public static final int MOST_HARD = 10_000;
    }

    private final int[][] nodes;
    private final short[][] levels;
    private final int[] counts = new int[KINDS];
    private double[] discounts = new double[0];

    public DataEvent(Template template) {
        nodes = new int[KINDS][template.nodes().cells()];
        levels = new short[KINDS][template.nodes().cells()];
    }

    public void clear() {
        Arrays.fill(counts, 0);
    }

    public void add(int kind, int node, short level) {
        nodes[kind][counts[kind]] = node;
        levels[kind][counts[kind]++] = level;
    }

    /** For each category, the mismatches that a search among prototypes forgives for each node of it. */
    public void discounts(double[] byCategory) {
        discounts = byCategory;
    }

    double[] discounts() {
        return discounts;
    }

    public int count(int kind) {
        return counts[kind];
    }

    int[] nodes(int kind) {
        return nodes[kind];
    }

    short[] levels(int kind) {
        return levels[kind];
    }

    /** A kind's weight, lowered if need be so that the distances of a huge template cannot overflow. */
    int weight(int kind, Weights weights) {
        int weight = switch (kind) {
            case HARD -> weights.hard();
            case FROZEN -> weights.frozen();
            case PASTED -> weights.pasted();
            default -> weights.earlier();
        };
        return Math.min(weight, BEYOND / KINDS / (QuantizedImage.TOP + 1) / Math.max(1, counts[kind]));
    }
}
