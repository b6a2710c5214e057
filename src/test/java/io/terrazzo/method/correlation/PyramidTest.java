package io.terrazzo.method.correlation;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.method.Images;
import io.terrazzo.pattern.QuantizedImage;
import org.junit.jupiter.api.Test;

final class PyramidTest {
    private static final boolean[] ALONG_X = {true, false, false};

    private static QuantizedPatch row(int... levels) {
        short[] cells = new short[levels.length];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = (short) levels[cell];
        }
        return new QuantizedPatch(new Shape(cells.length, 1, 1), cells);
    }

    /** 4 x^2 at 2.5 and 4.5 is 25 and 81, where linear interpolation gives 26 and 82. */
    @Test
    void interpolationIsCubic() {
        QuantizedPatch parabola = row(0, 4, 16, 36, 64, 100, 144, 196);

        assertThat(new Coarsening(parabola, 0, ALONG_X).apply(parabola).cells())
                .containsSequence((short) 25, (short) 81);
    }

    @Test
    void interpolationIsTricubicIn3d() {
        Shape shape = new Shape(6, 6, 6);
        short[] cells = new short[shape.cells()];
        for (int cell = 0; cell < cells.length; cell++) {
            int z = shape.z(cell);
            cells[cell] = (short) (4 * shape.x(cell) * shape.y(cell) + 4 * z * z);
        }
        QuantizedPatch fine = new QuantizedPatch(shape, cells);

        QuantizedPatch coarse = new Coarsening(fine, 0, new boolean[] {true, true, true}).apply(fine);

        assertThat(coarse.cells()[coarse.shape().index(1, 1, 1)]).isEqualTo((short) 50);
    }

    /** The cuts after 0, 2 and 9 leave between-class variances in the ratio 265 : 578 : 274. */
    @Test
    void otsuCutsWhereTheClassesDifferMost() {
        assertThat(Coarsening.otsu(new int[] {0, 0, 2, 2, 9, 10}, 16)).isEqualTo(5.5);
    }

    /** A lone cell interpolates to 81/256, well under a half. */
    @Test
    void theThresholdKeepsASpeckThatAMajorityWouldLose() {
        QuantizedImage levels =
                QuantizedImage.linear(Images.drawn(2, "000000", "000000", "001000", "000000", "000000", "000000"));
        QuantizedPatch fine = new QuantizedPatch(levels.shape(), levels.widened());

        QuantizedPatch coarse = new Coarsening(fine, 2, new boolean[] {true, true, false}).apply(fine);

        assertThat(coarse.cells()).containsExactly(0, 0, 0, 0, 1, 0, 0, 0, 0);
    }

    @Test
    void categoriesAreNotAveragedAndUnknownCellsSpreadNoFurtherThanTheirPair() {
        QuantizedPatch fine = row(0, 0, 0, 2, 2, 2, -1, 1, 1, 1);

        short[] coarse = new Coarsening(fine, 3, ALONG_X).apply(fine).cells();

        assertThat(coarse).startsWith(0).endsWith(2, -1, 1);
        assertThat(coarse[1]).isNotEqualTo((short) 1);
    }

    @Test
    void anAxisIsHalvedOnlyWhileItsOverlapLasts() {
        Grid image = Images.waves(new Shape(41, 30, 9), ValueType.CATEGORICAL, 1);

        assertThat(Pyramid.of(image, 8, new int[] {8, 5, 2}).scales())
                .extracting(scale -> scale.image().shape().toString())
                .containsExactly("41x30x9", "20x15x9", "10x15x9");
    }
}
