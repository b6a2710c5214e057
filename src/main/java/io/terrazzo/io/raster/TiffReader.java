package io.terrazzo.io.raster;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.FormatReader;
import io.terrazzo.io.core.Label;
import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.core.ReadOption;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFImageReadParam;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import mil.nga.tiff.TIFFImage;

/** TIFF and GeoTIFF. A stack of pages, or the bands of one page, are layers from the lowest up. */
public final class TiffReader implements FormatReader {
    /** No page takes fewer bytes than this, so a file that seems to have more has pages that form a loop. */
    private static final int SMALLEST_PAGE = 64;

    private static final int BYTES_PER_SAMPLE = 20;

    @Override
    public boolean recognizes(OpenFile input) {
        return input.startsWith("II*\0") || input.startsWith("MM\0*");
    }

    @Override
    public Dataset read(OpenFile input) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
        try (ImageInputStream stream = new FileImageInputStream(input.path.toFile())) {
            reader.setInput(stream);
            return input.data(OpenFile.library("tiff", () -> grids(input, reader, pages(input, reader))));
        } finally {
            reader.dispose();
        }
    }

    /**
     * The JDK drops GeoTIFF's and GDAL's tags unless a read has asked for them. Asking for a page that cannot exist
     * makes that request without decoding pixels, whose size is not checked yet.
     */
    private static void keepAllTags(ImageReader reader) throws IOException {
        TIFFImageReadParam allTags = new TIFFImageReadParam();
        allTags.setReadUnknownTags(true);
        try {
            reader.read(-1, allTags);
        } catch (IndexOutOfBoundsException expected) {
            // The reader has kept the request.
        }
    }

    private static List<TiffPage> pages(OpenFile input, ImageReader reader) throws IOException {
        keepAllTags(reader);
        List<TiffPage> pages = new ArrayList<>();
        for (int index = 0; index == 0 || exists(reader, index); index++) {
            TiffPage page = new TiffPage(index, TIFFDirectory.createFromMetadata(reader.getImageMetadata(index)));
            if (index > input.length / SMALLEST_PAGE) {
                throw new IOException("The pages form a loop");
            }
            if (index > 0 && !page.isLayer()) {
                continue;
            }
            pages.add(page);
            TiffPage first = pages.get(0);
            if (!page.shape().equals(first.shape()) || page.bands() != first.bands()) {
                throw new InputException("Page " + (index + 1) + " is " + page.shape() + " and the first is "
                        + first.shape() + "; the pages of a stack need the same size and bands.");
            }
            Shape all = OpenFile.shape(first.shape().nx(), first.shape().ny(), (double) pages.size() * first.bands());
            input.admit(all, 1, BYTES_PER_SAMPLE);
            page.check(input);
        }
        return pages;
    }

    private static boolean exists(ImageReader reader, int index) throws IOException {
        try {
            return reader.getWidth(index) > 0;
        } catch (IndexOutOfBoundsException pastTheLast) {
            return false;
        }
    }

    private static List<Grid> grids(OpenFile input, ImageReader reader, List<TiffPage> pages) throws IOException {
        TiffPage first = pages.get(0);
        Shape shape = new Shape(first.shape().nx(), first.shape().ny(), pages.size());
        Label label = Label.parse(
                first.text(BaselineTIFFTagSet.TAG_IMAGE_DESCRIPTION).lines().toList());
        GeoKeys place = GeoKeys.of(first, shape, label.geometry());
        float[] samples = samples(input, reader, pages);
        if (first.photometric() > BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_PALETTE_COLOR
                && first.photometric() != BaselineTIFFTagSet.PHOTOMETRIC_INTERPRETATION_Y_CB_CR) {
            throw new InputException(
                    "The colours are neither grey, RGB nor a palette; save the picture as one of those.");
        }
        boolean colour = first.photometric() == 2 || first.photometric() == 6;
        if ((colour && first.bands() <= 4 && first.bits() <= 16) || (first.bands() == 2 && first.hasAlpha())) {
            return pixels(first, shape, place, samples).grids(input);
        }
        if (first.bands() > 1) {
            if (pages.size() > 1 || input.option(ReadOption.BANDS).equals(Optional.of("variables"))) {
                return bands(input, first, shape, place, samples);
            }
            input.note("The " + first.bands() + " bands were read as layers, the first lowest; for several variables"
                    + " give `read.bands: variables`.");
            shape = new Shape(shape.nx(), shape.ny(), first.bands());
        }
        return input.grids(List.of(label.name()), shape, place.geometry(), place.order(), samples, first.noData());
    }

    /** Page after page, and within each page band after band. */
    private static float[] samples(OpenFile input, ImageReader reader, List<TiffPage> pages) throws IOException {
        int perPage = pages.get(0).shape().cells() * pages.get(0).bands();
        float[] samples = new float[perPage * pages.size()];
        TIFFImage whole = null;
        for (int z = 0; z < pages.size(); z++) {
            TiffPage page = pages.get(z);
            if (page.predicted()) {
                input.admitWhole(2);
                whole = whole == null ? mil.nga.tiff.TiffReader.readTiff(input.path.toFile()) : whole;
                page.samples(whole, samples, z * perPage);
            } else {
                page.samples(reader, samples, z * perPage);
            }
        }
        return samples;
    }

    private static float[] band(float[] samples, Shape shape, int band) {
        int area = shape.nx() * shape.ny();
        int bands = samples.length / shape.cells();
        float[] values = new float[shape.cells()];
        for (int z = 0; z < shape.nz(); z++) {
            System.arraycopy(samples, (z * bands + band) * area, values, z * area, area);
        }
        return values;
    }

    private static List<Grid> bands(OpenFile input, TiffPage first, Shape shape, GeoKeys place, float[] samples) {
        input.admit(shape, first.bands(), BYTES_PER_SAMPLE);
        List<Grid> grids = new ArrayList<>();
        for (int band = 0; band < first.bands(); band++) {
            List<String> name = List.of("band_" + (band + 1));
            float[] values = band(samples, shape, band);
            grids.addAll(input.grids(name, shape, place.geometry(), place.order(), values, first.noData()));
        }
        return grids;
    }

    private static Pixels pixels(TiffPage page, Shape shape, GeoKeys place, float[] samples) {
        boolean grey = page.bands() < 3;
        float[] red = band(samples, shape, 0);
        float[] green = grey ? red : band(samples, shape, 1);
        float[] blue = grey ? red : band(samples, shape, 2);
        float[] last = band(samples, shape, page.bands() - 1);
        boolean alpha = page.hasAlpha();
        int shift = Math.max(0, page.bits() - 8);
        int[] colours = new int[shape.cells()];
        Arrays.setAll(
                colours,
                i -> alpha && last[i] == 0
                        ? Pixels.CLEAR
                        : Pixels.rgb((int) red[i] >> shift, (int) green[i] >> shift, (int) blue[i] >> shift));
        return new Pixels(shape, place.geometry(), place.order(), colours, red, false);
    }
}
