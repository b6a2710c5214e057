package io.terrazzo.pattern;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where the lowest corner of a pattern may lie: so that the pattern is inside the image, and clear of its unknown cells. */
public final class ValidOrigins {
    /** A default template leaves at least one pattern for this many known cells. */
    private static final int CELLS_PER_PATTERN = 10;

    private final Shape image;
    private final int known;
    private final @Nullable BoxSums unknown;

    public ValidOrigins(Grid image) {
        this(image.shape(), image::known);
    }

    public ValidOrigins(Shape image, IntPredicate isKnown) {
        this.image = image;
        int missing = 0;
        for (int cell = 0, cells = image.cells(); cell < cells; cell++) {
            missing += isKnown.test(cell) ? 0 : 1;
        }
        known = image.cells() - missing;
        int[] gaps = new int[missing == 0 ? 0 : image.cells()];
        Arrays.setAll(gaps, cell -> isKnown.test(cell) ? 0 : 1);
        unknown = missing == 0 ? null : new BoxSums(gaps, image);
    }

    public boolean hasGaps() {
        return unknown != null;
    }

    public boolean fits(int x, int y, int z, Shape window) {
        return (x | y | z) >= 0
                && x + window.nx() <= image.nx()
                && y + window.ny() <= image.ny()
                && z + window.nz() <= image.nz()
                && (unknown == null || unknown.sum(x, y, z, window.nx(), window.ny(), window.nz()) == 0);
    }

    /** Every origin at which a window fits. */
    public BitSet of(Shape window) {
        BitSet origins = new BitSet(image.cells());
        for (int row = 0; row < image.ny() * image.nz() && window.fitsIn(image); row++) {
            int y = row % image.ny();
            int z = row / image.ny();
            if (!hasGaps() && fits(0, y, z, window)) {
                origins.set(row * image.nx(), (row + 1) * image.nx() - window.nx() + 1);
            }
            for (int x = 0; hasGaps() && x < image.nx(); x++) {
                if (fits(x, y, z, window)) {
                    origins.set(row * image.nx() + x);
                }
            }
        }
        return origins;
    }

    /** Whether the image has enough whole windows of this size to learn from. */
    public boolean arePlenty(Shape window) {
        return of(window).cardinality() > (known - 1) / CELLS_PER_PATTERN;
    }

    /** The wanted window, shrunk until the image has {@linkplain #arePlenty plenty} of them. */
    public Shape fitting(Shape wanted) {
        if (known == 0) {
            throw InputException.in("image", "The image has no known cell; give one with values in it.");
        }
        return fitting(wanted, (known - 1) / CELLS_PER_PATTERN + 1, length -> length - Math.max(1, length / 5));
    }

    /** The wanted window, with each length shrunk again and again until it fits at so many origins. */
    public Shape fitting(Shape wanted, int fewest, IntUnaryOperator shrunk) {
        if (fewest <= 0 || wanted.cells() == 1 || of(wanted).cardinality() >= fewest) {
            return wanted;
        }
        return fitting(Axes.shape(axis -> Math.max(1, shrunk.applyAsInt(wanted.size(axis)))), fewest, shrunk);
    }

    /** The first origin from a cell on at which a window fits, going round at the end. There must be one. */
    public int next(int from, Shape window) {
        for (int tried = 0, cell = from; tried < image.cells(); tried++, cell = (cell + 1) % image.cells()) {
            if (fits(image.x(cell), image.y(cell), image.z(cell), window)) {
                return cell;
            }
        }
        throw new IllegalStateException("The template was checked to fit between the gaps");
    }
}
