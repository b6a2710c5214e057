package io.terrazzo.io.raster;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.FormatWriter;
import io.terrazzo.io.core.Label;
import io.terrazzo.io.core.NumberType;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFTag;

/**
 * An uncompressed GeoTIFF with a page for each layer, the lowest first. It is written here because the libraries'
 * writers hold the whole file in memory, while every offset of this one is known in advance.
 */
public final class TiffWriter extends FormatWriter {
    private static final int HEADER_BYTES = 8;
    private static final int ENTRY_BYTES = 12;
    private static final long MOST_BYTES = 0xffff_ffffL;

    private record Field(int tag, int type, byte[] value) {}

    public TiffWriter() {
        super("geotiff", "tif", "image/tiff", Holds.GEOMETRY);
    }

    @Override
    public void check(Grid grid) {
        if ((long) grid.shape().cells() * Float.BYTES + 4096L * grid.shape().nz() > MOST_BYTES) {
            throw InputException.in("format", "A " + grid.shape() + " grid is too large for a TIFF; use vti or npy.");
        }
    }

    @Override
    public void write(GridData data, OutputStream out) throws IOException {
        Grid grid = data.first();
        check(grid);
        Shape shape = grid.shape();
        NumberType smallest = NumberType.of(grid);
        // Many readers take signed bytes for unsigned ones.
        NumberType type = smallest.equals(new NumberType('i', 1)) ? new NumberType('i', 2) : smallest;
        long pixelBytes = (long) shape.nx() * shape.ny() * type.bytes();
        int directoryBytes = directory(fields(grid, type, 0, pixelBytes), 0, 0).length;
        long pageBytes = directoryBytes + pixelBytes + pixelBytes % 2;
        out.write(new byte[] {'I', 'I', 42, 0, HEADER_BYTES, 0, 0, 0});
        for (int z = 0; z < shape.nz(); z++) {
            long at = HEADER_BYTES + z * pageBytes;
            long next = z + 1 < shape.nz() ? at + pageBytes : 0;
            out.write(directory(fields(grid, type, at + directoryBytes, pixelBytes), at, next));
            for (int y = shape.ny() - 1; y >= 0; y--) {
                type.write(grid, shape.index(0, y, z), shape.nx(), out);
            }
            out.write(new byte[(int) (pixelBytes % 2)]);
        }
    }

    /** In the order of their tags, as the format demands. */
    private static List<Field> fields(Grid grid, NumberType type, long pixelsAt, long pixelBytes) {
        Shape s = grid.shape();
        Geometry g = grid.geometry();
        String description =
                String.join("\n", Label.of(grid).withName(grid.name()).lines());
        int blackIsZero = BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_BLACK_IS_ZERO;
        List<Field> fields = new ArrayList<>(List.of(
                integer(BaselineTIFFTagSet.TAG_IMAGE_WIDTH, s.nx()),
                integer(BaselineTIFFTagSet.TAG_IMAGE_LENGTH, s.ny()),
                shorts(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, 8 * type.bytes()),
                shorts(BaselineTIFFTagSet.TAG_COMPRESSION, BaselineTIFFTagSet.COMPRESSION_NONE),
                shorts(BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION, blackIsZero),
                text(BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION, description),
                integer(BaselineTIFFTagSet.TAG_STRIP_OFFSETS, pixelsAt),
                shorts(BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL, 1),
                integer(BaselineTIFFTagSet.TAG_ROWS_PER_STRIP, s.ny()),
                integer(BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS, pixelBytes),
                shorts(BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, TiffPage.KINDS.indexOf(type.kind()) + 1),
                doubles(GeoTIFFTagSet.TAG_MODEL_PIXEL_SCALE, g.dx(), g.dy(), 0),
                doubles(GeoTIFFTagSet.TAG_MODEL_TIE_POINT, 0, 0, 0, g.x0(), g.y0() + s.ny() * g.dy(), 0),
                shorts(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY, GeoKeys.directory(g.epsg()))));
        if (type.kind() == 'f') {
            fields.add(text(TiffPage.GDAL_NO_DATA, "nan"));
        }
        return fields;
    }

    /** The entries, the offset of the next directory, and the values too long for their entries. */
    private static byte[] directory(List<Field> fields, long at, long next) {
        int entries = Short.BYTES + fields.size() * ENTRY_BYTES + Integer.BYTES;
        int length = entries;
        for (Field field : fields) {
            length += field.value().length > Integer.BYTES ? field.value().length : 0;
        }
        ByteBuffer directory = buffer(length).putShort((short) fields.size());
        int free = entries;
        for (Field field : fields) {
            byte[] value = field.value();
            directory.putShort((short) field.tag()).putShort((short) field.type());
            directory.putInt(value.length / TIFFTag.getSizeOfType(field.type()));
            if (value.length > Integer.BYTES) {
                directory.putInt((int) (at + free)).put(free, value);
                free += value.length;
            } else {
                directory.put(value).put(new byte[Integer.BYTES - value.length]);
            }
        }
        return bytes(directory.putInt((int) next));
    }

    private static Field integer(int tag, long value) {
        return new Field(tag, TIFFTag.TIFF_LONG, bytes(buffer(Integer.BYTES).putInt((int) value)));
    }

    private static Field shorts(int tag, int... values) {
        ByteBuffer buffer = buffer(Short.BYTES * values.length);
        for (int value : values) {
            buffer.putShort((short) value);
        }
        return new Field(tag, TIFFTag.TIFF_SHORT, bytes(buffer));
    }

    private static Field doubles(int tag, double... values) {
        ByteBuffer buffer = buffer(Double.BYTES * values.length);
        buffer.asDoubleBuffer().put(values);
        return new Field(tag, TIFFTag.TIFF_DOUBLE, bytes(buffer));
    }

    /** Of even length, so that what follows begins on a word. */
    private static Field text(int tag, String text) {
        String ended = text + (text.length() % 2 == 0 ? "\n\0" : "\0");
        return new Field(tag, TIFFTag.TIFF_ASCII, ended.getBytes(StandardCharsets.US_ASCII));
    }

    private static ByteBuffer buffer(int length) {
        return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] bytes(ByteBuffer buffer) {
        byte[] bytes = new byte[buffer.capacity()];
        buffer.get(0, bytes);
        return bytes;
    }
}
