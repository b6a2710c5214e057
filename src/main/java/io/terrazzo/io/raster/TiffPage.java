package io.terrazzo.io.raster;

import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.core.OpenFile;
import java.awt.image.Raster;
import java.io.IOException;
import java.util.Arrays;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import mil.nga.tiff.Rasters;
import mil.nga.tiff.TIFFImage;

/** One picture of a TIFF file: its tags, and its samples as stored. */
record TiffPage(int index, TIFFDirectory tags) {
    static final int GDAL_NO_DATA = 42113;

    /** The {@linkplain NumberType#kind kinds} of number, in the order of TIFF's sample formats. */
    static final String KINDS = "uif";

    int number(int tag, int otherwise) {
        TIFFField field = tags.getTIFFField(tag);
        return field == null ? otherwise : field.getAsInt(0);
    }

    double[] doubles(int tag) {
        TIFFField field = tags.getTIFFField(tag);
        double[] values = new double[field == null ? 0 : field.getCount()];
        for (int i = 0; field != null && i < values.length; i++) {
            values[i] = field.getAsDouble(i);
        }
        return values;
    }

    String text(int tag) {
        TIFFField field = tags.getTIFFField(tag);
        return field == null || field.getCount() == 0
                ? ""
                : field.getValueAsString(0).strip();
    }

    Shape shape() {
        return OpenFile.shape(
                number(BaselineTIFFTagSet.TAG_IMAGE_WIDTH, 0), number(BaselineTIFFTagSet.TAG_IMAGE_LENGTH, 0), 1);
    }

    int bands() {
        return Math.max(1, number(BaselineTIFFTagSet.TAG_SAMPLES_PER_PIXEL, 1));
    }

    int bits() {
        return number(BaselineTIFFTagSet.TAG_BITS_PER_SAMPLE, 1);
    }

    int photometric() {
        return number(BaselineTIFFTagSet.TAG_PHOTOMETRIC_INTERPRETATION, 1);
    }

    /** Overviews and transparency masks are pages too, but not layers. */
    boolean isLayer() {
        return (number(BaselineTIFFTagSet.TAG_NEW_SUBFILE_TYPE, 0) & 0b101) == 0;
    }

    float[] noData() {
        String text = text(GDAL_NO_DATA);
        return text.isEmpty() ? new float[0] : new float[] {(float) Numbers.parse(text, '.')};
    }

    /** Whether differences of wide samples are stored, as GDAL likes to. The JDK undoes only those of bytes. */
    boolean predicted() {
        return number(BaselineTIFFTagSet.TAG_PREDICTOR, 1) > 1 && bits() > 8;
    }

    /** Refuses what the libraries would misread or take too much memory for. */
    void check(OpenFile input) {
        int compression = number(BaselineTIFFTagSet.TAG_COMPRESSION, 1);
        if (compression > 8 && compression != 32773 && compression != 32946) {
            throw new InputException("TIFF compression " + compression + " is not read; use LZW, Deflate or none.");
        }
        int format = number(BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, 1);
        if (Integer.bitCount(bits()) != 1
                || bits() > (format == 3 ? 64 : 32)
                || (format == 3 && bits() < 32)
                || format > 4) {
            throw new InputException("Samples of " + bits() + " bits are not read; save as 8, 16 or 32 bits.");
        }
        int width = number(BaselineTIFFTagSet.TAG_TILE_WIDTH, 1);
        int height = number(BaselineTIFFTagSet.TAG_TILE_LENGTH, 1);
        Shape tile = OpenFile.shape(width, height, 1);
        if (tile.cells() > Math.max(1 << 22, 4L * shape().cells()) / bands()) {
            throw new InputException("The tiles of " + tile + " are far larger than the picture; save it in strips.");
        }
        boolean tiled = tags.containsTIFFField(BaselineTIFFTagSet.TAG_TILE_OFFSETS);
        double[] starts = doubles(tiled ? BaselineTIFFTagSet.TAG_TILE_OFFSETS : BaselineTIFFTagSet.TAG_STRIP_OFFSETS);
        double[] lengths =
                doubles(tiled ? BaselineTIFFTagSet.TAG_TILE_BYTE_COUNTS : BaselineTIFFTagSet.TAG_STRIP_BYTE_COUNTS);
        for (int i = 0; i < lengths.length; i++) {
            if (lengths[i] == 0 || starts[i] + lengths[i] > input.length) {
                throw new InputException("This TIFF file is cut short, or sparse. Export it again.");
            }
        }
    }

    /** Copies one band after another, each top row first. */
    void samples(ImageReader reader, float[] into, int start) throws IOException {
        Raster raster = reader.read(index).getRaster();
        int width = raster.getWidth();
        int format = number(BaselineTIFFTagSet.TAG_SAMPLE_FORMAT, 1);
        boolean signedBytes = format == 2 && bits() == 8;
        boolean unsignedInts = format == 1 && bits() == 32;
        double[] row = new double[width];
        for (int band = 0, at = start; band < bands(); band++) {
            for (int y = 0; y < raster.getHeight(); y++) {
                raster.getSamples(0, y, width, 1, band, row);
                for (double sample : row) {
                    double value = unsignedInts && sample < 0 ? sample + 0x1p32 : sample;
                    into[at++] = (float) (signedBytes && value > 127 ? value - 256 : value);
                }
            }
        }
    }

    void samples(TIFFImage file, float[] into, int start) {
        Rasters raster = file.getFileDirectory(index).readRasters();
        for (int band = 0, at = start; band < bands(); band++) {
            for (int y = 0; y < raster.getHeight(); y++) {
                for (int x = 0; x < raster.getWidth(); x++) {
                    into[at++] = raster.getPixelSample(band, x, y).floatValue();
                }
            }
        }
    }

    /** Whether the last band says which pixels are transparent. */
    boolean hasAlpha() {
        double[] extra = doubles(BaselineTIFFTagSet.TAG_EXTRA_SAMPLES);
        return bands() > 1 && Arrays.stream(extra).anyMatch(kind -> kind != 0);
    }
}
