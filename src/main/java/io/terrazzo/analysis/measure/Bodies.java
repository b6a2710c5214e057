package io.terrazzo.analysis.measure;

import io.terrazzo.grid.Shape;

/**
 * The bodies of a grid: sets of cells of one class that touch by their faces.
 *
 * @param labels for each cell, the first cell of its body
 * @param counts the number of bodies of each class
 */
record Bodies(int[] labels, int[] counts) {

    static Bodies of(ClassifiedGrid classified) {
        Shape shape = classified.shape();
        byte[] cells = classified.classes().cells();
        int[] parents = new int[cells.length];
        int layer = shape.stride(2);
        for (int row = 0, cell = 0; cell < cells.length; row++) {
            boolean hasSouth = row % shape.ny() > 0;
            for (int x = 0; x < shape.nx(); x++, cell++) {
                parents[cell] = x > 0 && cells[cell - 1] == cells[cell] ? parents[cell - 1] : cell;
                if (hasSouth && cells[cell - shape.nx()] == cells[cell]) {
                    unite(parents, cell, cell - shape.nx());
                }
                if (cell >= layer && cells[cell - layer] == cells[cell]) {
                    unite(parents, cell, cell - layer);
                }
            }
        }
        int[] counts = new int[classified.classCount()];
        for (int cell = 0; cell < cells.length; cell++) {
            parents[cell] = parents[parents[cell]]; // a parent comes before its child, so it is already a root's
            if (parents[cell] == cell && classified.classAt(cell) != ClassifiedGrid.UNKNOWN) {
                counts[classified.classAt(cell)]++;
            }
        }
        return new Bodies(parents, counts);
    }

    private static void unite(int[] parents, int first, int second) {
        if (parents[first] != parents[second]) {
            int one = root(parents, first);
            int other = root(parents, second);
            parents[Math.max(one, other)] = Math.min(one, other);
        }
    }

    private static int root(int[] parents, int cell) {
        int at = cell;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
