package io.terrazzo.simulate.tile;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.Axes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The random partition of Sharifzadehlari et al. (2018): overlapping tiles on raster paths outward from a centre, in four
 * regions (eight in 3D).
 *
 * <p>Neighbouring regions share the tiles on the axes through the centre, so those go first: the centre, the half-axes,
 * then the quarter-planes. With a step of at least half a template, the runs of each stage then lie apart.
 */
public final class Partition {
    /** The axes that the runs of each stage advance along, as bits. */
    private static final int[] STAGE_AXES = {0b000, 0b001, 0b010, 0b100, 0b011, 0b101, 0b110, 0b111};

    private final Shape grid;
    private final Shape template;
    private final int[] step;
    private final int[] corner;

    /**
     * A template's place. It may reach beyond the grid, where cells are unknown and nothing is written.
     *
     * @param i signed steps from the first tile along x, as j and k along y and z; earlier tiles lie toward 0
     */
    public record Tile(Box box, int i, int j, int k) {
        public int steps(int axis) {
            return axis == 0 ? i : axis == 1 ? j : k;
        }

        /** Distinct for each tile, to fork its random stream by. */
        public long key() {
            return RandomStream.mix(RandomStream.mix(RandomStream.mix(i) + j) + k);
        }
    }

    /** Tiles to simulate in order, and the cells of the grid that they cover. */
    public record Run(int region, Box box, List<Tile> tiles) {}

    private Partition(Shape grid, Shape template, int[] overlap, int[] corner) {
        this.grid = grid;
        this.template = template;
        this.corner = corner;
        step = Axes.each(axis -> template.size(axis) - overlap[axis]);
    }

    /** A centre drawn from a Gaussian about the middle of the grid, whose edges lie three deviations out. */
    public static int[] randomCentre(Shape grid, RandomStream random) {
        return Axes.each(axis -> {
            int size = grid.size(axis);
            return (int) Math.max(0, Math.min(size - 1, size * (0.5 + random.nextGaussian() / 6)));
        });
    }

    /** Regions round a tile in the middle of which the centre lies. */
    public static Partition around(int[] centre, Shape grid, Shape template, int[] overlap) {
        return new Partition(grid, template, overlap, Axes.each(axis -> centre[axis] - template.size(axis) / 2));
    }

    /** No partition: one raster path over the whole grid from its lowest corner. */
    public static Run rasterPath(Shape grid, Shape template, int[] overlap) {
        Partition whole = new Partition(grid, template, overlap, new int[3]);
        return whole.run(0, new int[3], Axes.each(axis -> whole.reach(axis, 1)));
    }

    /** Stages in order, each with the runs that may go at once. */
    public List<List<Run>> stages() {
        boolean apart = IntStream.range(0, 3).allMatch(axis -> 2 * step[axis] >= template.size(axis));
        List<List<Run>> stages = new ArrayList<>();
        for (int axes : STAGE_AXES) {
            List<Run> runs = runsAlong(axes);
            if (!apart) {
                runs.forEach(run -> stages.add(List.of(run)));
            } else if (!runs.isEmpty()) {
                stages.add(runs);
            }
        }
        return stages;
    }

    /** The region of the cells that lie on the low side of the centre along the given axes, as bits. */
    public static int region(Shape grid, int lowSides) {
        int region = 0;
        for (int axis = 2; axis >= 0; axis--) {
            region = grid.size(axis) > 1 ? 2 * region + ((lowSides >> axis) & 1) : region;
        }
        return region;
    }

    private List<Run> runsAlong(int axes) {
        List<Run> runs = new ArrayList<>();
        for (int lowSides = 0; lowSides < 8; lowSides++) {
            int[] first = new int[3];
            int[] last = new int[3];
            boolean exists = (lowSides & ~axes) == 0;
            for (int axis = 0; axis < 3; axis++) {
                if (((axes >> axis) & 1) == 1) {
                    first[axis] = ((lowSides >> axis) & 1) == 1 ? -1 : 1;
                    last[axis] = first[axis] * reach(axis, first[axis]);
                    exists &= last[axis] != 0;
                }
            }
            if (exists) {
                runs.add(run(region(grid, lowSides), first, last));
            }
        }
        return runs;
    }

    /** The steps that it takes to cover the grid in one direction. */
    private int reach(int axis, int direction) {
        int uncovered = direction < 0 ? corner[axis] : grid.size(axis) - corner[axis] - template.size(axis);
        return Math.max(0, -Math.floorDiv(-uncovered, step[axis]));
    }

    private Run run(int region, int[] first, int[] last) {
        Shape counts = Axes.shape(axis -> Math.abs(last[axis] - first[axis]) + 1);
        List<Tile> tiles = new ArrayList<>(counts.cells());
        for (int n = 0; n < counts.cells(); n++) {
            int i = first[0] + Integer.signum(last[0]) * counts.x(n);
            int j = first[1] + Integer.signum(last[1]) * counts.y(n);
            int k = first[2] + Integer.signum(last[2]) * counts.z(n);
            Box box = Box.at(corner[0] + i * step[0], corner[1] + j * step[1], corner[2] + k * step[2], template);
            tiles.add(new Tile(box, i, j, k));
        }
        Box covered = tiles.get(0).box().span(tiles.get(tiles.size() - 1).box());
        return new Run(region, covered.intersect(grid.box()), tiles);
    }
}
