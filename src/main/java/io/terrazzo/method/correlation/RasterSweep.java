package io.terrazzo.method.correlation;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.correlation.RasterPath.Tile;
import io.terrazzo.method.correlation.Relocation.Datum;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Servo;
import io.terrazzo.simulate.tile.Quilt;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One realization of CCSIM (Tahmasebi et al., 2014, table 1): tile after tile, split where hard data do not fit. */
final class RasterSweep {
    /** A side this short is not split again. */
    private static final int SHORTEST = 6;

    /** What a unit of the servo's log odds costs in a new cell, against a mismatch in the overlap. */
    private static final double COST_OF_LOG_ODDS = 0.05;

    private static final double MOST_LOG_ODDS = 8;

    private final QuantizedImage levels;
    private final Site site;
    private final Canvas canvas;
    private final Grid grid;
    private final CorrelationModel model;
    private final RasterPath path;
    private final RandomStream random;
    private final Reporter reporter;

    private final @Nullable Servo servo;
    private int splits;

    RasterSweep(CorrelationModel model, Canvas canvas, RasterPath path, RandomStream random, Reporter reporter) {
        this.model = model;
        this.canvas = canvas;
        this.path = path;
        this.random = random;
        this.reporter = reporter;
        levels = model.search().pyramid().levels();
        site = canvas.site();
        grid = canvas.grid();
        servo = Servo.isAskedFor(site) && levels.image() instanceof CategoricalGrid facies
                ? new Servo(site, facies.proportions(), Servo.USUAL, 1)
                : null;
    }

    void run(Shape template) {
        cover(new Tile(grid.shape().box(), new int[3]), template, model.overlap());
        if (!site.hard().isEmpty()) {
            canvas.note("splits", splits);
        }
    }

    private void cover(Tile whole, Shape template, int[] overlap) {
        for (Tile tile : path.tiles(whole, template, overlap)) {
            reporter.poll();
            int[] cells = cellsOf(tile.box());
            int[] fresh = Arrays.stream(cells)
                    .filter(cell -> !grid.known(cell) && site.active(cell))
                    .toArray();
            if (fresh.length == 0) {
                continue;
            }
            boolean splittable = Axes.longest(tile.box().shape().toArray()) > SHORTEST;
            ScaleSearch.Choice choice = model.search().find(event(tile.box(), cells, splittable), random);
            if (choice.misses() > 0 && splittable) {
                split(tile, overlap);
            } else {
                reporter.changed(paste(tile, choice.corner(), fresh));
            }
        }
    }

    /** Into halves along each long axis, which overlap half as much. */
    private void split(Tile tile, int[] overlap) {
        int[] half = tile.box().shape().toArray();
        int[] shared = new int[3];
        for (int axis = 0; axis < 3; axis++) {
            if (half[axis] > SHORTEST) {
                shared[axis] = Math.min(half[axis] / 3, Math.max(2, (overlap[axis] + 1) / 2));
                half[axis] = (half[axis] + shared[axis] + 1) / 2;
            }
        }
        splits++;
        cover(tile, Shape.of(half), shared);
    }

    private int[] cellsOf(Box box) {
        int[] cells = new int[box.cells()];
        Canvas.forEach(box.shape(), 0, grid.shape(), box, (place, source, cell) -> cells[place] = cell);
        return cells;
    }

    /** In a tile that cannot be split, each datum outweighs the whole overlap. */
    private TileEvent event(Box box, int[] cells, boolean splittable) {
        QuantizedPatch overlap = new QuantizedPatch(box.shape(), new short[cells.length]);
        for (int place = 0; place < cells.length; place++) {
            overlap.cells()[place] = levels.level(grid.raw(cells[place]));
        }
        double hardShare = splittable ? model.resolved().get(Ccsim.HARD_WEIGHT) : 1;
        return new TileEvent(levels.isCategorical(), overlap, data(box), hardShare, servoCosts(cells));
    }

    /** The hard data in a tile, and those in its co-template that the path has still to reach. */
    private List<Datum> data(Box box) {
        List<Datum> data = new ArrayList<>();
        HardData hard = site.hard();
        hard.forEachIn(box.grow(model.reach()[0], model.reach()[1], model.reach()[2]), (datum, x, y, z) -> {
            if (box.contains(x, y, z) || !grid.known(hard.cell(datum))) {
                data.add(new Datum(x - box.x(), y - box.y(), z - box.z(), levels.level(hard.raw(datum))));
            }
        });
        return data;
    }

    private int @Nullable [][] servoCosts(int[] cells) {
        if (servo == null) {
            return null;
        }
        int[][] servoCosts = new int[cells.length][];
        for (int place = 0; place < cells.length; place++) {
            double scale =
                    grid.known(cells[place]) || !site.active(cells[place]) ? 0 : -COST_OF_LOG_ODDS * TileEvent.UNIT;
            double[] logFactors = servo.logFactors(cells[place]);
            servoCosts[place] = new int[logFactors.length];
            for (int category = 0; category < logFactors.length; category++) {
                double bounded = Math.max(-MOST_LOG_ODDS, Math.min(MOST_LOG_ODDS, logFactors[category]));
                servoCosts[place][category] = (int) Math.round(scale * bounded);
            }
        }
        return servoCosts;
    }

    private Box paste(Tile tile, int[] corner, int[] fresh) {
        int origin = levels.shape().index(corner[0], corner[1], corner[2]);
        boolean[] keep = model.resolved().get(Ccsim.QUILTING)
                ? new Quilt(levels, tile.box().shape(), tile.overlap())
                        .cut(grid, tile.box(), origin, path.signs(), random)
                : null;
        Box changed = canvas.paste(origin, tile.box(), keep);
        for (int i = 0; servo != null && i < fresh.length; i++) {
            servo.record(fresh[i], (int) grid.raw(fresh[i]));
        }
        return changed;
    }
}
