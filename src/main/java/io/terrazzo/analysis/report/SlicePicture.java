package io.terrazzo.analysis.report;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.io.raster.Pictures;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws grids for the report on a colour scale that they share: a map or section whole, and a volume as three slices.
 * Values run from {@code min} to {@code max}; hard data are ringed, and a volume is cut through one of them.
 */
record SlicePicture(double min, double max, @Nullable HardData hard) {
    private static final double WIDTH = 260;
    private static final double TALLEST = 340;
    private static final double LOWEST = 36;
    private static final double LABEL = 20;
    private static final int MOST_PIXELS = 520;
    private static final int MOST_RINGS = 300;
    private static final int RAMP_STEPS = 64;
    private static final double RING_ROOM = 7;
    private static final String RING =
            "<circle class=\"halo\" cx=\"%1$s\" cy=\"%2$s\" r=\"3.2\"/><circle cx=\"%1$s\" cy=\"%2$s\" r=\"2.4\"/>";

    /** On an image's own scale: its values, or 0 to 1 for a probability. */
    static SlicePicture onScaleOf(Grid image, @Nullable HardData hard) {
        return image instanceof ContinuousGrid values
                ? new SlicePicture(values.min(), values.max(), hard)
                : new SlicePicture(0, 1, hard);
    }

    static String categories(List<String> names) {
        return IntStream.range(0, names.size())
                .mapToObj(of -> Html.fill(
                        "<span><svg width=\"20\" height=\"14\" aria-hidden=\"true\"><rect width=\"14\" height=\"14\""
                                + " fill=\"%s\" stroke=\"#888\"/></svg>%s</span>",
                        Html.colour(Pictures.categoryColour(of)), names.get(of)))
                .collect(Collectors.joining("", "<p class=\"legend\">", "</p>"));
    }

    String figure(Grid grid, String caption) {
        Shape shape = grid.shape();
        int through = hard == null
                ? shape.index(shape.nx() / 2, shape.ny() / 2, shape.nz() / 2)
                : hard.cell(hard.count() / 2);
        StringBuilder body = new StringBuilder();
        double top = 0;
        if (shape.dimensions() == 3) {
            top = slice(grid, through, 0, 1, top, body);
            top = slice(grid, through, 0, 2, top, body);
            top = slice(grid, through, 1, 2, top, body);
        } else {
            top = slice(grid, through, shape.nx() > 1 || shape.ny() == 1 ? 0 : 1, shape.nz() > 1 ? 2 : 1, top, body);
        }
        if (!(grid instanceof CategoricalGrid)) {
            top = colourBar(top, body);
        }
        String svg = Html.fill("<svg viewBox=\"0 0 %s %s\" role=\"img\" aria-label=\"%s\">", WIDTH, top, caption);
        return Html.figure(svg + body + "</svg>", caption);
    }

    /** Draws the plane of two axes through a cell, with the second axis upward, and returns the height then used. */
    private double slice(Grid grid, int through, int across, int up, double top, StringBuilder body) {
        Shape shape = grid.shape();
        int columns = shape.size(across);
        int rows = across == up ? 1 : shape.size(up);
        double width = Math.max(LOWEST, Math.min(WIDTH, TALLEST * columns / rows));
        double height = Math.max(LOWEST, Math.min(TALLEST, WIDTH * rows / columns));
        int corner = through
                - along(shape, across, through) * shape.stride(across)
                - (across == up ? 0 : along(shape, up, through) * shape.stride(up));
        var picture = new BufferedImage(
                Math.min(columns, MOST_PIXELS), Math.min(rows, MOST_PIXELS), BufferedImage.TYPE_INT_ARGB);
        for (int row = 0; row < picture.getHeight(); row++) {
            int first = corner + (int) ((long) row * rows / picture.getHeight()) * shape.stride(up);
            for (int column = 0; column < picture.getWidth(); column++) {
                int cell = first + (int) ((long) column * columns / picture.getWidth()) * shape.stride(across);
                picture.setRGB(column, picture.getHeight() - 1 - row, colour(grid, cell));
            }
        }
        body.append(image(picture, top, width, height));
        int normal = across == up ? 2 : 3 - across - up;
        Set<List<Integer>> taken = new HashSet<>(); // rings all down a borehole would hide it
        for (int cell : ringed(shape, normal, through)) {
            double x = width * (along(shape, across, cell) + 0.5) / columns;
            double y = top + height * (1 - (along(shape, up, cell) + 0.5) / rows);
            if (taken.add(List.of((int) (x / RING_ROOM), (int) (y / RING_ROOM)))) {
                body.append(Html.fill(RING, x, y));
            }
        }
        String where =
                shape.dimensions() < 3 ? "" : ", at " + "xyz".charAt(normal) + " = " + along(shape, normal, through);
        body.append(Html.fill(
                "<text class=\"start\" y=\"%s\">%s → %s, %s ↑ %s cells%s</text>",
                top + height + 14, "xyz".charAt(across), columns, "xyz".charAt(up), rows, where));
        return top + height + LABEL;
    }

    private int[] ringed(Shape shape, int normal, int through) {
        int[] cells = hard == null
                ? new int[0]
                : IntStream.range(0, hard.count())
                        .map(hard::cell)
                        .filter(cell -> along(shape, normal, cell) == along(shape, normal, through))
                        .toArray();
        return cells.length > MOST_RINGS ? new int[0] : cells;
    }

    private double colourBar(double top, StringBuilder body) {
        BufferedImage ramp = new BufferedImage(RAMP_STEPS, 1, BufferedImage.TYPE_INT_RGB);
        for (int step = 0; step < RAMP_STEPS; step++) {
            ramp.setRGB(step, 0, Pictures.rampColour(step / (RAMP_STEPS - 1.0)));
        }
        body.append(image(ramp, top, WIDTH, 7));
        body.append(Html.fill(
                "<text class=\"start\" y=\"%1$s\">%2$s</text><text class=\"end\" x=\"%3$s\" y=\"%1$s\">%4$s</text>",
                top + 21, Table.number(min), WIDTH, Table.number(max)));
        return top + 7 + LABEL;
    }

    /** Unknown cells are clear. */
    private int colour(Grid grid, int cell) {
        if (!grid.known(cell)) {
            return 0;
        }
        double share = max > min ? Math.max(0, Math.min(1, (grid.value(cell) - min) / (max - min))) : 0;
        int rgb = grid instanceof CategoricalGrid
                ? Pictures.categoryColour((int) grid.raw(cell))
                : Pictures.rampColour(share);
        return 0xff000000 | rgb;
    }

    private static int along(Shape shape, int axis, int cell) {
        return cell / shape.stride(axis) % shape.size(axis);
    }

    private static String image(BufferedImage picture, double top, double width, double height) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (var stream = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(picture, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Html.fill(
                "<image y=\"%s\" width=\"%s\" height=\"%s\" preserveAspectRatio=\"none\""
                        + " href=\"data:image/png;base64,%s\"/>",
                top, width, height, Base64.getEncoder().encodeToString(png.toByteArray()));
    }
}
