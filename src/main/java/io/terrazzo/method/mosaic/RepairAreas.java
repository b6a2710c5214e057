package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.simulate.tile.Partition;
import java.util.ArrayList;
import java.util.List;

/** Splits a grid into areas that are repaired at once. A second pass has its borders in the middle of the first's areas. */
final class RepairAreas {
    private RepairAreas() {}

    static List<List<Box>> passes(Shape grid, Shape template) {
        int[] counts = new int[3];
        int cells = 1;
        for (int axis = 0; axis < 3; axis++) {
            int side =
                    Math.max(grid.dimensions() == 3 ? 48 : 512, template.size(axis) * (grid.dimensions() == 3 ? 2 : 3));
            counts[axis] = (grid.size(axis) + side - 1) / side;
            cells *= counts[axis];
        }
        return cells == 1 ? List.of(List.of(grid.box())) : List.of(areas(grid, counts, 0), areas(grid, counts, 1));
    }

    private static List<Box> areas(Shape grid, int[] counts, int shifted) {
        int[][] borders = new int[3][];
        for (int axis = 0; axis < 3; axis++) {
            int shift = counts[axis] > 1 ? shifted : 0;
            borders[axis] = new int[counts[axis] + shift + 1];
            for (int i = 1; i < borders[axis].length; i++) {
                borders[axis][i] =
                        (int) Math.min(grid.size(axis), (2L * i - shift) * grid.size(axis) / (2L * counts[axis]));
            }
        }
        Shape lattice = new Shape(borders[0].length - 1, borders[1].length - 1, borders[2].length - 1);
        List<Box> areas = new ArrayList<>();
        for (int area = 0; area < lattice.cells(); area++) {
            int i = lattice.x(area);
            int j = lattice.y(area);
            int k = lattice.z(area);
            areas.add(Box.between(
                    new int[] {borders[0][i], borders[1][j], borders[2][k]},
                    new int[] {borders[0][i + 1], borders[1][j + 1], borders[2][k + 1]}));
        }
        return areas;
    }

    /** The region in which the middle of an area lies. */
    static int region(Box area, int[] centre, Shape grid) {
        int lowSides = 0;
        for (int axis = 0; axis < 3; axis++) {
            lowSides |= area.start(axis) + area.size(axis) / 2 < centre[axis] ? 1 << axis : 0;
        }
        return Partition.region(grid, lowSides);
    }
}
