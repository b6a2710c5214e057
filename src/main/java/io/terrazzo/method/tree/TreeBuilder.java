package io.terrazzo.method.tree;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.Interruption;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Scans an image with a template and sorts its patterns into the arrays of a {@link SearchTree}. */
final class TreeBuilder {
    private final Packing packing;
    private final int words;
    private final int categories;
    private final long[] patterns;
    private final byte[] centres;
    private final int[] order;
    private final int[] scratch;
    private long[] branches = new long[0];
    private int[] counts = new int[0];
    private int size;

    TreeBuilder(CategoricalGrid image, Stencil template, Packing packing, int mostPatterns) {
        this.packing = packing;
        words = packing.words();
        categories = image.categories();
        int[] cells = sample(image, mostPatterns);
        patterns = new long[cells.length * words];
        centres = new byte[cells.length];
        order = IntStream.range(0, cells.length).toArray();
        scratch = new int[cells.length];
        scan(image, template, cells);
        branch(0, cells.length);
    }

    long[] branches() {
        return Arrays.copyOf(branches, size * (words + 1));
    }

    int[] counts() {
        return Arrays.copyOf(counts, size * categories);
    }

    /** The known cells, or one from each of {@code most} equal runs of them. */
    private static int[] sample(CategoricalGrid image, int most) {
        int[] known =
                IntStream.range(0, image.shape().cells()).filter(image::known).toArray();
        RandomStream random = RandomStream.of(0);
        return known.length <= most
                ? known
                : IntStream.range(0, most)
                        .map(run -> known[(int) (((long) run * known.length + random.nextInt(known.length)) / most)])
                        .toArray();
    }

    private void scan(CategoricalGrid image, Stencil template, int[] cells) {
        Shape shape = image.shape();
        byte[] facies = image.cells();
        int[] offsets = template.offsets(shape);
        Box bounds = template.bounds();
        for (int i = 0; i < cells.length; i++) {
            Interruption.stopIfInterrupted();
            int x = shape.x(cells[i]);
            int y = shape.y(cells[i]);
            int z = shape.z(cells[i]);
            Box reach = bounds.shift(x, y, z);
            boolean inside = reach.intersect(shape.box()).equals(reach);
            for (int node = 0; node < offsets.length; node++) {
                Stencil.Lag lag = template.lags().get(node);
                int symbol = inside || shape.contains(x + lag.x(), y + lag.y(), z + lag.z())
                        ? facies[cells[i] + offsets[node]]
                        : CategoricalGrid.UNKNOWN;
                patterns[i * words + packing.word(node)] |= packing.field(node, symbol);
            }
            centres[i] = facies[cells[i]];
        }
    }

    /** Adds the branch that holds a run of the patterns, then those below it. */
    private void branch(int from, int to) {
        Interruption.stopIfInterrupted();
        int branch = append();
        int fork = firstDifference(from, to);
        System.arraycopy(patterns, order[from] * words, branches, branch * (words + 1) + 1, words);
        for (int i = from; i < to; i++) {
            counts[branch * categories + (centres[order[i]] & 0xff)]++;
        }
        if (fork < packing.nodes()) {
            int start = from;
            for (int end : sortBy(fork, from, to)) {
                if (end > start) {
                    branch(start, end);
                    start = end;
                }
            }
        }
        branches[branch * (words + 1)] = (long) fork << Integer.SIZE | size;
    }

    private int append() {
        if (size * categories == counts.length) {
            int capacity = Math.min(2 * order.length, 2 * size + 64);
            counts = Arrays.copyOf(counts, capacity * categories);
            branches = Arrays.copyOf(branches, capacity * (words + 1));
        }
        return size++;
    }

    private int firstDifference(int from, int to) {
        for (int word = 0; word < words; word++) {
            long first = patterns[order[from] * words + word];
            long differing = 0;
            for (int i = from + 1; i < to; i++) {
                differing |= first ^ patterns[order[i] * words + word];
            }
            if (differing != 0) {
                return packing.firstNode(word, differing);
            }
        }
        return packing.nodes();
    }

    /** Sorts a run by the symbol at one node, and returns where each symbol's patterns end. */
    private int[] sortBy(int node, int from, int to) {
        int[] next = new int[categories + 2];
        next[0] = from;
        for (int i = from; i < to; i++) {
            next[rank(order[i], node) + 1]++;
        }
        for (int rank = 0; rank <= categories; rank++) {
            next[rank + 1] += next[rank];
        }
        for (int i = from; i < to; i++) {
            scratch[next[rank(order[i], node)]++] = order[i];
        }
        System.arraycopy(scratch, from, order, from, to - from);
        return next;
    }

    private int rank(int pattern, int node) {
        return Math.min(categories, packing.symbol(patterns, pattern * words, node));
    }
}
