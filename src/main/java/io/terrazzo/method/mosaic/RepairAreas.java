package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.Axes;
import io.terrazzo.simulate.tile.Partition;
import java.util.ArrayList;
import java.util.List;

/** Splits a grid into areas that are repaired at once. A second pass has its borders in the middle of the first's areas. */
final class RepairAreas {
    private RepairAreas() {}

    static List<List<Box>> passes(Shape grid, Shape template) {
        boolean volume = grid.dimensions() == 3;
        int[] sides = Axes.each(axis -> Math.max(volume ? 48 : 512, template.size(axis) * (volume ? 2 : 3)));
        int[] counts = Axes.each(axis -> (grid.size(axis) + sides[axis] - 1) / sides[axis]);
        return Shape.of(counts).cells() == 1
                ? List.of(List.of(grid.box()))
                : List.of(areas(grid, counts, 0), areas(grid, counts, 1));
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
        Shape lattice = Axes.shape(axis -> borders[axis].length - 1);
        List<Box> areas = new ArrayList<>();
        for (int area = 0; area < lattice.cells(); area++) {
            Box place = Axes.cell(lattice, area);
            areas.add(Axes.box(axis -> borders[axis][place.start(axis)], axis -> borders[axis][place.end(axis)]));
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
