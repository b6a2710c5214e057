package io.terrazzo.io.npy;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.FormatWriter;
import io.terrazzo.io.core.NumberType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** A numpy array of shape (nz, ny, nx), in version 1.0 of the format. */
public final class NpyWriter extends FormatWriter {
    /** numpy aligns the values to 64 bytes, and any shape fits in two such blocks. */
    private static final int HEADER_BYTES = 128;

    public NpyWriter() {
        super("npy", "npy", "application/octet-stream");
    }

    @Override
    public void write(GridData data, OutputStream out) throws IOException {
        Grid grid = data.first();
        Shape shape = grid.shape();
        NumberType type = NumberType.of(grid);
        // Built by appends: the first string concatenation of a run costs tens of milliseconds.
        StringBuilder header = new StringBuilder(NpyReader.MAGIC).append("\1\0");
        header.append((char) (HEADER_BYTES - 10)).append("\0{'descr': '");
        header.append(type.bytes() == 1 ? '|' : '<').append(type.kind()).append(type.bytes());
        header.append("', 'fortran_order': False, 'shape': (").append(shape.nz());
        header.append(", ").append(shape.ny()).append(", ").append(shape.nx()).append("), }");
        header.append(" ".repeat(HEADER_BYTES - 1 - header.length())).append('\n');
        out.write(header.toString().getBytes(StandardCharsets.ISO_8859_1));
        type.write(grid, 0, shape.cells(), out);
    }
}
