package io.terrazzo.io;

import static io.terrazzo.io.Samples.assertSameCells;
import static io.terrazzo.io.Samples.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.PointData;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.core.PointLattice;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.constraints.StringLength;

@PropertyDefaults(tries = 60)
class RoundTripTest {
    private static final float[][] CODES = {
        {0, 1}, {1, 2, 4}, {0, 255}, {-3, 0, 7}, {0, 300, 60_000}, {-500, 2}, {5, 100_000}, {0.25f, 0.5f}, {7}
    };

    /** Any small grid: facies or measurements, whole or with gaps, at the origin or on a map. */
    private static Grid anyGrid(long seed, boolean flat) {
        SplittableRandom random = new SplittableRandom(seed);
        Shape shape = new Shape(random.nextInt(1, 9), random.nextInt(1, 7), flat ? 1 : random.nextInt(1, 5));
        float[] codes = CODES[random.nextInt(CODES.length)];
        boolean facies = random.nextBoolean();
        double gaps = random.nextBoolean() ? 0.2 : 0;
        float[] values = new float[shape.cells()];
        for (int cell = 0; cell < values.length; cell++) {
            float measured = (float) (random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-12, 12)));
            float value = facies ? codes[random.nextInt(codes.length)] : measured;
            values[cell] = cell > 0 && random.nextDouble() < gaps ? Float.NaN : value;
        }
        Geometry place = random.nextBoolean()
                ? Geometry.UNIT
                : new Geometry(
                        random.nextInt(-99_999_999, 99_999_999) / 100.0,
                        random.nextInt(0, 999_999_999) / 100.0,
                        random.nextInt(-30_000, 0) / 10.0,
                        random.nextInt(1, 999) / 10.0,
                        random.nextInt(1, 999) / 10.0,
                        random.nextInt(1, 99) / 10.0,
                        random.nextBoolean() ? 25832 : 4326);
        return Grid.of("facies", shape, place, values);
    }

    @Property(seed = "1")
    void everyExactFormatKeepsCellsAndGaps(@ForAll long seed) {
        Grid grid = anyGrid(seed, false);
        for (String format : List.of("npy", "gslib", "geotiff", "vti", "grdecl")) {
            Grid back = Samples.grid(bytes(format, grid));
            assertSameCells(back, grid);
            assertThat(back.type()).isEqualTo(grid.type());
        }
    }

    @Property(seed = "2")
    void georeferencingIsKept(@ForAll long seed) {
        Grid grid = anyGrid(seed, true);
        Geometry g = grid.geometry();
        for (String format : List.of("geotiff", "vti", "grdecl", "png")) {
            assertThat(Samples.grid(bytes(format, grid)).geometry()).as(format).isEqualTo(g);
        }
        assertThat(Samples.grid(bytes("gslib", grid)).geometry())
                .isEqualTo(new Geometry(g.x0(), g.y0(), g.z0(), g.dx(), g.dy(), g.dz(), 0));
        Grid esri = Samples.grid(bytes("asc", grid));
        assertThat(esri.geometry()).isEqualTo(new Geometry(g.x0(), g.y0(), 0, g.dx(), g.dy(), 1, 0));
        assertSameCells(esri, grid);
    }

    @Property(seed = "3")
    void picturesKeepCodesExactlyAndValuesToAStep(@ForAll long seed) {
        Grid grid = anyGrid(seed, true);
        Grid back = Samples.grid(bytes("png", grid));
        float step = grid instanceof ContinuousGrid values ? (values.max() - values.min()) / 254 : 0;
        assertThat(back.type()).isEqualTo(grid.type());
        for (int cell = 0; cell < grid.shape().cells(); cell++) {
            assertThat(back.value(cell)).isCloseTo(grid.value(cell), within(step * 0.51f));
        }
    }

    @Property(seed = "4")
    void modflowKeepsCellsAndPutsGapsInIdomain(@ForAll long seed) {
        Grid grid = anyGrid(seed, false);
        List<Grid> back = Formats.writer("modflow").parts(GridData.of(grid)).stream()
                .map(part -> bytes("modflow", part.data().first()))
                .map(file -> Samples.grid(file, "size", grid.shape().toString(), "format", "modflow"))
                .toList();
        assertThat(back).hasSize(grid.missing() > 0 ? 2 : 1);
        for (int cell = 0; cell < grid.shape().cells(); cell++) {
            boolean active = back.size() == 1 || back.get(1).value(cell) == 1;
            assertThat(back.get(0).known(cell)).isTrue();
            assertThat(Float.valueOf(active ? back.get(0).value(cell) : Float.NaN))
                    .isEqualTo(Float.valueOf(grid.value(cell)));
        }
    }

    @Property(seed = "5")
    void aListOfCentresIsTheGridAgain(@ForAll long seed) {
        Grid grid = anyGrid(seed, false);
        Grid back = PointLattice.of((PointData) Samples.read(bytes("csv", grid), ReadOptions.DEFAULT))
                .orElseThrow()
                .first();
        assertSameCells(back, grid);
        assertThat(back.geometry().centre(0, 0)).isCloseTo(grid.geometry().centre(0, 0), within(1e-6));
    }

    @Property(seed = "6")
    void anyNameLeavesTheFileWhole(@ForAll @StringLength(max = 12) String name, @ForAll long seed) {
        String[] traps = {"", "\n1\n", "7", "\"><a b=\"", "/\nEND", "-- x", "=1+1", "a,b;c", "INCLUDE", "NaN", "1 2"};
        Grid count = Samples.counting(Samples.VOLUME, Samples.PLACE).as(ValueType.CONTINUOUS);
        Grid named = count.with(seed % 2 == 0 ? name : traps[Math.floorMod(seed, traps.length)], count.geometry());
        for (String format : List.of("gslib", "vti", "grdecl", "geotiff", "csv")) {
            Dataset back = Samples.read(bytes(format, named, named), ReadOptions.DEFAULT);
            GridData grids =
                    back instanceof PointData points ? PointLattice.of(points).orElseThrow() : (GridData) back;
            assertThat(grids.variables())
                    .as(format)
                    .hasSize(Formats.writer(format).holdsSeveral() ? 2 : 1);
            grids.variables().forEach(variable -> assertSameCells(variable, count));
        }
    }

    @Property(seed = "7", tries = 5000)
    void everyFloatIsSpeltSoThatItReadsBack(@ForAll long seed) {
        float value = Float.intBitsToFloat(new SplittableRandom(seed).nextInt());
        String text = Numbers.text(value);
        Float expected = Float.isFinite(value) ? value + 0f : Float.NaN;
        assertThat(Float.valueOf(text)).isEqualTo(expected);
        assertThat(Float.valueOf((float) Numbers.parse(text, '.'))).isEqualTo(expected);
    }
}
