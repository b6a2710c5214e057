package io.terrazzo.io.npy;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.CellOrder;
import io.terrazzo.io.core.FormatReader;
import io.terrazzo.io.core.Names;
import io.terrazzo.io.core.NumberType;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.core.ReadOption;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A numpy array of shape (ny, nx), (nz, ny, nx) or (variables, nz, ny, nx), in either order and of any plain type. */
public final class NpyReader implements FormatReader {
    static final String MAGIC = "\u0093NUMPY";

    private static final int LONGEST_HEADER = 1 << 16;

    @Override
    public boolean recognizes(OpenFile input) {
        return input.startsWith(MAGIC);
    }

    @Override
    public Dataset read(OpenFile input) throws IOException {
        try (InputStream in = input.bytes()) {
            byte[] lead = Arrays.copyOf(in.readNBytes(8), 8);
            int lengthBytes = lead[6] == 1 ? 2 : 4;
            byte[] field = Arrays.copyOf(in.readNBytes(lengthBytes), 4);
            int length = ByteBuffer.wrap(field).order(ByteOrder.LITTLE_ENDIAN).getInt();
            String header = new String(
                    in.readNBytes(Math.max(0, Math.min(length, LONGEST_HEADER))), StandardCharsets.ISO_8859_1);
            return input.data(grids(input, header, in, input.length - 8 - lengthBytes - length));
        }
    }

    private static List<Grid> grids(OpenFile input, String header, InputStream in, long bytesLeft) throws IOException {
        List<Double> axes = axes(entry(header, "shape", "\\(([\\dL, ]*)\\)"));
        Shape shape = shape(input, axes);
        int variables = axes.size() == 4 ? axes.get(0).intValue() : 1;
        String descr = entry(header, "descr", "['\"]?([^'\"]*)");
        NumberType type = type(descr);
        ByteOrder order = descr.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        boolean fortran = entry(header, "fortran_order", "(True|False)").equals("True");
        boolean bytes = type.equals(NumberType.UINT8) && !fortran;
        input.admit(shape, variables, bytes ? 1 : fortran ? 9 : 5);
        int count = shape.cells() * variables;
        long stored = Math.max(0, bytesLeft) / type.bytes();
        if (stored < count) {
            throw NumberType.cutShort(stored, count);
        }
        if (stored > count) {
            throw new InputException("The file holds " + stored + " values, but its heading promises " + count
                    + ". Save one array to a file.");
        }
        List<String> names = new ArrayList<>();
        for (int i = 0; i < variables; i++) {
            names.add(variables == 1 ? Names.DEFAULT : Names.DEFAULT + i);
        }
        if (fortran) {
            return input.grids(names, shape, Geometry.UNIT, CellOrder.FORTRAN_NPY, type.read(in, order, count));
        }
        List<Grid> grids = new ArrayList<>();
        for (String name : names) {
            grids.add(
                    bytes
                            ? fromBytes(input, name, shape, variables, in)
                            : input.grid(name, shape, Geometry.UNIT, type.read(in, order, shape.cells())));
        }
        return grids;
    }

    private static String entry(String header, String key, String value) {
        Matcher entry = Pattern.compile(key + "['\"]\\s*:\\s*" + value).matcher(header);
        if (!entry.find()) {
            throw new InputException("The .npy heading is damaged: it has no '" + key + "'. Save the array again.");
        }
        return entry.group(1);
    }

    private static NumberType type(String descr) {
        if (!descr.matches("[<>|=]?[buif][1248]")) {
            throw new InputException("The array holds " + (descr.startsWith("[") ? "records" : OpenFile.quote(descr))
                    + ", not plain numbers; save it with astype('uint8') or astype('float32').");
        }
        char kind = descr.charAt(descr.length() - 2);
        return new NumberType(kind == 'b' ? 'u' : kind, descr.charAt(descr.length() - 1) - '0');
    }

    /** The sizes of the array's axes, slowest first, without leading ones of a single entry. */
    private static List<Double> axes(String tuple) {
        List<Double> sizes = new ArrayList<>();
        for (String size : tuple.replace("L", "").split(",", -1)) {
            if (!size.isBlank()) {
                sizes.add(Numbers.require(size, "save the array again"));
            }
        }
        while (sizes.size() > 3 && sizes.get(0) == 1) {
            sizes.remove(0);
        }
        return sizes;
    }

    private static Shape shape(OpenFile input, List<Double> sizes) {
        int axes = sizes.size();
        Shape given = input.option(ReadOption.SIZE).orElse(null);
        if (axes == 1 && given != null && given.cells() == sizes.get(0)) {
            return given;
        }
        if (axes < 2 || axes > 4 || sizes.get(0) < 1) {
            throw new InputException("The array has the shape "
                    + OpenFile.quote(sizes.stream().map(Numbers::text).toList().toString())
                    + "; a grid is (ny, nx) or (nz, ny, nx)."
                    + (axes == 1 ? " Give its size with `read.size: NXxNYxNZ`." : ""));
        }
        Shape shape = OpenFile.shape(sizes.get(axes - 1), sizes.get(axes - 2), axes > 2 ? sizes.get(axes - 3) : 1);
        if (shape.nx() <= 4 && Math.min(shape.ny(), shape.nz()) > 16) {
            input.note("The array was read as (nz, ny, nx), so nx is " + shape.nx()
                    + ". If it is (nx, ny, nz) or has colour channels, rearrange it in numpy.");
        }
        return shape;
    }

    /** Facies in bytes are the common case and the largest, and need no detour through floats. */
    private static Grid fromBytes(OpenFile input, String name, Shape shape, int variables, InputStream in)
            throws IOException {
        byte[] cells = new byte[shape.cells()];
        for (int done = 0, length; done < cells.length; done += length) {
            length = Math.min(1 << 20, cells.length - done);
            in.readNBytes(cells, done, length);
        }
        boolean[] present = new boolean[256];
        for (byte cell : cells) {
            present[cell & 0xff] = true;
        }
        float[] codes = new float[present.length];
        byte[] indices = new byte[present.length];
        int count = 0;
        for (int code = 0; code < present.length; code++) {
            if (present[code]) {
                indices[code] = (byte) count;
                codes[count++] = code;
            }
        }
        codes = Arrays.copyOf(codes, count);
        boolean facies = Grid.of("", new Shape(count, 1, 1), Geometry.UNIT, codes) instanceof CategoricalGrid;
        if (!facies || input.option(ReadOption.NO_DATA).isPresent()) {
            input.admit(shape, variables, 6);
            float[] values = new float[cells.length];
            for (int cell = 0; cell < cells.length; cell++) {
                values[cell] = cells[cell] & 0xff;
            }
            return input.grid(name, shape, Geometry.UNIT, values);
        }
        for (int cell = 0; codes[count - 1] != count - 1 && cell < cells.length; cell++) {
            cells[cell] = indices[cells[cell] & 0xff];
        }
        return new CategoricalGrid(name, shape, Geometry.UNIT, codes, cells);
    }
}
