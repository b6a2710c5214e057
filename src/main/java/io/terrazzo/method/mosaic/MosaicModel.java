package io.terrazzo.method.mosaic;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.pattern.ByteImage;
import io.terrazzo.pattern.match.BitPlanes;
import io.terrazzo.pattern.match.BlockMeans;
import io.terrazzo.pattern.match.IntImage;
import io.terrazzo.pattern.match.Matcher;
import io.terrazzo.pattern.morphology.CentreLines;
import io.terrazzo.pattern.morphology.WindowSet;
import io.terrazzo.pattern.statistics.RefinementFactor;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Planner;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** What {@link Mosaic} learns from an image: its pyramid, its packed cells, and what counts as a flaw. */
final class MosaicModel implements Model {
    /** Each size of patch is this share of the one before, down to so many windows across. */
    private static final double SHRINK = 0.6;

    private static final int SMALLEST_IN_WINDOWS = 3;

    /** A size with more than this share of the cells of the one before is not worth a level of its own. */
    private static final double LARGEST_STEP = 0.7;

    /** A repair matches only a thin rim, for which coarse blocks do. */
    private static final int BLOCKS_ACROSS_REPAIR = 6;

    final MosaicParameters settings;
    final ByteImage image;
    final Supplier<Matcher> matchers;
    final Room room;
    final int[] grain;

    final WindowSet windows;
    final List<CentreLines> endless;

    /** The sizes of patch, from the template down to the smallest repair. */
    final List<Scale> scales = new ArrayList<>();

    /** A size of patch, and the level of the pyramid at which such patches are searched. */
    record Scale(Shape patch, BlockMeans blocks, PatchProportions composition) {}

    MosaicModel(Grid grid, MosaicParameters settings) {
        this.settings = settings;
        image = new ByteImage(grid);
        matchers = image.isCategorical() ? new BitPlanes(image)::matcher : new IntImage(image)::matcher;
        room = new Room(image);
        grain = RefinementFactor.of(image);

        windows = new WindowSet(image, window(image));
        endless = settings.repair() > 0 ? CentreLines.endlessIn(image) : List.of();
        BlockMeans blocks = new BlockMeans(image, settings.block());
        scales.add(new Scale(settings.template(), blocks, PatchProportions.of(image, blocks, settings.step())));
        for (Shape patch = settings.template();
                settings.repair() > 0 && smaller(patch).cells() < LARGEST_STEP * patch.cells(); ) {
            patch = smaller(patch);
            Shape block = Defaults.block(patch, BLOCKS_ACROSS_REPAIR);
            blocks = block.equals(blocks.block()) ? blocks : new BlockMeans(image, block);
            scales.add(new Scale(patch, blocks, PatchProportions.of(image, blocks, patch)));
        }
    }

    /** The window by which seams are found: small enough for an image to show nearly all that it could. */
    private static Shape window(ByteImage image) {
        Shape shape = image.shape();
        int side = shape.dimensions() == 3 || !image.isCategorical() ? 3 : 4;
        int height = shape.dimensions() == 3 ? 2 : side;
        return new Shape(Math.min(side, shape.nx()), Math.min(side, shape.ny()), Math.min(height, shape.nz()));
    }

    private Shape smaller(Shape patch) {
        int[] sizes = patch.toArray();
        for (int axis = 0; axis < 3; axis++) {
            int least = SMALLEST_IN_WINDOWS * windows.window().size(axis);
            sizes[axis] = Math.min(sizes[axis], Math.max(least, (int) (sizes[axis] * SHRINK)));
        }
        return Shape.of(sizes);
    }

    static long bytes(Grid image) {
        int classes = image instanceof CategoricalGrid facies ? facies.categories() : 6;
        return (16L + 10L * classes) * image.shape().cells();
    }

    @Override
    public long bytes() {
        return bytes(image.image());
    }

    @Override
    public Planner on(Site site) {
        return new MosaicPlanner(this, site);
    }
}
