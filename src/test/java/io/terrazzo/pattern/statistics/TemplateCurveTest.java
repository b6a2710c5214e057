package io.terrazzo.pattern.statistics;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import org.junit.jupiter.api.Test;

final class TemplateCurveTest {
    /** Of the 9 pairs, 1 is mixed; of the 8 triples, 2 are a third one category; of the 7 fours, 2 a quarter and 1 half. */
    private static final Grid HALVES = drawn(2, "0000011111");

    @Test
    void meanVarianceSumsOverIndicators() {
        TemplateCurve curve = TemplateCurve.meanVariance(HALVES);

        assertThat(curve.sides()).containsExactly(1, 2, 3, 4);
        assertThat(curve.values())
                .containsExactly(new double[] {0, 0.5 / 9, 2 * (4 / 9.0) / 8, (2 * 0.375 + 0.5) / 7}, within(1e-12));
    }

    @Test
    void continuousVarianceIsInTheImagesUnits() {
        float[] values = {0, 0, 0, 0, 0, 10, 10, 10, 10, 10};

        TemplateCurve curve =
                TemplateCurve.meanVariance(new ContinuousGrid("k", HALVES.shape(), Geometry.UNIT, values));

        assertThat(curve.values()[1]).isCloseTo(25.0 / 9, within(1e-9));
    }

    @Test
    void meanEntropyIsInNats() {
        assertThat(TemplateCurve.meanEntropy(HALVES).values()[1]).isCloseTo(Math.log(2) / 9, within(1e-12));
    }

    @Test
    void theElbowFollowsTheSizeOfTheStructures() {
        assertThat(TemplateCurve.meanVariance(blocks(new Shape(120, 120, 1), 3, 1))
                        .elbow())
                .isBetween(3, 7);
        assertThat(TemplateCurve.meanEntropy(blocks(new Shape(120, 120, 1), 15, 1))
                        .elbow())
                .isBetween(15, 25);
    }

    @Test
    void thinBedsGetAFlatTemplate() {
        Shape template =
                TemplateCurve.meanVariance(blocks(new Shape(70, 70, 30), 12, 2)).template();

        assertThat(template.nx()).isEqualTo(template.ny()).isBetween(11, 18);
        assertThat(template.nz()).isBetween(2, 4);
    }

    private static Grid blocks(Shape shape, int width, int thickness) {
        float[] values = new float[shape.cells()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = (float) ((shape.x(cell) / width + shape.y(cell) / width + shape.z(cell) / thickness) & 1);
        }
        return Grid.of("facies", shape, Geometry.UNIT, values);
    }
}
