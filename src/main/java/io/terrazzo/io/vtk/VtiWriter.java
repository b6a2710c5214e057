package io.terrazzo.io.vtk;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.FormatWriter;
import io.terrazzo.io.core.Label;
import io.terrazzo.io.core.Names;
import io.terrazzo.io.core.NumberType;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.text.TextOutput;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;

/** VTK image data for ParaView: cell data in base64, each array after its byte count. */
public final class VtiWriter extends FormatWriter {
    public VtiWriter() {
        super("vti", "vti", "application/xml", Holds.GEOMETRY, Holds.SEVERAL_VARIABLES);
    }

    @Override
    public void write(GridData data, OutputStream out) throws IOException {
        Shape s = data.first().shape();
        Geometry g = data.first().geometry();
        String extent = Numbers.join(0, s.nx(), 0, s.ny(), 0, s.nz());
        List<String> names = Names.distinct(data.names());
        TextOutput text = new TextOutput(out);
        text.line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
        text.line("<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">");
        if (g.epsg() != 0) {
            Label system = new Label().with("epsg", Integer.toString(g.epsg()));
            text.line("<!--\n" + system.lines().get(0) + "\n-->");
        }
        text.line("<ImageData WholeExtent=\"" + extent + "\" Origin=\"" + Numbers.join(g.x0(), g.y0(), g.z0())
                + "\" Spacing=\"" + Numbers.join(g.dx(), g.dy(), g.dz()) + "\">");
        text.line("<Piece Extent=\"" + extent + "\">");
        text.line("<CellData Scalars=\"" + escape(names.get(0)) + "\">");
        for (int i = 0; i < names.size(); i++) {
            Grid grid = data.variables().get(i);
            NumberType type = NumberType.of(grid);
            String kind = type.kind() == 'f' ? "Float" : type.kind() == 'u' ? "UInt" : "Int";
            text.line("<DataArray type=\"" + kind + 8 * type.bytes() + "\" Name=\"" + escape(names.get(i))
                    + "\" format=\"binary\">");
            text.flush();
            array(grid, type, out);
            text.line("\n</DataArray>");
        }
        text.line("</CellData>\n</Piece>\n</ImageData>\n</VTKFile>");
        text.flush();
    }

    private static void array(Grid grid, NumberType type, OutputStream out) throws IOException {
        long bytes = (long) grid.shape().cells() * type.bytes();
        try (OutputStream base64 = Base64.getEncoder().wrap(new LeftOpen(out))) {
            base64.write(ByteBuffer.allocate(Long.BYTES)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(bytes)
                    .array());
            type.write(grid, 0, grid.shape().cells(), base64);
        }
    }

    private static String escape(String name) {
        return name.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** The encoder writes its last bytes only when closed. */
    private static final class LeftOpen extends FilterOutputStream {
        LeftOpen(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
        }

        @Override
        public void close() {}
    }
}
