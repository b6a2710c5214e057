package io.terrazzo.method;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** What a method makes of given parameters. */
public final class Outcomes {
    private Outcomes() {}

    public static Parameters resolve(Method method, Grid image, Map<String, ?> given) {
        return method.resolve(image, Site.unconditional(image.shape()), Parameters.parse(method.info(), given));
    }

    public static Grid grid(Planner planner, long seed) {
        return planner.plan(RandomStream.of(seed)).run(Reporter.SILENT).grid();
    }

    /** The share of the 4 × 4 windows of a few realizations that the image never shows. */
    public static double novelty(Method method, Grid image, Map<String, ?> given) {
        Planner planner = Runs.planner(method, image, Site.unconditional(image.shape()), given);
        Set<Long> shown = new HashSet<>(windows(image));
        return IntStream.range(0, 3)
                .mapToObj(seed -> windows(grid(planner, seed)))
                .flatMap(List::stream)
                .mapToInt(window -> shown.contains(window) ? 0 : 1)
                .average()
                .orElseThrow();
    }

    private static List<Long> windows(Grid map) {
        return new ValidOrigins(map)
                .of(new Shape(4, 4, 1)).stream()
                        .mapToObj(origin -> IntStream.range(0, 16)
                                .mapToLong(i ->
                                        (long) map.raw(origin + map.shape().index(i % 4, i / 4, 0)) << (4 * i))
                                .sum())
                        .toList();
    }
}
