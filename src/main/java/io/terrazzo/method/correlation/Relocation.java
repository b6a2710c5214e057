package io.terrazzo.method.correlation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Moves hard data to the cells of a coarser scale (Tahmasebi et al., 2014, section 3.2). */
record Relocation(int[] factor) {
    /** A datum's place from the lowest corner of a tile, and its level. */
    record Datum(int x, int y, int z, int level) {}

    private record Cell(int x, int y, int z) {}

    /**
     * Of the data in a coarse cell the one nearest its centre takes it, and the others the nearest free cell around them.
     * Those that find none vote on their own: for the most frequent category, or the median value.
     */
    static List<Datum> coarsen(List<Datum> data, int[] factor, boolean categorical) {
        Relocation scale = new Relocation(factor);
        Map<Cell, List<Integer>> votes = new LinkedHashMap<>();
        List<Datum> displaced = new ArrayList<>();
        List<Datum> nearestFirst = new ArrayList<>(data);
        nearestFirst.sort(Comparator.comparingInt(datum -> scale.distance(datum, scale.home(datum))));
        for (Datum datum : nearestFirst) {
            if (votes.putIfAbsent(scale.home(datum), new ArrayList<>(List.of(datum.level()))) != null) {
                displaced.add(datum);
            }
        }
        for (Datum datum : displaced) {
            Cell cell = scale.around(datum).stream()
                    .filter(near -> !votes.containsKey(near))
                    .min(Comparator.comparingInt(near -> scale.distance(datum, near)))
                    .orElse(scale.home(datum));
            votes.computeIfAbsent(cell, free -> new ArrayList<>()).add(datum.level());
        }
        List<Datum> coarse = new ArrayList<>();
        votes.forEach((cell, levels) -> coarse.add(
                new Datum(cell.x(), cell.y(), cell.z(), categorical ? mostFrequent(levels) : median(levels))));
        return coarse;
    }

    private Cell home(Datum datum) {
        return new Cell(
                Math.floorDiv(datum.x(), factor[0]),
                Math.floorDiv(datum.y(), factor[1]),
                Math.floorDiv(datum.z(), factor[2]));
    }

    /** The cells between whose centres a datum lies. */
    private List<Cell> around(Datum datum) {
        Cell home = home(datum);
        int dx = Integer.signum(offset(datum.x(), home.x(), 0));
        int dy = Integer.signum(offset(datum.y(), home.y(), 1));
        int dz = Integer.signum(offset(datum.z(), home.z(), 2));
        List<Cell> cells = new ArrayList<>();
        for (int corner = 1; corner < 8; corner++) {
            cells.add(new Cell(
                    home.x() + dx * (corner & 1), home.y() + dy * ((corner >> 1) & 1), home.z() + dz * (corner >> 2)));
        }
        return cells;
    }

    /** From a coarse cell's centre to a fine one's, in half cells. */
    private int offset(int fine, int coarse, int axis) {
        return 2 * fine + 1 - (2 * coarse + 1) * factor[axis];
    }

    private int distance(Datum datum, Cell cell) {
        int dx = offset(datum.x(), cell.x(), 0);
        int dy = offset(datum.y(), cell.y(), 1);
        int dz = offset(datum.z(), cell.z(), 2);
        return dx * dx + dy * dy + dz * dz;
    }

    /** Of equally frequent categories, the one nearest the centre. */
    private static int mostFrequent(List<Integer> levels) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        levels.forEach(level -> counts.merge(level, 1, Integer::sum));
        return counts.entrySet().stream()
                .reduce((best, next) -> next.getValue() > best.getValue() ? next : best)
                .orElseThrow()
                .getKey();
    }

    private static int median(List<Integer> levels) {
        return levels.stream().sorted().toList().get(levels.size() / 2);
    }
}
