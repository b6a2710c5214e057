package io.terrazzo.method.rpafsim;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.filter.CellStates;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.filter.DataEvent;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import io.terrazzo.pattern.filter.PatternClasses;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Task;
import io.terrazzo.simulate.Templates;
import io.terrazzo.simulate.tile.Partition;
import io.terrazzo.simulate.tile.Partition.Run;
import io.terrazzo.simulate.tile.Partition.Tile;
import io.terrazzo.simulate.tile.Quilt;
import java.util.ArrayList;
import java.util.List;

/** The simulation of RPAFSIM: the pre-pass at hard data, raster paths through the regions, and the post-processing. */
record RpafsimModel(QuantizedImage levels, PatternClasses classes, Parameters parameters) implements Model {
    private static final int CENTRE_STREAM = 0;
    private static final int PRE_PASS_STREAM = 1;
    private static final int TILE_STREAM = 2;

    @Override
    public long bytes() {
        return classes.bytes();
    }

    @Override
    public Planner on(Site site) {
        Shape conditioning = parameters.template(Rpafsim.CONDITIONING, levels.shape());
        PrePass prePass = site.hard().isEmpty() ? null : new PrePass(levels, conditioning, site);
        PostProcessing post = new PostProcessing(site.hard(), parameters.get(Rpafsim.THRESHOLD));
        return random -> {
            CellStates states = new CellStates(levels, site);
            List<List<Task>> stages = new ArrayList<>(regions(states, random));
            if (prePass != null) {
                Task.Work pre = reporter -> prePass.run(states, random.fork(PRE_PASS_STREAM), reporter);
                stages.add(0, Task.wholeGrid(site, pre));
                stages.add(Task.wholeGrid(site, reporter -> post.run(states.canvas(), reporter)));
            }
            return new Plan(states.canvas(), stages);
        };
    }

    private List<List<Task>> regions(CellStates states, RandomStream random) {
        Shape grid = states.canvas().shape();
        Shape template = classes.template().nodes();
        int[] overlap = parameters.overlap(Rpafsim.OVERLAP, levels.shape(), template);
        List<List<Run>> stages;
        if (parameters.get(Rpafsim.PARTITION)) {
            int[] centre = Partition.randomCentre(grid, random.fork(CENTRE_STREAM));
            states.canvas().note("centre", List.of(centre[0], centre[1], centre[2]));
            stages = Partition.around(centre, grid, template, overlap).stages();
        } else {
            stages = List.of(List.of(Partition.rasterPath(grid, template, overlap)));
        }
        RandomStream tiles = random.fork(TILE_STREAM);
        return stages.stream()
                .map(runs -> runs.stream()
                        .map(run -> new Task(run.region(), run.box(), reporter -> fill(states, run, tiles, reporter)))
                        .toList())
                .toList();
    }

    private void fill(CellStates states, Run run, RandomStream tiles, Reporter reporter) {
        Shape template = classes.template().nodes();
        Shape inner = Templates.inner(parameters, Rpafsim.INNER, levels.shape(), template);
        DataEvent event = new DataEvent(classes.template());
        PatternClasses.Prototypes prototypes = classes.prototypes();
        Quilt quilt = new Quilt(levels, template, parameters.overlap(Rpafsim.OVERLAP, levels.shape(), template));
        Weights weights = new Weights(parameters.get(Rpafsim.HARD_WEIGHT), 1, 1, 1);
        boolean quilting = parameters.get(Rpafsim.QUILTING);
        for (Tile tile : run.tiles()) {
            RandomStream random = tiles.fork(tile.key());
            Box box = tile.box();
            states.read(classes.template(), box, event);
            int origin = classes.randomMember(prototypes.nearest(event, weights, random), random);
            if (quilting) {
                boolean[] keep = quilt.cut(states.canvas().grid(), box, origin, Axes.each(tile::steps), random);
                reporter.changed(states.overwrite(origin, box, keep));
            } else {
                reporter.changed(states.paste(origin, box));
                states.freeze(Axes.box(axis -> box.start(axis) + (box.size(axis) - inner.size(axis)) / 2, inner));
            }
        }
    }
}
