package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Task;
import io.terrazzo.simulate.tile.Partition;
import io.terrazzo.simulate.tile.Partition.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Plans realizations on one site: tile the regions of a random partition, then repair in areas side by side. */
final class MosaicPlanner implements Planner {

    private final MosaicModel model;
    private final MosaicParameters settings;
    private final Site site;
    private final QuantizedData wells;

    // One of each for every scale of the model.
    private final List<SoftConstraints> guidances;
    private final List<PatchProportions> compositions;

    MosaicPlanner(MosaicModel model, Site site) {
        this.model = model;
        this.settings = model.settings;
        this.site = site;
        wells = new QuantizedData(model.image, site, settings.overlap());
        guidances = model.scales.stream()
                .map(scale -> new SoftConstraints(model.image, scale.blocks(), site))
                .toList();
        compositions = model.scales.stream()
                .map(scale -> guidances.get(0).isLayered()
                        ? PatchProportions.of(
                                model.image,
                                scale.blocks(),
                                new Shape(scale.patch().nx(), scale.patch().ny(), 1))
                        : scale.composition())
                .toList();
    }

    @Override
    public Plan plan(RandomStream random) {
        Sheet sheet = new Sheet(model.image, site, wells);
        int[] centre = centre(random.fork(0));
        sheet.canvas().note("centre", List.of(centre[0], centre[1], centre[2]));
        ProportionCarryOver carryOver = new ProportionCarryOver(
                compositions.get(0).shares().size() * Steering.accounts(guidances.get(0), site.shape()),
                !guidances.get(0).isLocal());
        List<List<Task>> stages = new ArrayList<>(tiling(sheet, centre, carryOver, random.fork(1)));
        if (settings.repair() > 0) {
            stages.addAll(repairs(sheet, centre, carryOver, random.fork(2)));
        }
        if (!site.hard().isEmpty()) {
            stages.add(List.of(new Task(0, new Box(0, 0, 0, 1, 1, 1), reporter -> sheet.noteForced())));
        }
        return new Plan(sheet.canvas(), stages);
    }

    /** A random centre, moved near the closest hard datum: the first tile has no neighbours to suit, so it fits best. */
    private int[] centre(RandomStream random) {
        Shape grid = site.shape();
        int[] centre = Partition.randomCentre(grid, random);
        int nearest = wells.nearestCell(centre);
        int[] well = {grid.x(nearest), grid.y(nearest), grid.z(nearest)};
        for (int axis = 0; nearest >= 0 && axis < 3; axis++) {
            int jitter = settings.step().size(axis) / 4;
            centre[axis] =
                    Math.max(0, Math.min(grid.size(axis) - 1, well[axis] + random.nextInt(jitter + 1) - jitter / 2));
        }
        return centre;
    }

    private List<List<Task>> tiling(Sheet sheet, int[] centre, ProportionCarryOver carryOver, RandomStream random) {
        List<List<Run>> partition = Partition.around(centre, site.shape(), settings.template(), settings.overlap())
                .stages();
        List<ReusePenalty> laid = new ArrayList<>();
        long left = partition.stream()
                .flatMap(List::stream)
                .mapToLong(run -> run.tiles().size())
                .sum();
        List<List<Task>> stages = new ArrayList<>();
        for (List<Run> runs : partition) {
            List<Task> tasks = new ArrayList<>();
            carryOver.nextStage();
            int earlier = laid.size();
            int later = (int)
                    (left - runs.stream().mapToLong(run -> run.tiles().size()).sum());
            for (Run run : runs) {
                int line = laid.size();
                laid.add(new ReusePenalty(List.of(), settings, model.image.shape()));
                ProportionCarryOver.Account account =
                        carryOver.open((double) run.tiles().size() / (double) left);
                tasks.add(new Task(
                        run.region(),
                        run.box(),
                        reporter -> account.keep(surplus -> {
                            ReusePenalty provenance =
                                    new ReusePenalty(laid.subList(0, earlier), settings, model.image.shape());
                            Steering steering = steering(0, surplus);
                            Tiler tiler = new Tiler(model, sheet, guidances.get(0), steering, provenance);
                            int toGo = run.tiles().size();
                            for (Partition.Tile tile : run.tiles()) {
                                steering.patchesLeft(later + toGo--);
                                tiler.lay(tile, random.fork(tile.key()), reporter);
                            }
                            laid.set(line, provenance);
                        })));
            }
            left = later;
            stages.add(tasks);
        }
        return stages;
    }

    private Steering steering(int scale, double[] surplus) {
        return new Steering(
                compositions.get(scale), guidances.get(scale), surplus, settings.step(), settings.steering());
    }

    private List<List<Task>> repairs(Sheet sheet, int[] centre, ProportionCarryOver carryOver, RandomStream random) {
        List<List<Box>> passes = RepairAreas.passes(site.shape(), settings.template());
        List<List<Task>> stages = new ArrayList<>();
        for (List<Box> areas : passes) {
            List<Task> tasks = new ArrayList<>();
            carryOver.nextStage();
            for (Box area : areas) {
                ProportionCarryOver.Account account =
                        carryOver.open((double) area.cells() / site.shape().cells());
                int tries = (int) Math.ceil(
                        settings.repair() * area.cells() / settings.step().cells() / passes.size());
                List<Box> repaired = stages.isEmpty()
                        ? List.of()
                        : passes.get(0).stream()
                                .filter(box -> !box.intersect(area).isEmpty())
                                .toList();
                long key = (long) stages.size() << 32 | tasks.size();
                tasks.add(new Task(
                        region(area, centre),
                        area,
                        reporter -> account.keep(surplus -> {
                            List<Steering> steerings = IntStream.range(0, guidances.size())
                                    .mapToObj(scale -> steering(scale, surplus))
                                    .toList();
                            new Repairer(model, sheet, guidances, steerings, area)
                                    .repair(tries, repaired, random.fork(key), reporter);
                        })));
            }
            stages.add(tasks);
        }
        return stages;
    }

    private int region(Box area, int[] centre) {
        int lowSides = 0;
        for (int axis = 0; axis < 3; axis++) {
            lowSides |= area.start(axis) + area.size(axis) / 2 < centre[axis] ? 1 << axis : 0;
        }
        return Partition.region(site.shape(), lowSides);
    }
}
