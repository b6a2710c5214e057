package io.terrazzo.io.flow;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.io.core.Numbers;
import java.util.Optional;

/** Flow simulators want a number in every cell, and are told apart which cells count. */
final class ActiveCells {
    private ActiveCells() {}

    /** 1 where every variable is known and 0 elsewhere; empty if that is everywhere. */
    static Optional<Grid> of(GridData data, String name) {
        Grid first = data.first();
        if (data.variables().stream().allMatch(variable -> variable.missing() == 0)) {
            return Optional.empty();
        }
        byte[] active = new byte[first.shape().cells()];
        for (int cell = 0; cell < active.length; cell++) {
            boolean known = true;
            for (Grid variable : data.variables()) {
                known &= variable.known(cell);
            }
            active[cell] = (byte) (known ? 1 : 0);
        }
        return Optional.of(new CategoricalGrid(name, first.shape(), first.geometry(), new float[] {0, 1}, active));
    }

    /** What an inactive cell holds: the lowest code, so that tables indexed by facies stay valid, or else 0. */
    static String filler(Grid grid) {
        return grid instanceof CategoricalGrid facies && facies.categories() > 0
                ? Numbers.text(facies.codes()[0])
                : "0";
    }
}
