package io.terrazzo.analysis.measure;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;

/**
 * The image or a realization, made ready to be measured.
 *
 * @param classes its categories, or the image's terciles for continuous values
 * @param focus the class whose shapes matter most, such as the channels
 */
public record ClassifiedGrid(Grid grid, CategoricalGrid classes, int focus) {
    static final int UNKNOWN = CategoricalGrid.UNKNOWN & 0xff;

    public Shape shape() {
        return grid.shape();
    }

    int classCount() {
        return classes.categories();
    }

    int classAt(int cell) {
        return classes.cells()[cell] & 0xff;
    }

    public boolean continuous() {
        return !(grid instanceof CategoricalGrid);
    }

    /** What an E-type averages: the value, or the indicator of the focus class. NaN where unknown. */
    float signal(int cell) {
        if (continuous() || !grid.known(cell)) {
            return grid.value(cell);
        }
        return classAt(cell) == focus ? 1 : 0;
    }

    boolean[] cellsOf(int wanted) {
        boolean[] marks = new boolean[shape().cells()];
        for (int cell = 0; cell < marks.length; cell++) {
            marks[cell] = classAt(cell) == wanted;
        }
        return marks;
    }
}
