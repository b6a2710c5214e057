package io.terrazzo.io.vtk;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.CellOrder;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.core.OpenFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** What VTK's two formats share: a lattice of points, with arrays on its cells or on the points themselves. */
final class VtkImage {
    private static final Set<String> INTERNAL = Set.of("vtkGhostType", "vtkValidPointMask");

    private final OpenFile input;
    private final double[] points;
    private final double[] origin;
    private final double[] spacing;
    private final List<Grid> onCells = new ArrayList<>();
    private final List<Grid> onPoints = new ArrayList<>();

    VtkImage(OpenFile input, double[] points, double[] origin, double[] spacing) {
        this.input = input;
        this.points = points;
        this.origin = origin;
        this.spacing = spacing;
    }

    static double[] numbers(String text, int count, String what) {
        String[] words = text.strip().split("\\s+", -1);
        if (words.length != count) {
            throw new InputException(
                    what + " should be " + Numbers.count(count, "number") + ", not " + OpenFile.quote(text) + ".");
        }
        return Arrays.stream(words)
                .mapToDouble(word -> Numbers.require(word, "mend " + what))
                .toArray();
    }

    private Shape shape(boolean cells) {
        double[] n = Arrays.stream(points)
                .map(size -> cells && size > 1 ? size - 1 : size)
                .toArray();
        return OpenFile.shape(n[0], n[1], n[2]);
    }

    /** The number of values in the next array, once it is known to be within the limits. */
    int admit(boolean cells, int components) {
        if (components < 1) {
            throw new InputException("An array has no components.");
        }
        input.admit(shape(cells), (long) onCells.size() + onPoints.size() + components, 9);
        return shape(cells).cells() * components;
    }

    /** A point stands for the cell around it, except along an axis that has only one. */
    void add(String name, boolean cells, int components, float[] values, int epsg) {
        double[] o = origin.clone();
        double[] d = spacing.clone();
        for (int axis = 0; axis < 3; axis++) {
            d[axis] = points[axis] == 1 && d[axis] == 0 ? 1 : d[axis];
            o[axis] -= cells || points[axis] == 1 ? 0 : d[axis] / 2;
        }
        List<String> names = new ArrayList<>();
        for (int component = 1; component <= components; component++) {
            names.add(components == 1 ? name : name + "_" + component);
        }
        if (!INTERNAL.contains(name)) {
            Geometry place = new Geometry(o[0], o[1], o[2], d[0], d[1], d[2], epsg);
            (cells ? onCells : onPoints).addAll(input.grids(names, shape(cells), place, CellOrder.GSLIB, values));
        }
    }

    List<Grid> grids() {
        if (onCells.isEmpty() && onPoints.isEmpty()) {
            throw new InputException("This VTK file holds no array of numbers.");
        }
        if (!onPoints.isEmpty()) {
            input.note(
                    onCells.isEmpty()
                            ? "The values are on points; each was read as the centre of a cell."
                            : "The arrays on cells were read, and those on points left out.");
        }
        return onCells.isEmpty() ? onPoints : onCells;
    }
}
