package io.terrazzo.simulate.tile;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.method.Images;
import io.terrazzo.pattern.QuantizedImage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeamCutTest {

    /** Old and new disagree everywhere but in a shell that is thick enough to hide a seam, and bent at every corner. */
    @ParameterizedTest
    @ValueSource(strings = {"31x27", "31x1x27", "31x27x25"})
    void aClosedSeamKeepsToWhereBothAgree(String text) {
        Shape size = Shape.parse(text);
        byte[] old = new byte[size.cells() + 8];
        byte[] patch = new byte[old.length];
        byte[] sides = new byte[old.length];
        for (int cell = 0; cell < size.cells(); cell++) {
            int depth = depth(size, cell);
            patch[cell] = (byte) (depth < 3 || depth > 7 ? 1 : 0);
            sides[cell] = depth == 0 ? SeamCut.OLD : depth > 10 ? SeamCut.NEW : 0;
        }
        cutter(size).cut(old, patch, sides, size, SeamCut.NEW);
        for (int cell = 0; cell < size.cells(); cell++) {
            if (patch[cell] == 1) {
                assertThat(sides[cell]).isEqualTo(depth(size, cell) < 3 ? SeamCut.OLD : SeamCut.NEW);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 15, 23})
    void aDisagreementThatBothClaimIsCutAtItsNeck(int neck) {
        Shape size = new Shape(30, 15, 1);
        byte[] old = new byte[size.cells() + 8];
        byte[] patch = new byte[old.length];
        byte[] sides = new byte[old.length];
        for (int cell = 0; cell < size.cells(); cell++) {
            patch[cell] = (byte) (Math.abs(size.y(cell) - 7) <= Math.min(4, Math.abs(size.x(cell) - neck)) ? 1 : 0);
            sides[cell] = size.x(cell) == 0 ? SeamCut.OLD : size.x(cell) == 29 ? SeamCut.NEW : 0;
        }
        cutter(size).cut(old, patch, sides, size, SeamCut.OLD);
        for (int x = 0; x < 30; x++) {
            if (Math.abs(x - neck) > 1) {
                assertThat(sides[size.index(x, 7, 0)]).isEqualTo(x < neck ? SeamCut.OLD : SeamCut.NEW);
            }
        }
    }

    private static SeamCut cutter(Shape size) {
        return new SeamCut(QuantizedImage.ranked(Images.waves(size, ValueType.CATEGORICAL, 1)));
    }

    private static int depth(Shape size, int cell) {
        int[] at = {size.x(cell), size.y(cell), size.z(cell)};
        int depth = Integer.MAX_VALUE;
        for (int axis = 0; axis < 3; axis++) {
            depth = size.size(axis) == 1 ? depth : Math.min(depth, Math.min(at[axis], size.size(axis) - 1 - at[axis]));
        }
        return depth;
    }
}
