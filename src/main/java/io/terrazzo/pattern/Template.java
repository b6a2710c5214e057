package io.terrazzo.pattern;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;

/** A block of nodes, x fastest, that lie a number of cells apart along each axis. */
public record Template(Shape nodes, Shape spacing) {

    /** Nodes in neighbouring cells. */
    public static Template of(Shape nodes) {
        return new Template(nodes, new Shape(1, 1, 1));
    }

    /**
     * The template of one of the multiple grids, where each level doubles the spacing. It stops doubling along an axis
     * before it would span more than half the image, which would leave too few patterns.
     */
    public static Template onGrid(Shape nodes, int level, Shape image) {
        Shape spacing = Axes.shape(axis -> {
            int gaps = nodes.size(axis) - 1;
            int widest = gaps == 0 ? 1 : Math.max(1, image.size(axis) / 2 / gaps);
            return Math.min(1 << level, Integer.highestOneBit(widest));
        });
        return new Template(nodes, spacing);
    }

    /** The cells from the first node to the last. */
    public Shape extent() {
        return new Shape(
                (nodes.nx() - 1) * spacing.nx() + 1,
                (nodes.ny() - 1) * spacing.ny() + 1,
                (nodes.nz() - 1) * spacing.nz() + 1);
    }

    /** The extent when the middle node lies on a cell. */
    public Box around(int x, int y, int z) {
        return Box.at(
                x - nodes.nx() / 2 * spacing.nx(),
                y - nodes.ny() / 2 * spacing.ny(),
                z - nodes.nz() / 2 * spacing.nz(),
                extent());
    }

    /** How far each node lies from the first in a grid's flat array. */
    public int[] offsets(Shape space) {
        int[] offsets = new int[nodes.cells()];
        for (int node = 0; node < offsets.length; node++) {
            offsets[node] = space.index(
                    nodes.x(node) * spacing.nx(), nodes.y(node) * spacing.ny(), nodes.z(node) * spacing.nz());
        }
        return offsets;
    }
}
