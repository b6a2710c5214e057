package io.terrazzo.method.correlation;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.QuantizedImage;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.visnow.jlargearrays.ConcurrencyUtils;

final class CrossCorrelationTest {

    /** The weights are as heavy as they may be, so that rounding has the least room. */
    @ParameterizedTest
    @CsvSource({
        "1x1, 1x1, 2",
        "2x1, 1x1, 0",
        "37x1, 5x1, 2",
        "1x23, 1x4, 3",
        "45x31, 7x6, 1",
        "45x31, 7x6, 5",
        "64x64, 9x9, 0",
        "19x1x12, 4x1x3, 2",
        "11x9x7, 11x3x2, 3",
        "18x10x6, 3x3x3, 0",
        "500x300, 4x4, 0",
        "20000x1, 16x1, 0"
    })
    void equalsTheSumCellByCellExactly(String imageSize, String templateSize, int categories) {
        Shape shape = Shape.parse(imageSize);
        Shape template = Shape.parse(templateSize);
        RandomStream random = RandomStream.of(shape.cells());
        int levels = categories == 0 ? QuantizedImage.TOP + 1 : categories;
        short[] cells = new short[shape.cells()];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = (short) random.nextInt(levels);
        }
        int[] targets = new int[template.cells()];
        Arrays.setAll(targets, place -> random.nextInt(levels));
        long weight = Math.min(1 << 22, CrossCorrelation.MOST_WEIGHT / template.cells()) - 1L;
        CrossCorrelation.Costs costs = (place, level) -> {
            int step = level - targets[place];
            return weight * (categories == 0 ? step * step : Integer.signum(step * step));
        };

        long[] totals = new CrossCorrelation(new QuantizedPatch(shape, cells), categories).totals(template, costs);

        Shape places = shape.placements(template);
        for (int at = 0; at < totals.length; at++) {
            int corner = shape.index(places.x(at), places.y(at), places.z(at));
            for (int place = 0; place < template.cells(); place++) {
                int offset = shape.index(template.x(place), template.y(place), template.z(place));
                totals[at] -= costs.of(place, cells[corner + offset]);
            }
        }
        assertThat(Arrays.stream(totals).distinct()).hasSize(1);
    }

    @Test
    void transformsStayOnTheCallersThread() {
        new CrossCorrelation(new QuantizedPatch(new Shape(2, 1, 1), new short[2]), 2)
                .totals(new Shape(1, 1, 1), (p, l) -> l);

        assertThat(ConcurrencyUtils.getNumberOfThreads()).isOne();
    }
}
