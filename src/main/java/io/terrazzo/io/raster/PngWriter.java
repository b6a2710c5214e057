package io.terrazzo.io.raster;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.io.FormatWriter;
import io.terrazzo.io.core.Label;
import io.terrazzo.io.core.Numbers;
import java.awt.image.BufferedImage;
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

/** A {@linkplain Pictures picture}, with the codes or the range that its colours stand for in a text chunk. */
public final class PngWriter extends FormatWriter {
    static final String METADATA = "javax_imageio_png_1.0";

    public PngWriter() {
        super("png", "png", "image/png", Holds.GEOMETRY);
    }

    @Override
    public void write(GridData data, OutputStream out) throws IOException {
        BufferedImage image = Pictures.render(data.first());
        ImageWriter png = ImageIO.getImageWritersByFormatName("png").next();
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            IIOMetadata metadata = png.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
            metadata.mergeTree(METADATA, chunks(label(data.first())));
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

    /**
     * The label as a comment, and which pixel value is clear. The palette cannot say that: the JDK would move a
     * transparent colour to its front, and so renumber the categories.
     */
    private static IIOMetadataNode chunks(Label label) {
        IIOMetadataNode root = new IIOMetadataNode(METADATA);
        IIOMetadataNode comment = child(child(root, "tEXt"), "tEXtEntry");
        comment.setAttribute("keyword", "Comment");
        comment.setAttribute("value", String.join("\n", label.lines()));
        IIOMetadataNode palette = child(child(root, "tRNS"), "tRNS_Palette");
        for (int index = 0; index <= Pictures.CLEAR; index++) {
            IIOMetadataNode entry = child(palette, "tRNS_PaletteEntry");
            entry.setAttribute("index", Integer.toString(index));
            entry.setAttribute("alpha", index == Pictures.CLEAR ? "0" : "255");
        }
        return root;
    }

    private static IIOMetadataNode child(IIOMetadataNode parent, String name) {
        return (IIOMetadataNode) parent.appendChild(new IIOMetadataNode(name));
    }
}
