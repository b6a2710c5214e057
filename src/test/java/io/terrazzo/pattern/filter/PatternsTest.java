package io.terrazzo.pattern.filter;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.pattern.statistics.TemplateCurve;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class PatternsTest {
    @Test
    void windowsAvoidUnknownCellsAndEdges() {
        Grid image = drawn(1, "00000", "000.0", "00000", "00000");

        assertThat(new ValidOrigins(image).of(new Shape(3, 2, 1)).stream()).containsExactly(0, 5, 10, 11, 12);
        assertThat(new ValidOrigins(image).of(new Shape(6, 1, 1)).stream()).isEmpty();
        assertThat(new ValidOrigins(image).fitting(image.shape())).isEqualTo(new Shape(3, 2, 1));
    }

    @Test
    void anImageWithoutAKnownCellIsRefused() {
        assertThatThrownBy(
                        () -> TemplateCurve.meanVariance(drawn(1, "..", "..")).template())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no known cell");
    }

    @Test
    void distinctPatternsCarryTheirFrequencies() {
        Patterns patterns = Patterns.scan(QuantizedImage.linear(drawn(2, "0001001")), Template.of(new Shape(2, 1, 1)))
                .distinct();

        assertThat(IntStream.range(0, patterns.count()).map(patterns::origin)).containsExactly(0, 2, 3);
        assertThat(IntStream.range(0, patterns.count()).map(patterns::frequency))
                .containsExactly(3, 2, 1);
    }

    @Test
    void aCoarseTemplateComparesOnlyItsNodes() {
        Template everyOther = new Template(new Shape(2, 1, 1), new Shape(2, 1, 1));

        Patterns patterns = Patterns.scan(QuantizedImage.linear(drawn(2, "0101010")), everyOther)
                .distinct();

        assertThat(IntStream.range(0, patterns.count()).map(patterns::frequency))
                .containsExactly(3, 2);
    }

    @Test
    void spacingStopsDoublingAtHalfTheImage() {
        Template coarse = Template.onGrid(new Shape(5, 5, 3), 3, new Shape(100, 40, 6));

        assertThat(coarse.spacing()).isEqualTo(new Shape(8, 4, 1));
        assertThat(coarse.around(50, 20, 3)).isEqualTo(new Box(34, 12, 2, 33, 17, 3));
    }

    @Test
    void anOutlierDoesNotFlattenTheLevels() {
        float[] values = new float[2000];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = (float) (cell % 256);
        }
        values[7] = 1e30f;

        QuantizedImage levels =
                QuantizedImage.linear(new ContinuousGrid("k", new Shape(2000, 1, 1), Geometry.UNIT, values));

        assertThat(new short[] {levels.level(-5), levels.level(100), levels.level(1e30f), levels.level(Float.NaN)})
                .containsExactly(0, 100, 255, -1);
    }

    @Test
    void learningStopsWhenItsThreadIsInterrupted() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Filters.adaptive(drawn(2, "0110"), new Shape(2, 1, 1), 1))
                    .isInstanceOf(CancellationException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
