package io.terrazzo.method.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Runs;
import io.terrazzo.simulate.Reporter;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A field like that of the method's paper: 25 layers in five zones, 66 wells and three channel fairways. */
final class FairwaysTest implements Proportions {
    private static final Shape FIELD = new Shape(44, 60, 25);

    private static boolean inFairway(int y) {
        return y % 20 >= 5 && y % 20 < 15;
    }

    /** Sand thins upward from zone to zone. */
    private static double sand(int y, int z) {
        int zone = z / 5;
        return inFairway(y) ? 0.65 - 0.1 * zone : 0.08;
    }

    @Override
    public void at(int x, int y, int z, double[] shares) {
        shares[1] = sand(y, z);
        shares[0] = 1 - shares[1];
    }

    @Override
    public boolean isLocal() {
        return true;
    }

    @Test
    void sandGathersInTheFairwaysOfEachZoneAndEveryWellIsHonoured() {
        Grid image = Generator.generate("channels", new Shape(60, 60, 20), 1, Map.of("width", 5, "thickness", 3));
        HardData wells = wells(image);
        Site site = Runs.site(FIELD).with(HardData.INPUT, wells).with(Proportions.LOCAL, this);

        Grid field = Runs.planner(new Growth(), image, site, Map.of("patterns", 15_000))
                .plan(RandomStream.of(1))
                .run(Reporter.SILENT)
                .grid();

        assertThat(wells.count()).isEqualTo(66 * 25);
        assertThat(Runs.honoured(wells, field)).isEqualTo(1);
        assertThat(share(field, cell -> !inFairway(FIELD.y(cell)))).isLessThan(0.15);
        for (int zone = 0; zone < 5; zone++) {
            int bottom = 5 * zone;
            assertThat(share(field, cell -> inFairway(FIELD.y(cell)) && FIELD.z(cell) / 5 * 5 == bottom))
                    .isCloseTo(sand(10, bottom), within(0.1));
        }
    }

    /** Logs of beds three layers thick, which are sand as often as the maps say. */
    private static HardData wells(Grid image) {
        RandomStream random = RandomStream.of(1);
        Grid logs = image.blank(FIELD, image.geometry());
        for (int well = 0; well < 66; well++) {
            int y = 10 * (well / 11) + random.nextInt(10);
            double bed = 0;
            for (int z = 0; z < FIELD.nz(); z++) {
                bed = z == 0 || (z + well) % 3 == 0 ? random.nextDouble() : bed;
                logs.setRaw(FIELD.index(4 * (well % 11) + 1, y, z), bed < sand(y, z) ? 1 : 0);
            }
        }
        return HardData.of(logs);
    }

    private static double share(Grid field, IntPredicate where) {
        return IntStream.range(0, FIELD.cells())
                .filter(where)
                .mapToDouble(field::raw)
                .average()
                .orElseThrow();
    }
}
