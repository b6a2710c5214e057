package io.terrazzo.method.tree;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.kernel.RandomStream;
import java.util.Arrays;

/**
 * An image's multiple-point histogram as a tree (Strebelle, 2002). A branch holds the patterns that agree on the
 * template's nodes up to its fork, and counts the categories at their centres; a leaf is one distinct pattern. Branches
 * lie in depth-first order, so a search is one forward scan that jumps over those that contradict the data.
 */
public final class SearchTree {
    private final Packing packing;
    private final int words;
    private final int categories;

    /** For each branch: its fork and the branch after its last descendant in one word, then one of its patterns. */
    private final long[] branches;

    private final int[] counts;

    private interface Visitor {
        /** A branch whose patterns all agree with the data before this node, and contradict them at it. */
        void visit(int branch, int conflict);
    }

    /**
     * @param template lags in cells; those that leave the image or meet an unknown cell match no datum
     * @param mostPatterns a larger image is sampled evenly
     */
    public SearchTree(CategoricalGrid image, Stencil template, int mostPatterns) {
        categories = image.categories();
        packing = Packing.of(template.size(), categories);
        words = packing.words();
        TreeBuilder builder = new TreeBuilder(image, template, packing, mostPatterns);
        branches = builder.branches();
        counts = builder.counts();
    }

    /** The heap that a tree takes if no pattern repeats. */
    public static long mostBytes(CategoricalGrid image, int nodes, int mostPatterns) {
        long branch = 8L * (Packing.of(nodes, image.categories()).words() + 1) + 4L * image.categories();
        return 2 * branch * Math.min(mostPatterns, image.shape().cells());
    }

    public long bytes() {
        return 8L * branches.length + 4L * counts.length;
    }

    /** Working space for searches by one thread. */
    public Search search() {
        return new Search();
    }

    private int fork(int branch) {
        return (int) (branches[branch * (words + 1)] >>> Integer.SIZE);
    }

    private int after(int branch) {
        return (int) branches[branch * (words + 1)];
    }

    private int frequency(int branch) {
        int sum = 0;
        for (int category = 0; category < categories; category++) {
            sum += counts[branch * categories + category];
        }
        return sum;
    }

    /** A data event has a category or {@link CategoricalGrid#UNKNOWN} for each node of the template. */
    public final class Search {
        private final long[] data = new long[words];
        private final long[] informed = new long[words];
        private final int[] byConflict = new int[(packing.nodes() + 1) * categories];
        private int lastInformed;
        private int[] matches = new int[64];
        private int matchCount;
        private int deepest;
        private int[] cumulative = new int[0];

        private Search() {}

        /** Counts by centre category the replicates of an event, less its last data while they are too few. */
        public int[] replicates(byte[] event, int fewest) {
            read(event);
            Arrays.fill(byConflict, 0);
            scan(0, this::count);
            int[] replicates = new int[categories];
            for (int conflict = packing.nodes(), total = 0; conflict >= 0 && total < fewest; conflict--) {
                for (int category = 0; category < categories; category++) {
                    replicates[category] += byConflict[conflict * categories + category];
                    total += byConflict[conflict * categories + category];
                }
            }
            return replicates;
        }

        /**
         * Finds the patterns that hold an event, without each datum that no pattern holds together with those before it.
         *
         * @return the first node whose datum was left out, or the template's size
         */
        public int match(byte[] event) {
            read(event);
            int[] roots = {0};
            int held = packing.nodes();
            while (true) {
                deepest = -1;
                for (int root : roots) {
                    scan(root, this::keepDeepest);
                }
                roots = Arrays.copyOf(matches, matchCount);
                held = Math.min(held, deepest);
                if (deepest == packing.nodes()) {
                    break;
                }
                informed[packing.word(deepest)] &= ~packing.field(deepest, packing.unknown());
            }
            cumulative = roots;
            for (int i = 0; i < matchCount; i++) {
                cumulative[i] = frequency(matches[i]) + (i == 0 ? 0 : cumulative[i - 1]);
            }
            return held;
        }

        /** Draws one of the patterns last matched, each as often as the image shows it. */
        public void draw(RandomStream random, byte[] pattern) {
            int rank = random.nextInt(cumulative[matchCount - 1]);
            int match = Math.abs(Arrays.binarySearch(cumulative, rank) + 1);
            rank -= match == 0 ? 0 : cumulative[match - 1];
            int branch = matches[match];
            while (fork(branch) < packing.nodes()) {
                for (branch++; rank >= frequency(branch); branch = after(branch)) {
                    rank -= frequency(branch);
                }
            }
            for (int node = 0; node < pattern.length; node++) {
                int symbol = packing.symbol(branches, branch * (words + 1) + 1, node);
                pattern[node] = symbol == packing.unknown() ? CategoricalGrid.UNKNOWN : (byte) symbol;
            }
        }

        private void read(byte[] event) {
            Arrays.fill(data, 0);
            Arrays.fill(informed, 0);
            lastInformed = -1;
            for (int node = 0; node < event.length; node++) {
                if (event[node] != CategoricalGrid.UNKNOWN) {
                    data[packing.word(node)] |= packing.field(node, event[node]);
                    informed[packing.word(node)] |= packing.field(node, packing.unknown());
                    lastInformed = node;
                }
            }
        }

        private void scan(int root, Visitor visitor) {
            for (int branch = root, end = after(root); branch < end; ) {
                int conflict = firstConflict(branch);
                int fork = fork(branch);
                if (conflict < fork || fork > lastInformed) {
                    visitor.visit(branch, conflict);
                    branch = after(branch);
                } else {
                    branch++;
                }
            }
        }

        private int firstConflict(int branch) {
            for (int word = 0; word < words; word++) {
                long conflicts = (branches[branch * (words + 1) + 1 + word] ^ data[word]) & informed[word];
                if (conflicts != 0) {
                    return packing.firstNode(word, conflicts);
                }
            }
            return packing.nodes();
        }

        private void count(int branch, int conflict) {
            for (int category = 0; category < categories; category++) {
                byConflict[conflict * categories + category] += counts[branch * categories + category];
            }
        }

        private void keepDeepest(int branch, int conflict) {
            if (conflict > deepest) {
                deepest = conflict;
                matchCount = 0;
            }
            if (conflict == deepest) {
                matches = matchCount < matches.length ? matches : Arrays.copyOf(matches, 2 * matchCount);
                matches[matchCount++] = branch;
            }
        }
    }
}
