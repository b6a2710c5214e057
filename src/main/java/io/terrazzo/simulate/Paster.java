package io.terrazzo.simulate;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import org.jspecify.annotations.Nullable;

/** Copies cells of the image onto a canvas. It leaves masked cells alone and records sources where the site asks. */
public final class Paster {
    private final Grid image;
    private final Site site;
    private final Grid grid;
    private final int @Nullable [] sources;

    /** A cell of each category, as the source of a datum that is forced against its pattern. */
    private final int[] examples;

    public Paster(Grid image, Site site, Canvas canvas) {
        this.image = image;
        this.site = site;
        grid = canvas.grid();
        sources = canvas.sources();
        boolean needed = sources != null && !site.hard().isEmpty();
        examples = needed && image instanceof CategoricalGrid facies ? examples(facies) : new int[0];
    }

    private static int[] examples(CategoricalGrid facies) {
        int[] examples = new int[CategoricalGrid.MAX_CATEGORIES + 1];
        for (int cell = facies.cells().length - 1; cell >= 0; cell--) {
            examples[facies.cells()[cell] & 0xff] = cell;
        }
        return examples;
    }

    /** Told of each cell of a window that lies within the grid. */
    @FunctionalInterface
    public interface Visitor {
        /** The cell's index in the window's box, in the image and in the grid. */
        void visit(int place, int source, int cell);
    }

    /** Walks over the window of the image whose lowest corner is {@code origin}, laid on a box of the grid. */
    public static void forEach(Shape image, int origin, Shape grid, Box box, Visitor visitor) {
        Box inside = box.intersect(grid.box());
        int dx = inside.x() - box.x();
        for (int z = inside.z(); z < inside.end(2); z++) {
            for (int y = inside.y(); y < inside.end(1); y++) {
                int place = ((z - box.z()) * box.ny() + y - box.y()) * box.nx() + dx;
                int source = origin + image.index(dx, y - box.y(), z - box.z());
                int cell = grid.index(inside.x(), y, z);
                for (int x = 0; x < inside.nx(); x++) {
                    visitor.visit(place + x, source + x, cell + x);
                }
            }
        }
    }

    /**
     * Pastes a window of the image on a box that may reach beyond the grid.
     *
     * @param keep for each cell of the box, whether it stays as it is
     * @return the part of the box within the grid, to report
     */
    public Box paste(int origin, Box box, boolean @Nullable [] keep) {
        forEach(image.shape(), origin, grid.shape(), box, (place, source, cell) -> {
            if ((keep == null || !keep[place]) && site.active(cell)) {
                copy(source, cell);
            }
        });
        return box.intersect(grid.shape().box());
    }

    /** Copies one cell, masked or not. */
    public void copy(int source, int cell) {
        if (image instanceof CategoricalGrid facies) {
            ((CategoricalGrid) grid).cells()[cell] = facies.cells()[source];
        } else {
            grid.setRaw(cell, image.raw(source));
        }
        if (sources != null) {
            int datum = examples.length > 0 ? site.hard().datumAt(cell) : -1;
            boolean contradicted = datum >= 0 && site.hard().raw(datum) != image.raw(source);
            sources[cell] = contradicted ? examples[(int) site.hard().raw(datum)] : source;
        }
    }
}
