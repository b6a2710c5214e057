package io.terrazzo.io.core;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import java.util.stream.Stream;

/** Pictures, rasters and arrays of two axes cannot say that they show a vertical section; this stands them upright. */
public final class Section {
    private Section() {}

    /** Points, volumes, single rows and grids that are already upright stay as they are. */
    public static Dataset upright(Dataset data, String plane) {
        if (plane.equals("xy") || !(data instanceof GridData grids)) {
            return data;
        }
        Shape shape = grids.first().shape();
        if (shape.nz() > 1 || shape.ny() == 1) {
            return data;
        }
        Stream<Grid> upright = grids.variables().stream().map(grid -> upright(grid, plane.equals("xz")));
        return new GridData(upright.toList(), grids.notes());
    }

    /** The rows become layers, so the cells keep their order. */
    private static Grid upright(Grid flat, boolean alongX) {
        Shape s = flat.shape();
        Geometry g = flat.geometry();
        Shape shape = alongX ? new Shape(s.nx(), 1, s.ny()) : new Shape(1, s.nx(), s.ny());
        Geometry place = alongX
                ? new Geometry(g.x0(), 0, g.y0(), g.dx(), 1, g.dy(), 0)
                : new Geometry(0, g.x0(), g.y0(), 1, g.dx(), g.dy(), 0);
        return flat instanceof CategoricalGrid facies
                ? new CategoricalGrid(flat.name(), shape, place, facies.codes(), facies.cells())
                : new ContinuousGrid(flat.name(), shape, place, ((ContinuousGrid) flat).values());
    }
}
