package io.terrazzo.method.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.method.Images;
import io.terrazzo.method.Runs;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Servo;
import org.junit.jupiter.api.Test;

final class ServoTest {
    private static final double[] EVEN = {0.5, 0.5};
    private static final Site SITE = Runs.site(new Shape(9, 1, 1));

    /** Ten draws of 0 leave five cells owed to 1, spread over those 10 and 50 more, at a gain of 30. */
    @Test
    void favoursTheCategoryThatFallsShort() {
        Servo servo = new Servo(SITE, EVEN, 0.5, 1);
        for (int draw = 0; draw < 10; draw++) {
            servo.record(0, 0);
        }

        assertThat(servo.logFactors(0)).containsExactly(new double[] {-2.5, 2.5}, within(1e-12));
    }

    @Test
    void aSurplusWhereOneShareIsAskedLeavesOtherPlacesAlone() {
        Proportions fairway = new Proportions() {
            @Override
            public void at(int x, int y, int z, double[] shares) {
                shares[1] = x == 0 ? 0.8 : 0.1;
                shares[0] = 1 - shares[1];
            }

            @Override
            public boolean isLocal() {
                return true;
            }
        };
        Servo servo = new Servo(SITE.with(Proportions.LOCAL, fairway), EVEN, 0.5, 1);

        servo.record(0, 1);

        assertThat(servo.logFactors(1)).containsExactly(new double[] {Math.log(1.8), Math.log(0.2)}, within(1e-12));
    }

    /** The weights 1, 0 and 1 x 3 give the first a quarter. */
    @Test
    void drawsByCountTimesFactorAndNeverWhatTheImageLacks() {
        int[] counts = {1, 0, 1};
        double[] logFactors = {0, 5000, Math.log(3)};

        assertThat(Servo.draw(counts, logFactors, 0.249)).isZero();
        assertThat(Servo.draw(counts, logFactors, 0.251)).isEqualTo(2);
    }

    @Test
    void onACoarseGridTheNearestDatumStandsInAtANodeButIsNotWrittenThere() {
        Grid wells = Images.drawn(2, "..01.....");
        Site site = SITE.with(HardData.INPUT, HardData.of(wells));
        Canvas canvas = new Canvas(QuantizedImage.linear(wells), site);
        Stencil template = Stencil.best(3, new int[] {1, 0, 0}, lag -> 0);
        NodeGrid lattice = new NodeGrid(canvas, new int[] {4, 1, 1}, template, new Servo(site, EVEN, 0, 1));
        byte[] event = new byte[3];

        lattice.read(lattice.openNodes()[0], event);
        lattice.set(lattice.openNodes()[1], 0);

        assertThat(event).containsExactly(CategoricalGrid.UNKNOWN, CategoricalGrid.UNKNOWN, 1);
        assertThat(canvas.grid().sha256())
                .isEqualTo(Images.drawn(2, "........0").sha256());
    }
}
