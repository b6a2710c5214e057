package io.terrazzo.method;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Input;
import io.terrazzo.input.Site;
import io.terrazzo.job.Methods;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** One method on one kind of image that it declares, with its default parameters. */
final class MethodCase {
    /** Grids differ from their images along every axis, and by odd numbers. */
    private record Space(String name, Shape image, Shape grid) {}

    private record Run(Site site, long seed) {}

    private static final List<Space> SPACES = List.of(
            new Space("map", new Shape(56, 48, 1), new Shape(61, 43, 1)),
            new Space("section", new Shape(44, 1, 32), new Shape(47, 1, 27)),
            new Space("volume", new Shape(18, 16, 10), new Shape(19, 15, 11)));

    private static final List<MethodCase> ALL = list();
    private static final int CELLS_FOR_EACH_DATUM = 60;

    private final Method method;
    private final Space space;
    private final Grid image;
    private final Site bare;
    private final Site busy;

    // Many tests ask for the same sites and seeds. None changes a grid that it is given.
    private final Map<Site, Parameters> resolved = new ConcurrentHashMap<>();
    private final Map<Parameters, Model> models = new ConcurrentHashMap<>();
    private final Map<Site, Planner> planners = new ConcurrentHashMap<>();
    private final Map<Run, Grid> results = new ConcurrentHashMap<>();

    private MethodCase(Method method, Space space, Grid image) {
        this.method = method;
        this.space = space;
        this.image = image;
        bare = Site.unconditional(space.grid);
        Site site = bare.withHard(Images.sample(Images.waves(space.grid, image.type(), 2), CELLS_FOR_EACH_DATUM));
        site = accepts(Input.MASK) ? site.withMask(mask(site.hard())) : site;
        busy = accepts(Input.SOURCES) ? site.withSources() : site;
    }

    private static List<MethodCase> list() {
        List<MethodCase> trials = new ArrayList<>();
        for (Method method : Methods.all()) {
            for (ValueType type : method.info().types()) {
                for (Space space : SPACES) {
                    trials.add(new MethodCase(method, space, Images.waves(space.image, type, 1)));
                }
            }
        }
        return trials;
    }

    static Stream<MethodCase> all() {
        return ALL.stream();
    }

    static Stream<MethodCase> maps() {
        return all().filter(trial -> trial.shape().nz() == 1);
    }

    static Stream<MethodCase> categoricalMaps() {
        return maps().filter(trial -> trial.image.type() == ValueType.CATEGORICAL);
    }

    Method method() {
        return method;
    }

    Grid image() {
        return image;
    }

    Shape shape() {
        return space.grid;
    }

    boolean accepts(Input input) {
        return method.info().inputs().contains(input);
    }

    MethodCase on(Grid other) {
        return new MethodCase(method, space, other);
    }

    Site bare() {
        return bare;
    }

    /** Samples of other ground with the same geology. */
    HardData wells() {
        return busy.hard();
    }

    /** A site with wells, and with a mask and sources if the method takes them. */
    Site busy() {
        return busy;
    }

    /** A corner, and a wall that cuts the grid in two. */
    BitSet mask(HardData spared) {
        BitSet masked = new BitSet();
        for (int cell = 0; cell < shape().cells(); cell++) {
            int x = shape().x(cell);
            boolean corner = x + shape().y(cell) + shape().z(cell) < shape().nx() / 3;
            masked.set(cell, (corner || x / 3 == shape().nx() / 5) && spared.datumAt(cell) < 0);
        }
        return masked;
    }

    Parameters resolve(Site site) {
        return resolved.computeIfAbsent(site, key -> method.resolve(image, site, Parameters.NONE));
    }

    /** The method's own plan, in which no hard data is forced. */
    Plan plan(Site site, long seed) {
        Model model = models.computeIfAbsent(resolve(site), parameters -> method.prepare(image, parameters));
        return planners.computeIfAbsent(site, model::on).plan(RandomStream.of(seed));
    }

    Grid run(Site site, long seed) {
        return results.computeIfAbsent(
                new Run(site, seed),
                key -> plan(site, seed).run(Reporter.SILENT).grid());
    }

    @Override
    public String toString() {
        return method.info().name() + ", " + image.type() + " " + space.name;
    }
}
