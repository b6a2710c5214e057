package io.terrazzo.method.filter;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Runs;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.filter.DataEvent;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class FiltersimTest {
    @Test
    void eachKindOfNodeHasItsShareOfTheDistance() {
        DataEvent event = new DataEvent(Template.of(new Shape(7, 1, 1)));
        int[] kinds = {
            DataEvent.HARD,
            DataEvent.FROZEN,
            DataEvent.FROZEN,
            DataEvent.PASTED,
            DataEvent.PASTED,
            DataEvent.PASTED,
            DataEvent.EARLIER
        };
        for (int node = 0; node < kinds.length; node++) {
            event.add(kinds[node], node, (short) 0);
        }

        Weights weights = Filtersim.weights(event, 0.5);

        double whole = 2.0 * weights.hard();
        assertThat(new double[] {weights.frozen() / whole, weights.pasted() / whole, weights.earlier() / whole})
                .containsExactly(new double[] {0.3 / 2, 0.2 / 4, 0.2 / 4}, within(1e-4));
    }

    @Test
    void theServoKeepsTheRarerFaciesOfAVolume() {
        Grid image = Generator.generate("channels", new Shape(40, 40, 12), 1);

        double lost = sand(image) - sand(image, Map.of("servo", 0));
        double steered = Math.abs(sand(image) - sand(image, Map.of()));

        assertThat(steered).isLessThan(0.02).isLessThan(lost / 2);
    }

    private static double sand(Grid image, Map<String, ?> given) {
        return sand(Runs.grid(Runs.planner(new Filtersim(), image, Runs.site(image.shape()), given), 1));
    }

    private static double sand(Grid grid) {
        return ((CategoricalGrid) grid).proportions()[1];
    }

    @Test
    void theServoIsOffAsPublishedOnABinaryMapAndRefusedForContinuousValues() {
        Grid map = drawn(2, "0110", "0100");

        assertThat(Runs.resolve(new Filtersim(), map, Map.of()).toJson()).containsEntry("servo", 0.0);
        assertThatThrownBy(() -> Runs.resolve(new Filtersim(), map.as(ValueType.CONTINUOUS), Map.of("servo", 0.5)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("The parameter servo steers only categories");
    }

    @Test
    void gridsRunFromCoarseToFine() {
        Grid image = Generator.generate("channels", new Shape(100, 100, 1), 1);
        Planner planner =
                Runs.planner(new Filtersim(), image, Runs.site(image.shape()), Map.of("template", 7, "grids", 3));

        List<Integer> widest = new ArrayList<>();
        for (List<Task> stage : planner.plan(RandomStream.of(1)).stages()) {
            List<Integer> widths = new ArrayList<>();
            stage.get(0).work().run(box -> widths.add(box.nx()));
            widest.add(widths.stream().max(Integer::compare).orElseThrow());
        }

        assertThat(widest).containsExactly(25, 13, 7);
    }

    @Test
    void gridsThatTheImagesGapsLeaveNoPatternForAreRefused() {
        Grid image = drawn(2, "0110.0110.0110.0110.");

        assertThat(Runs.resolve(new Filtersim(), image, Map.of("template", 3)).toJson())
                .containsEntry("grids", 1);
        assertThatThrownBy(() -> Runs.resolve(new Filtersim(), image, Map.of("template", 3, "grids", 2)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("The parameter grids is 2");
    }
}
