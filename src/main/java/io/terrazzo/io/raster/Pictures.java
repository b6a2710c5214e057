package io.terrazzo.io.raster;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Grids as pictures, one pixel a cell, with y upward, colours that the colour-blind tell apart, and unknown clear. */
public final class Pictures {
    /** The pixel value of an unknown cell; those below it are categories or steps of the ramp. */
    static final int CLEAR = 255;

    /** Okabe and Ito's palette, then Paul Tol's muted one. */
    private static final int[] CATEGORIES = {
        0x0072b2, 0xf0e442, 0xd55e00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xe69f00, 0x222222,
        0x332288, 0xddcc77, 0x882255, 0x44aa99, 0x999933, 0xcc6677, 0x117733, 0xaa4499
    };

    /** Even steps along viridis. */
    private static final int[] RAMP = {
        0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725
    };

    private static final int GAP = 4;

    private Pictures() {}

    /** The colour of a category, by its index, as 0xRRGGBB. */
    public static int categoryColour(int index) {
        return index < CATEGORIES.length ? CATEGORIES[index] : (index * 0x9e3779b1) >>> 8;
    }

    /** The colour of a continuous value, from 0 for the lowest to 1 for the highest, as 0xRRGGBB. */
    public static int rampColour(double share) {
        double position = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
        int below = Math.min((int) position, RAMP.length - 2);
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = (RAMP[below] >> shift) & 0xff;
            int to = (RAMP[below + 1] >> shift) & 0xff;
            colour |= (int) Math.round(from + (to - from) * (position - below)) << shift;
        }
        return colour;
    }

    /**
     * A map or a section as it is. A volume as three slices through its middle: the map, the x-z section below it, and
     * the y-z section to its right, where z grows to the right.
     */
    static BufferedImage render(Grid grid) {
        Shape s = grid.shape();
        if (s.dimensions() < 3) {
            int across = s.nx() > 1 || s.nz() == 1 ? 0 : 1;
            int up = s.nz() == 1 ? 1 : 2;
            Drawing drawing = new Drawing(grid, s.size(across), s.size(up));
            drawing.slice(s.box(), across, up, 0, 0);
            return drawing.image;
        }
        Drawing drawing = new Drawing(grid, s.nx() + GAP + s.nz(), s.ny() + GAP + s.nz());
        drawing.slice(new Box(0, 0, s.nz() / 2, s.nx(), s.ny(), 1), 0, 1, 0, 0);
        drawing.slice(new Box(0, s.ny() / 2, 0, s.nx(), 1, s.nz()), 0, 2, 0, s.ny() + GAP);
        drawing.slice(new Box(s.nx() / 2, 0, 0, 1, s.ny(), s.nz()), 2, 1, s.nx() + GAP, 0);
        return drawing.image;
    }

    /** The picture as the bytes of a PNG file. */
    public static byte[] png(Grid grid) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new PngWriter().write(GridData.of(grid), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static final class Drawing {
        private final Grid grid;
        private final BufferedImage image;
        private final byte[] pixels;
        private final @Nullable ColourSteps steps;

        Drawing(Grid grid, int width, int height) {
            this.grid = grid;
            int[] colours = new int[CLEAR + 1];
            Arrays.setAll(
                    colours, i -> grid instanceof CategoricalGrid ? categoryColour(i) : rampColour(i / (CLEAR - 1.0)));
            colours[CLEAR] = 0xffffff;
            IndexColorModel palette =
                    new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
            image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_INDEXED, palette);
            pixels = ((DataBufferByte) image.getRaster().getDataBuffer()).getData();
            Arrays.fill(pixels, (byte) CLEAR);
            steps = grid instanceof ContinuousGrid values ? ColourSteps.of(values) : null;
        }

        void slice(Box box, int across, int up, int left, int top) {
            Shape shape = grid.shape();
            int corner = shape.index(box.x(), box.y(), box.z());
            for (int v = 0; v < box.size(up); v++) {
                int row = (top + box.size(up) - 1 - v) * image.getWidth() + left;
                for (int u = 0; u < box.size(across); u++) {
                    float raw = grid.raw(corner + u * shape.stride(across) + v * shape.stride(up));
                    pixels[row + u] = (byte) (Float.isNaN(raw) ? CLEAR : steps == null ? (int) raw : steps.step(raw));
                }
            }
        }
    }
}
