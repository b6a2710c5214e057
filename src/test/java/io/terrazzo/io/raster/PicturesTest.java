package io.terrazzo.io.raster;

import static io.terrazzo.io.Samples.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.io.Samples;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PicturesTest {
    private static GridData read(BufferedImage image, String format) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, format, out);
        return (GridData) Samples.read(out.toByteArray(), ReadOptions.DEFAULT);
    }

    @Test
    void yAndZPointUpAndUnknownIsClear() throws IOException {
        for (Shape shape : new Shape[] {new Shape(2, 2, 1), new Shape(2, 1, 2), new Shape(1, 2, 2)}) {
            byte[] png = Pictures.png(Grid.of("v", shape, Geometry.UNIT, new float[] {5, 5, 7, Float.NaN}));
            BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
            assertThat(image.getRGB(0, 0)).isEqualTo(0xff000000 | Pictures.categoryColour(1));
            assertThat(image.getRGB(1, 0) >>> 24).isZero();
            assertThat(image.getRGB(0, 1)).isEqualTo(0xff000000 | Pictures.categoryColour(0));
        }
    }

    @Test
    void conductivitiesAreColouredByTheirLogarithmAndReadBack() {
        float[] cells = {1e-8f, 2e-8f, 1e-7f, 1e-6f, 3e-6f, 1e-4f};
        Grid grid = Grid.of("k", new Shape(6, 1, 1), Geometry.UNIT, cells);
        assertThat(Pictures.render(grid).getRGB(3, 0)).isEqualTo(0xff000000 | Pictures.rampColour(0.5));
        Grid back = ((GridData) Samples.read(Pictures.png(grid), ReadOptions.DEFAULT)).first();
        assertThat(IntStream.range(0, 6)).allMatch(cell -> Math.abs(back.value(cell) / cells[cell] - 1) < 0.02);
    }

    @Test
    void everyCategoryHasItsOwnColour() {
        assertThat(IntStream.range(0, 255).map(Pictures::categoryColour)).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "tiff"})
    void fewColoursAreCategoriesFromDarkToLight(String format) throws IOException {
        BufferedImage image = new BufferedImage(3, 2, BufferedImage.TYPE_INT_ARGB);
        image.setRGB(0, 0, 3, 2, new int[] {0xffffff00, 0xff0000ff, 0, 0xffff0000, 0xffff0000, 0xff0000ff}, 0, 3);
        GridData data = read(image, format);
        assertThat(values(data.first())).isEqualTo(new float[] {1, 1, 0, 2, 0, Float.NaN});
        assertThat(data.notes())
                .containsExactly("Colours were read as the codes 0 (#0000ff), 1 (#ff0000), 2 (#ffff00).");
    }

    @Test
    void manyColoursAreContinuousChannels() throws IOException {
        BufferedImage image = new BufferedImage(40, 1, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, 40).forEach(x -> image.setRGB(x, 0, Pixels.rgb(x, 100, 2 * x)));
        GridData data = read(image, "png");
        assertThat(data.names()).containsExactly("brightness", "red", "green", "blue");
        assertThat(data.variables().get(3).value(39)).isEqualTo(78);
    }
}
