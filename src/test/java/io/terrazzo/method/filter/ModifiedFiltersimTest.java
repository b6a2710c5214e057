package io.terrazzo.method.filter;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.method.Runs;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.Planner;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class ModifiedFiltersimTest {
    private static final Method METHOD = new ModifiedFiltersim();
    private static final Grid CHANNELS = Generator.generate("channels", new Shape(100, 100, 1), 1);
    private static final Grid FRACTURES = Generator.generate("fractures", new Shape(200, 200, 1), 1);

    @Test
    void templatesShrinkThroughTheOptimalSize() {
        assertThat(ModifiedFiltersim.templates(CHANNELS, new Shape(13, 13, 1), 3))
                .map(Shape::toString)
                .containsExactly("15x15", "13x13", "11x11");
        assertThat(ModifiedFiltersim.templates(CHANNELS, new Shape(99, 3, 1), 3))
                .map(Shape::toString)
                .containsExactly("99x3", "99x3", "97x3");
    }

    /** With five bins a filter, so small an image would leave a bin too few patterns to search among. */
    @Test
    void theSecondSearchLeavesFewerSeamsThanFiltersim() {
        double modified =
                Runs.novelty(METHOD, CHANNELS, Map.of("template", 13, "bins", 2, "passes", 1, "distance", "manhattan"));
        double original = Runs.novelty(new Filtersim(), CHANNELS, Map.of("template", 13, "bins", 2, "grids", 1));

        assertThat(modified).isLessThan(0.8 * original);
    }

    @Test
    void theChamferTransformIsForThinLinesInTwoCategories() {
        assertThat(Runs.resolve(METHOD, FRACTURES, Map.of()).toJson()).containsEntry("chamfer", true);
        assertThat(Runs.resolve(METHOD, CHANNELS, Map.of()).toJson())
                .containsEntry("chamfer", false)
                .containsEntry("bins", 5);
        assertThatThrownBy(() -> Runs.resolve(METHOD, drawn(3, "012"), Map.of("chamfer", true)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("two categories");
    }

    @Test
    void theChamferTransformJoinsUpFractures() {
        double without = connectivity(Map.of("template", 21, "chamfer", false));

        assertThat(connectivity(Map.of("template", 21, "chamfer", true))).isGreaterThan(1.4 * without);
    }

    /** The chance that two fracture cells of a realization are connected, corners included. */
    private static double connectivity(Map<String, ?> parameters) {
        Planner planner = Runs.planner(METHOD, FRACTURES, Runs.site(FRACTURES.shape()), parameters);
        double sum = 0;
        for (int seed = 0; seed < 5; seed++) {
            Grid grid = Runs.grid(planner, seed);
            int[] sizes = IntStream.range(0, grid.shape().cells())
                    .map(cell -> erase(grid, cell))
                    .toArray();
            sum += Arrays.stream(sizes)
                            .mapToDouble(size -> (double) size * size)
                            .sum()
                    / Math.pow(Arrays.stream(sizes).sum(), 2);
        }
        return sum / 5;
    }

    /** Erases the fracture network through a cell, and returns its size. */
    private static int erase(Grid grid, int start) {
        Shape shape = grid.shape();
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        int size = 0;
        while (!open.isEmpty()) {
            int cell = open.pop();
            if (grid.raw(cell) == 1) {
                grid.setRaw(cell, 0);
                size++;
                for (int i = 0; i < 9; i++) {
                    int x = shape.x(cell) + i % 3 - 1;
                    int y = shape.y(cell) + i / 3 - 1;
                    if (shape.contains(x, y, 0)) {
                        open.push(shape.index(x, y, 0));
                    }
                }
            }
        }
        return size;
    }
}
