package io.terrazzo.pattern.filter;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.ValidOrigins;
import java.util.Arrays;

/**
 * The pattern database: where a template lies on the image, and how often each pattern occurs.
 *
 * <p>As a vector, a pattern has one feature for each channel and node, nodes fastest.
 *
 * @param offsets of the template's nodes in the image
 * @param runs for each cell, how many nodes along x from it on hold its level
 */
public record Patterns(
        QuantizedImage levels, Template template, int[] offsets, byte[] runs, int[] origins, int[] frequencies) {
    private static final int MOST_PATTERNS = 1 << 20;
    private static final int FEWEST_SAMPLED = 1 << 14;
    private static final int MOST_NODES_IN_ALL = 1 << 29;

    /** Every pattern without an unknown cell; of a very large image, a fixed random sample. */
    public static Patterns scan(QuantizedImage levels, Template template) {
        byte[] cells = levels.cells();
        int[] origins = sample(
                new ValidOrigins(levels.image()).of(template.extent()).stream().toArray(), most(template.nodes()));
        int[] once = new int[origins.length];
        Arrays.fill(once, 1);
        byte[] runs = new byte[cells.length];
        for (int cell = cells.length - 1, next = template.spacing().nx(); cell >= 0; cell--) {
            boolean goesOn = cell + next < cells.length && cells[cell + next] == cells[cell];
            runs[cell] = (byte) (goesOn ? Math.min(Byte.MAX_VALUE, runs[cell + next] + 1) : 1);
        }
        return new Patterns(levels, template, template.offsets(levels.shape()), runs, origins, once);
    }

    /** The most patterns that a database keeps. */
    static int most(Shape nodes) {
        return Math.max(FEWEST_SAMPLED, Math.min(MOST_PATTERNS, MOST_NODES_IN_ALL / nodes.cells()));
    }

    /** Up to {@code most} of the items, in their order, and always the same ones. */
    static int[] sample(int[] items, int most) {
        RandomStream random = RandomStream.of(0);
        int[] chosen = new int[Math.min(most, items.length)];
        for (int i = 0, count = 0; count < chosen.length; i++) {
            if (random.nextInt(items.length - i) < chosen.length - count) {
                chosen[count++] = items[i];
            }
        }
        return chosen;
    }

    /** Each different pattern once, with its frequency. */
    public Patterns distinct() {
        int[] slots = new int[4 * Integer.highestOneBit(count())];
        int[] kept = new int[count()];
        int[] counts = new int[count()];
        PatternRuns steps = new PatternRuns(this);
        int distinct = 0;
        for (int pattern = 0; pattern < count(); pattern++) {
            int slot = (int) steps.of(pattern).hash() & (slots.length - 1);
            while (slots[slot] != 0 && !areEqual(kept[slots[slot] - 1], origins[pattern])) {
                slot = (slot + 1) & (slots.length - 1);
            }
            if (slots[slot] == 0) {
                kept[distinct] = origins[pattern];
                slots[slot] = ++distinct;
            }
            counts[slots[slot] - 1] += frequencies[pattern];
        }
        return new Patterns(
                levels, template, offsets, runs, Arrays.copyOf(kept, distinct), Arrays.copyOf(counts, distinct));
    }

    private boolean areEqual(int origin, int other) {
        byte[] cells = levels.cells();
        for (int offset : offsets) {
            if (cells[origin + offset] != cells[other + offset]) {
                return false;
            }
        }
        return true;
    }

    public int count() {
        return origins.length;
    }

    /** The image cell under a pattern's first node. */
    public int origin(int pattern) {
        return origins[pattern];
    }

    public int frequency(int pattern) {
        return frequencies[pattern];
    }

    /** The length of a pattern as a vector. */
    public int features() {
        return levels.channels() * offsets.length;
    }

    int run(int cell) {
        return runs[cell];
    }

    long bytes() {
        return 8L * origins.length + 2L * runs.length;
    }
}
