package io.terrazzo.simulate.tile;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Images;
import io.terrazzo.method.Runs;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.Canvas;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class QuiltTest {
    private static final Shape TILE = new Shape(5, 4, 1);

    @Test
    void theCutFollowsTheCellsThatAgree() {
        assertThat(quilted(new int[] {1, 0, 0}, "1011.", "1101.", "1110.", "1101."))
                .isEqualTo(Images.raw(drawn(2, "10000", "11000", "11100", "11000")));
        assertThat(quilted(new int[] {-1, 0, 0}, ".1101", ".1011", ".0111", ".1011"))
                .isEqualTo(Images.raw(drawn(2, "00001", "00011", "00111", "00011")));
    }

    @Test
    void theCutMovesOneCellARowEvenIfAJumpWouldCostLess() {
        assertThat(Arrays.copyOfRange(quilted(new int[] {1, 0, 0}, "1110.", "1110.", "0111.", "1110."), 10, 15))
                .startsWith(0, 1);
    }

    @Test
    void inAVolumeTheCutFollowsASlopingSheet() {
        Shape tile = new Shape(5, 3, 4);
        Grid image = new CategoricalGrid("facies", tile, Geometry.UNIT, new float[] {0, 1}, new byte[tile.cells()]);
        Grid old = image.blank(tile, Geometry.UNIT);
        for (int cell = 0; cell < tile.cells(); cell++) {
            old.setRaw(cell, tile.x(cell) == tile.z(cell) ? 0 : 1);
        }

        boolean[] keep = new Quilt(QuantizedImage.linear(image), tile, new int[] {4, 0, 0})
                .cut(old, tile.box(), 0, new int[] {1, 0, 0}, RandomStream.of(1));

        assertThat(IntStream.range(0, keep.length).filter(cell -> keep[cell] != (tile.x(cell) < tile.z(cell))))
                .isEmpty();
    }

    /** Quilts a tile of zeros onto old cells. */
    private static float[] quilted(int[] directions, String... rows) {
        Grid image = drawn(2, "00000", "00000", "00000", "00000");
        Site site = Runs.site(TILE);
        Canvas canvas = new Canvas(QuantizedImage.linear(image), site);
        TILE.box().scatter(drawn(2, rows).array(), canvas.grid().array(), TILE);
        boolean[] keep = new Quilt(QuantizedImage.linear(image), TILE, new int[] {4, 0, 0})
                .cut(canvas.grid(), TILE.box(), 0, directions, RandomStream.of(1));
        canvas.paste(0, TILE.box(), keep);
        return Images.raw(canvas.grid());
    }
}
