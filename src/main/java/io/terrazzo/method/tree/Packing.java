package io.terrazzo.method.tree;

/**
 * How a pattern of categories lies in words: a field for each node, the first node in the highest bits. A field of all
 * ones is a node that the image does not know.
 */
record Packing(int nodes, int shift) {

    static Packing of(int nodes, int categories) {
        return new Packing(nodes, categories < 4 ? 1 : categories < 16 ? 2 : 3);
    }

    int words() {
        return Math.max(1, ((nodes << shift) + Long.SIZE - 1) / Long.SIZE);
    }

    int unknown() {
        return (1 << (1 << shift)) - 1;
    }

    int word(int node) {
        return (node << shift) / Long.SIZE;
    }

    /** A symbol in a node's place within its word. */
    long field(int node, int symbol) {
        return (long) (symbol & unknown()) << -((node + 1) << shift);
    }

    int symbol(long[] words, int first, int node) {
        return (int) (words[first + word(node)] >>> -((node + 1) << shift)) & unknown();
    }

    /** The first node that has a bit set in a word. */
    int firstNode(int word, long bits) {
        return (word * Long.SIZE + Long.numberOfLeadingZeros(bits)) >> shift;
    }
}
