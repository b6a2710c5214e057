package io.terrazzo.method.filter;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.QuantizedImage;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class ChamferTest {
    @Test
    void proximityFallsByThreeTwelfthsAStepAndFourOnTheDiagonal() {
        float[] proximity =
                Chamfer.transform(drawn(2, "0000000", "0100000", "00.0000")).values();

        assertThat(IntStream.range(0, 14).map(cell -> Math.round(12 * proximity[cell])))
                .containsExactly(8, 9, 8, 5, 2, 0, 0, 9, 12, 9, 6, 3, 0, 0);
        assertThat(proximity[16]).isNaN();
    }

    @Test
    void settingAllBelowOneToZeroGivesTheImageBack() {
        CategoricalGrid image = (CategoricalGrid) Generator.generate("fractures", new Shape(40, 30, 10), 1);
        float[] proximity = Chamfer.transform(image).values();

        assertThat(IntStream.range(0, proximity.length)
                        .filter(cell -> (proximity[cell] < 1 ? 0 : 1) != image.raw(cell)))
                .isEmpty();
    }

    @Test
    void theRarerCategoryIsTheFractureWhateverItsCode() {
        QuantizedImage levels = Chamfer.levels(drawn(2, "11011"));

        assertThat(levels.cells()).containsExactly(128, 191, 255, 191, 128);
        assertThat(levels.level(0)).isEqualTo((short) 255);
        assertThat(levels.level(1)).as("a datum of the matrix").isEqualTo((short) 159);
    }
}
