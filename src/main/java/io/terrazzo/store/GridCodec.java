package io.terrazzo.store;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.job.Realization;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Grids as the server stores and sends them: a 4-byte little-endian length, that much JSON, then each variable's cells,
 * as category indices or little-endian floats.
 */
public final class GridCodec {
    private static final int VERSION = 1;

    /** Channels copy each write into native memory of its size, so large grids go in pieces. */
    private static final int PIECE_CELLS = 1 << 16;

    private GridCodec() {}

    public static void write(Realization done, OutputStream out) throws IOException {
        Map<String, Object> about = JsonObjects.of(
                "realization", done.index(), "sha256", done.sha256(), "seconds", done.seconds(), "notes", done.notes());
        about.putAll(place(done.grid().shape(), done.grid().geometry()));
        write(about, done.variables().variables(), out);
    }

    /** Writes variables after a header that holds at least their {@link #place}. */
    public static void write(Map<String, Object> about, List<Grid> variables, OutputStream out) throws IOException {
        Map<String, Object> header = JsonObjects.of("version", VERSION);
        header.putAll(about);
        header.put("variables", variables.stream().map(GridCodec::describe).toList());
        out.write(framed(header, 0));
        for (Grid grid : variables) {
            int cells = grid.shape().cells();
            ByteBuffer piece = ByteBuffer.allocate(grid instanceof CategoricalGrid ? 0 : PIECE_CELLS * Float.BYTES);
            for (int first = 0, count; first < cells; first += count) {
                count = Math.min(PIECE_CELLS, cells - first);
                if (grid instanceof ContinuousGrid values) {
                    piece.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().put(values.values(), first, count);
                    out.write(piece.array(), 0, count * Float.BYTES);
                } else {
                    out.write((byte[]) grid.array(), first, count);
                }
            }
        }
    }

    /** A header, padded so that floats follow aligned, and then room for this many bytes. */
    public static byte[] framed(Map<String, Object> header, int room) {
        byte[] json = Json.compact(header).getBytes(StandardCharsets.UTF_8);
        byte[] padded = Arrays.copyOf(json, (json.length + 3) & -4);
        Arrays.fill(padded, json.length, padded.length, (byte) ' ');
        return ByteBuffer.allocate(Integer.BYTES + padded.length + room)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(padded.length)
                .put(padded)
                .array();
    }

    /** Where the cells start, given the first four bytes. */
    public static int headerBytes(byte[] start) {
        return Integer.BYTES
                + ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN).getInt();
    }

    public static Map<String, Object> place(Shape shape, Geometry at) {
        return JsonObjects.of(
                "size", shape.toArray(),
                "origin", List.of(at.x0(), at.y0(), at.z0()),
                "spacing", List.of(at.dx(), at.dy(), at.dz()),
                "epsg", at.epsg());
    }

    private static Map<String, Object> describe(Grid grid) {
        return JsonObjects.of("name", grid.name(), "dtype", dtype(grid.cellBytes()), "categories", categories(grid));
    }

    public static String dtype(int cellBytes) {
        return cellBytes == Byte.BYTES ? "uint8" : "float32";
    }

    /** A grid's codes as users write them, 2 rather than 2.0; null if it is continuous. */
    public static @Nullable List<Number> categories(Grid grid) {
        if (!(grid instanceof CategoricalGrid facies)) {
            return null;
        }
        return IntStream.range(0, facies.categories())
                .mapToObj(category -> plain(facies.codes()[category]))
                .toList();
    }

    private static Number plain(float code) {
        if (code == (int) code && code < Integer.MAX_VALUE) {
            return (int) code;
        }
        return code;
    }

    public static Shape shape(Map<String, Object> header) {
        return Shape.of(Arrays.stream(JsonObjects.numbers(header, "size"))
                .mapToInt(size -> (int) size)
                .toArray());
    }

    public static Realization read(InputStream stream) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        Map<String, Object> header = Json.parse(in.readNBytes(Math.max(0, Integer.reverseBytes(in.readInt()))));
        if (JsonObjects.integer(header, "version") > VERSION) {
            throw new IOException("These cells were written by a newer Terrazzo; upgrade to read them");
        }
        double[] origin = JsonObjects.numbers(header, "origin");
        double[] spacing = JsonObjects.numbers(header, "spacing");
        int epsg = JsonObjects.integer(header, "epsg");
        Geometry geometry = new Geometry(origin[0], origin[1], origin[2], spacing[0], spacing[1], spacing[2], epsg);
        List<Grid> variables = new ArrayList<>();
        for (Map<String, Object> variable : JsonObjects.objects(header, "variables")) {
            variables.add(readGrid(in, variable, shape(header), geometry));
        }
        return new Realization(
                JsonObjects.integer(header, "realization"),
                new GridData(variables, List.of()),
                JsonObjects.text(header, "sha256"),
                JsonObjects.number(header, "seconds").doubleValue(),
                JsonObjects.object(header, "notes"));
    }

    private static Grid readGrid(DataInputStream in, Map<String, Object> variable, Shape shape, Geometry geometry)
            throws IOException {
        String name = JsonObjects.text(variable, "name");
        boolean categorical = variable.containsKey("categories");
        Grid grid = categorical
                ? new CategoricalGrid(name, shape, geometry, codes(variable), new byte[shape.cells()])
                : new ContinuousGrid(name, shape, geometry, new float[shape.cells()]);
        ByteBuffer piece = ByteBuffer.allocate(categorical ? 0 : PIECE_CELLS * Float.BYTES);
        for (int first = 0, count; first < shape.cells(); first += count) {
            count = Math.min(PIECE_CELLS, shape.cells() - first);
            if (grid instanceof ContinuousGrid values) {
                in.readFully(piece.array(), 0, count * Float.BYTES);
                piece.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer().get(values.values(), first, count);
            } else {
                in.readFully((byte[]) grid.array(), first, count);
            }
        }
        return grid;
    }

    private static float[] codes(Map<String, Object> variable) {
        double[] written = JsonObjects.numbers(variable, "categories");
        float[] codes = new float[written.length];
        for (int category = 0; category < codes.length; category++) {
            codes[category] = (float) written[category];
        }
        return codes;
    }
}
