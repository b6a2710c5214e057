package io.terrazzo.method;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.input.file.GridDefinition;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.training.TrainingSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs methods without a job, so that nothing forces their hard data. */
public final class Runs {
    private Runs() {}

    public static Planner planner(Method method, Grid image, Site site, Map<String, ?> given) {
        Parameters resolved = method.resolve(TrainingSet.of(image), site, Parameters.parse(method.info(), given));
        return method.prepare(TrainingSet.of(image), resolved).on(site);
    }

    public static Site site(Shape shape) {
        return new Site(new GridDefinition(shape, Geometry.UNIT));
    }

    public static Site withSources(Site site, Grid image) {
        return site.with(CarriedVariables.INPUT, new CarriedVariables(TrainingSet.of(image), List.of(), true));
    }

    /** The share of the data that a grid holds exactly. */
    public static double honoured(HardData data, Grid grid) {
        return IntStream.range(0, data.count())
                .map(datum -> grid.raw(data.cell(datum)) == data.raw(datum) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    public static Parameters resolve(Method method, Grid image, Map<String, ?> given) {
        return method.resolve(TrainingSet.of(image), site(image.shape()), Parameters.parse(method.info(), given));
    }

    public static Grid grid(Planner planner, long seed) {
        return planner.plan(RandomStream.of(seed)).run(Reporter.SILENT).grid();
    }

    /** The share of the 4 × 4 windows of a few realizations that the image never shows. */
    public static double novelty(Method method, Grid image, Map<String, ?> given) {
        Planner planner = planner(method, image, site(image.shape()), given);
        Set<Long> shown = new HashSet<>(windows(image));
        return IntStream.range(0, 3)
                .mapToObj(seed -> windows(grid(planner, seed)))
                .flatMap(List::stream)
                .mapToInt(window -> shown.contains(window) ? 0 : 1)
                .average()
                .orElseThrow();
    }

    private static List<Long> windows(Grid map) {
        return windows(map, new Shape(4, 4, 1));
    }

    /** Each window of up to 31 cells and 4 categories, as a number. */
    public static List<Long> windows(Grid grid, Shape window) {
        return new ValidOrigins(grid)
                .of(window).stream()
                        .mapToObj(origin -> IntStream.range(0, window.cells())
                                .mapToLong(i -> (long) grid.raw(
                                                origin + grid.shape().index(window.x(i), window.y(i), window.z(i)))
                                        << (2 * i))
                                .sum())
                        .toList();
    }
}
