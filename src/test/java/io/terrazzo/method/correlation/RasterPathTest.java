package io.terrazzo.method.correlation;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.method.correlation.RasterPath.Tile;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class RasterPathTest {

    @ParameterizedTest
    @CsvSource({"9x9, 4x4, 8", "9x1x9, 4x1x4, 8", "9x9x9, 4x4x4, 24"})
    void everyDirectionIsAnotherPath(String grid, String template, int expected) {
        Shape shape = Shape.parse(grid);
        Tile whole = new Tile(shape.box(), new int[3]);

        assertThat(IntStream.range(0, RasterPath.directions(shape))
                        .mapToObj(direction -> RasterPath.of(shape, direction))
                        .map(path -> path.tiles(whole, Shape.parse(template), new int[3]))
                        .map(tiles -> tiles.stream().map(Tile::box).toList()))
                .hasSize(expected)
                .doesNotHaveDuplicates();
    }

    @Test
    void runsUpYFromTheHighEndOfX() {
        Shape grid = new Shape(6, 7, 1);

        List<Tile> tiles =
                RasterPath.of(grid, 5).tiles(new Tile(grid.box(), new int[3]), new Shape(4, 4, 1), new int[] {1, 1, 0});

        assertThat(tiles)
                .extracting(Tile::box)
                .containsExactly(
                        new Box(2, 0, 0, 4, 4, 1),
                        new Box(2, 3, 0, 4, 4, 1),
                        new Box(0, 0, 0, 3, 4, 1),
                        new Box(0, 3, 0, 3, 4, 1));
        assertThat(tiles)
                .extracting(Tile::overlap)
                .containsExactly(new int[] {0, 0, 0}, new int[] {0, 1, 0}, new int[] {1, 0, 0}, new int[] {1, 1, 0});
    }

    @Test
    void partsOfASplitTileInheritItsOverlap() {
        Tile whole = new Tile(new Box(20, 0, 0, 10, 1, 1), new int[] {7, 0, 0});

        assertThat(RasterPath.of(new Shape(50, 1, 1), 0).tiles(whole, new Shape(6, 1, 1), new int[] {2, 0, 0}))
                .extracting(tile -> tile.overlap()[0])
                .containsExactly(6, 3);
    }
}
