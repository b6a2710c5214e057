package io.terrazzo.io.flow;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.CellOrder;
import io.terrazzo.io.core.OpenFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Finds whether a deck's cells, given by their sizes or by their corners, make a regular grid, and which. */
final class GrdeclGeometry {
    static final Set<String> KEYWORDS = Set.of("DX", "DY", "DZ", "DXV", "DYV", "DZV", "TOPS", "COORD", "ZCORN");

    /** Of a cell: decks round their coordinates. */
    private static final double TOLERANCE = 0.02;

    private final Map<String, Double> constants = new HashMap<>();
    private boolean regular = true;
    private boolean stated;

    void read(String keyword, Deck deck, Shape shape) throws IOException {
        stated = true;
        switch (keyword) {
            case "COORD" -> pillars(deck, shape);
            case "ZCORN" -> depths(deck, shape);
            case "TOPS" -> constant(keyword, deck, (long) shape.nx() * shape.ny());
            default -> constant(keyword.substring(0, 2), deck, shape.cells());
        }
    }

    private void constant(String key, Deck deck, long count) throws IOException {
        deck.numbers(key, count, (index, repeats, value) -> {
            constants.putIfAbsent(key, value);
            regular &= get(key, 0) == value;
        });
    }

    private double get(String key, double otherwise) {
        return constants.getOrDefault(key, otherwise);
    }

    /** Each pillar is the x, y and depth of its top and of its foot. */
    private void pillars(Deck deck, Shape shape) throws IOException {
        long across = shape.nx() + 1L;
        deck.numbers("COORD", 6 * across * (shape.ny() + 1), (index, repeats, value) -> {
            for (long at = index; at < index + repeats && regular; at++) {
                if (at % 3 < 2) {
                    onLattice(at % 3 == 0 ? "X" : "Y", at % 3 == 0 ? at / 6 % across : at / 6 / across, value);
                }
            }
        });
    }

    private void onLattice(String axis, long step, double value) {
        constants.putIfAbsent(axis, value);
        double offset = value - get(axis, 0);
        double spacing = get("D" + axis, step == 0 ? 0 : offset);
        regular &= Math.abs(offset - step * spacing) <= TOLERANCE * Math.abs(spacing);
        if (step > 0) {
            constants.put("D" + axis, offset / step);
        }
    }

    private void depths(Deck deck, Shape shape) throws IOException {
        TreeSet<Double> levels = new TreeSet<>();
        deck.numbers("ZCORN", 8L * shape.cells(), (index, repeats, value) -> {
            if (levels.size() <= shape.nz() + 1) {
                levels.add(value);
            }
        });
        long layer = 0;
        for (double level : levels) {
            onLattice("Z", layer++, level);
        }
        regular &= levels.size() == shape.nz() + 1;
        constants.put("TOPS", get("Z", 0));
    }

    /** Many decks number J from north to south. */
    CellOrder order() {
        return regular && get("DY", 1) < 0 && get("DX", 1) > 0 ? CellOrder.MODFLOW : CellOrder.ECLIPSE;
    }

    Geometry geometry(OpenFile input, Shape shape, Geometry otherwise) {
        if (!stated) {
            return otherwise;
        }
        double dx = get("DX", 1);
        double dy = get("DY", 1);
        double dz = get("DZ", 1);
        if (!regular || !(dx > 0 && Math.abs(dy) > 0 && dz > 0)) {
            input.note("The cells are not equal boxes along x and y, so their coordinates were left out: x, y and z"
                    + " count I, J and, upward, K.");
            return Geometry.UNIT;
        }
        double z0 = constants.containsKey("TOPS") ? 0 - (get("TOPS", 0) + shape.nz() * dz) : 0;
        return new Geometry(get("X", 0), get("Y", 0) + Math.min(0, shape.ny() * dy), z0, dx, Math.abs(dy), dz, 0);
    }
}
