package io.terrazzo.io.raster;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.io.GridWriter;
import io.terrazzo.io.core.Label;
import io.terrazzo.io.core.Numbers;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.util.StringJoiner;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.w3c.dom.Node;

/** A {@linkplain Pictures picture}, with the codes or the range that its colours stand for in a text chunk. */
public final class PngWriter implements GridWriter {
    static final String METADATA = "javax_imageio_png_1.0";

    @Override
    public String name() {
        return "png";
    }

    @Override
    public String mediaType() {
        return "image/png";
    }

    @Override
    public void write(GridData data, OutputStream out) throws IOException {
        BufferedImage image = opaque(Pictures.render(data.first()));
        ImageWriter png = ImageIO.getImageWritersByFormatName("png").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            IIOMetadata metadata = png.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
            metadata.mergeTree(
                    METADATA, comment(String.join("\n", label(data.first()).lines())));
            metadata.mergeTree(METADATA, transparency());
            png.setOutput(stream);
            png.write(new IIOImage(image, null, metadata));
        } finally {
            png.dispose();
        }
    }

    private static Label label(Grid grid) {
        Label label = Label.of(grid).withName(grid.name());
        if (grid instanceof CategoricalGrid facies) {
            StringJoiner codes = new StringJoiner(" ");
            for (float code : facies.codes()) {
                codes.add(Numbers.text(code));
            }
            return label.with("codes", codes.toString());
        }
        return ColourSteps.of((ContinuousGrid) grid).addTo(label);
    }

    private static IIOMetadataNode comment(String text) {
        IIOMetadataNode entry = new IIOMetadataNode("tEXtEntry");
        entry.setAttribute("keyword", "Comment");
        entry.setAttribute("value", text);
        IIOMetadataNode root = new IIOMetadataNode(METADATA);
        root.appendChild(new IIOMetadataNode("tEXt")).appendChild(entry);
        return root;
    }

    /** The JDK would move a transparent colour to the front of the palette, and so renumber the categories. */
    private static BufferedImage opaque(BufferedImage image) {
        int[] colours = new int[Pictures.CLEAR + 1];
        ((IndexColorModel) image.getColorModel()).getRGBs(colours);
        IndexColorModel palette = new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
        return new BufferedImage(palette, image.getRaster(), false, null);
    }

    private static IIOMetadataNode transparency() {
        IIOMetadataNode root = new IIOMetadataNode(METADATA);
        Node palette = root.appendChild(new IIOMetadataNode("tRNS")).appendChild(new IIOMetadataNode("tRNS_Palette"));
        for (int index = 0; index <= Pictures.CLEAR; index++) {
            IIOMetadataNode entry = new IIOMetadataNode("tRNS_PaletteEntry");
            entry.setAttribute("index", Integer.toString(index));
            entry.setAttribute("alpha", index == Pictures.CLEAR ? "0" : "255");
            palette.appendChild(entry);
        }
        return root;
    }
}
