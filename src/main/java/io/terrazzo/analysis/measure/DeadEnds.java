package io.terrazzo.analysis.measure;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Shape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Counts the places where a channel stops. Channels are thinned to centre lines (Zhang and Suen, 1984), spurs shorter
 * than a channel is wide are pruned, and the tips that remain away from edges and unknown cells are the dead ends. A 3D
 * grid is judged by some of its layers.
 */
final class DeadEnds {
    private static final int MOST_LAYERS = 8;

    // A cell's eight neighbours as bits, clockwise from the one before it along y.
    private static final int NORTH = 1;
    private static final int EAST = 1 << 2;
    private static final int SOUTH = 1 << 4;
    private static final int WEST = 1 << 6;
    private static final boolean[][] PEELED = {
        peeled(NORTH | EAST | SOUTH, EAST | SOUTH | WEST), peeled(NORTH | EAST | WEST, NORTH | SOUTH | WEST)
    };
    private static final boolean[] TIP = tips();

    private final int width;

    /** Takes the channels' width from the image: twice the 99th percentile of the distance to their banks. */
    DeadEnds(ClassifiedGrid image) {
        double[] squares = planes(image).stream()
                .flatMapToDouble(plane -> {
                    boolean[] banks = plane.cellsOf(image.focus());
                    for (int cell = 0; cell < banks.length; cell++) {
                        banks[cell] = !banks[cell];
                    }
                    float[] all = CellSets.squaredDistances(banks, plane.shape());
                    return IntStream.range(0, all.length)
                            .filter(cell -> plane.grid().known(cell) && Float.isFinite(all[cell]))
                            .mapToDouble(cell -> all[cell]);
                })
                .sorted()
                .toArray();
        Arrays.setAll(squares, cell -> Math.sqrt(squares[cell]));
        width = Math.max(1, (int) (2 * Spread.quantile(squares, 0.99)));
    }

    /** Dead ends per 10,000 cells; NaN if no cell is far enough from the edges. */
    double density(ClassifiedGrid classified) {
        double tips = 0;
        long area = 0;
        for (ClassifiedGrid plane : planes(classified)) {
            Shape shape = plane.shape();
            if (Math.min(shape.nx(), shape.ny()) > 4 * width) {
                boolean[] judged = judged(plane);
                tips += count(new Lines(plane.cellsOf(plane.focus()), shape), judged, shape);
                for (boolean cell : judged) {
                    area += cell ? 1 : 0;
                }
            }
        }
        return 1e4 * tips / area;
    }

    private boolean[] judged(ClassifiedGrid plane) {
        Shape shape = plane.shape();
        int[] margin = {2 * width, 2 * width, 0};
        boolean[] judged = CellSets.dilate(plane.cellsOf(ClassifiedGrid.UNKNOWN), shape, margin, margin);
        Box inner = shape.box().grow(-margin[0], -margin[1], 0);
        for (int y = 0, cell = 0; y < shape.ny(); y++) {
            for (int x = 0; x < shape.nx(); x++, cell++) {
                judged[cell] = !judged[cell] && inner.contains(x, y, 0);
            }
        }
        return judged;
    }

    private int count(Lines lines, boolean[] judged, Shape shape) {
        for (int peeled = 1; peeled > 0; ) {
            peeled = lines.remove(PEELED[0]).length + lines.remove(PEELED[1]).length;
        }
        for (int step = 0; step < width; step++) {
            lines.remove(TIP);
        }
        int[] tips =
                Arrays.stream(lines.remove(TIP)).filter(cell -> judged[cell]).toArray();
        // Tips that touch are one end: only the first of them counts.
        return (int) Arrays.stream(tips)
                .filter(cell -> IntStream.of(1, shape.nx() - 1, shape.nx(), shape.nx() + 1)
                        .allMatch(back -> Arrays.binarySearch(tips, cell - back) < 0))
                .count();
    }

    /** A map or section as one plane, or evenly spaced layers of a volume. */
    private static List<ClassifiedGrid> planes(ClassifiedGrid classified) {
        Shape shape = classified.shape();
        CategoricalGrid classes = classified.classes();
        if (shape.dimensions() < 3) {
            int across = shape.nx() > 1 ? shape.nx() : shape.ny();
            Shape flat = new Shape(across, shape.cells() / across, 1);
            var plane = new CategoricalGrid("", flat, classes.geometry(), classes.codes(), classes.cells());
            return List.of(new ClassifiedGrid(plane, plane, classified.focus()));
        }
        int layers = Math.min(MOST_LAYERS, shape.nz());
        return IntStream.range(0, layers)
                .map(layer -> (2 * layer + 1) * shape.nz() / (2 * layers))
                .mapToObj(z -> (CategoricalGrid) classes.crop(new Box(0, 0, z, shape.nx(), shape.ny(), 1)))
                .map(plane -> new ClassifiedGrid(plane, plane, classified.focus()))
                .toList();
    }

    private static boolean[] peeled(int first, int second) {
        boolean[] table = new boolean[256];
        for (int ring = 0; ring < table.length; ring++) {
            int count = Integer.bitCount(ring);
            boolean exposed = (ring & first) != first && (ring & second) != second;
            table[ring] = count >= 3 && count <= 6 && branches(ring) == 1 && exposed;
        }
        return table;
    }

    private static boolean[] tips() {
        boolean[] table = new boolean[256];
        for (int ring = 0; ring < table.length; ring++) {
            table[ring] = branches(ring) == 1 && Integer.bitCount(ring) <= 2;
        }
        return table;
    }

    private static int branches(int ring) {
        return Integer.bitCount(ring & ~(ring << 1 | ring >> 7));
    }

    /** What is left of the channels. Beyond the plane its edge is continued, so a channel that leaves has no tip. */
    private static final class Lines {
        private final boolean[] marks;
        private final Shape shape;
        private int[] left;

        Lines(boolean[] marks, Shape shape) {
            this.marks = marks;
            this.shape = shape;
            left = IntStream.range(0, marks.length).filter(cell -> marks[cell]).toArray();
        }

        /** Removes, all at once, the cells whose ring of neighbours is in the table, and returns them ascending. */
        int[] remove(boolean[] table) {
            IntStream.Builder removed = IntStream.builder();
            int kept = 0;
            for (int cell : left) {
                if (table[ring(cell)]) {
                    removed.add(cell);
                } else {
                    left[kept++] = cell;
                }
            }
            left = Arrays.copyOf(left, kept);
            int[] cells = removed.build().toArray();
            for (int cell : cells) {
                marks[cell] = false;
            }
            return cells;
        }

        private int ring(int cell) {
            int nx = shape.nx();
            int x = cell % nx;
            int west = x > 0 ? -1 : 0;
            int east = x < nx - 1 ? 1 : 0;
            int north = cell >= nx ? cell - nx : cell;
            int south = cell + nx < marks.length ? cell + nx : cell;
            int eastern = bit(north, 0) | bit(north + east, 1) | bit(cell + east, 2) | bit(south + east, 3);
            return eastern | bit(south, 4) | bit(south + west, 5) | bit(cell + west, 6) | bit(north + west, 7);
        }

        private int bit(int cell, int position) {
            return (marks[cell] ? 1 : 0) << position;
        }
    }
}
