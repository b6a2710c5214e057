package io.terrazzo.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Grids without any symmetry, and short ways to put them through files. */
public final class Samples {
    static final Shape VOLUME = new Shape(5, 4, 3);
    static final Shape MAP = new Shape(5, 4, 1);
    public static final Geometry PLACE = new Geometry(562_000.5, 6_225_400, -2030, 50, 25, 10, 25832);

    private Samples() {}

    /** Each cell holds x + 10 y + 100 z, so that a value tells where it belongs. */
    public static Grid counting(Shape shape, Geometry place) {
        float[] values = new float[shape.cells()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = shape.x(cell) + 10f * shape.y(cell) + 100f * shape.z(cell);
        }
        return Grid.of("count", shape, place, values);
    }

    public static float[] values(Grid grid) {
        float[] values = new float[grid.shape().cells()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = grid.value(cell);
        }
        return values;
    }

    static void assertSameCells(Grid actual, Grid expected) {
        assertThat(actual.shape()).isEqualTo(expected.shape());
        assertThat(values(actual)).isEqualTo(values(expected));
    }

    static byte[] bytes(String format, Grid... variables) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            Formats.writer(format).write(GridData.of(variables), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    public static String text(String format, Grid... variables) {
        return new String(bytes(format, variables), UTF_8);
    }

    /** Options are keys and values in turn. */
    public static ReadOptions options(String... options) {
        Map<String, String> settings = new TreeMap<>();
        for (int i = 0; i < options.length; i += 2) {
            settings.put(options[i], options[i + 1]);
        }
        return ReadOptions.of(settings).withName("sample");
    }

    /** Reads a file whose name gives no hint of its format. */
    public static Dataset read(byte[] content, ReadOptions options) {
        try {
            Path file = Files.createTempFile("hidden-path", "");
            try {
                return Formats.read(Files.write(file, content), options);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Dataset read(String text, String... options) {
        return read(text.getBytes(UTF_8), options(options));
    }

    public static Grid grid(String text, String... options) {
        return ((GridData) read(text, options)).first();
    }

    static Grid grid(byte[] content, String... options) {
        return ((GridData) read(content, options(options))).first();
    }
}
