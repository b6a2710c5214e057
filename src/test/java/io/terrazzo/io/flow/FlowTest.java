package io.terrazzo.io.flow;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.Formats;
import io.terrazzo.io.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real OPM Flow sees our grids the way up and the way round that we do. */
@Tag("external")
class FlowTest {
    private static final Shape SHAPE = new Shape(7, 5, 3);
    private static final String EXAMPLE = "docs/waterflood/";

    @TempDir
    Path folder;

    /** The oil produced, and each active cell's depth and permeability. */
    private record Result(double oil, List<String> cells) {}

    @Test
    void aLayerPlacedOnTopIsOnTop() throws IOException, InterruptedException {
        Result result = flood(cell -> SHAPE.z(cell) == 2, "1 1", "7 5");
        assertThat(result.cells()).hasSize(SHAPE.cells() - 1).containsOnly("2005 1000", "2015 1", "2025 1");
    }

    @Test
    void aChannelAlongXConductsAlongX() throws IOException, InterruptedException {
        IntPredicate channel = cell -> SHAPE.y(cell) == 1;
        double along = flood(channel, "1 2", "7 2").oil();
        assertThat(along).isGreaterThan(50 * flood(channel, "2 1", "2 5").oil());
        assertThat(along)
                .as("the row that a mirrored grid would fill")
                .isGreaterThan(50 * flood(channel, "1 4", "7 4").oil());
    }

    /** Runs the example's deck on a small grid with one masked cell, for a day, between wells at "I J". */
    private Result flood(IntPredicate sand, String injector, String producer) throws IOException, InterruptedException {
        Path run = Files.createTempDirectory(folder, "case");
        List<Grid> rock = new ArrayList<>(List.of(property("facies", sand, 0, 1), property("PORO", sand, 0.1f, 0.3f)));
        List.of("PERMX", "PERMY", "PERMZ").forEach(name -> rock.add(property(name, sand, 1, 1000)));
        Formats.write(new GridData(rock, List.of()), run.resolve("rock.grdecl"));
        Files.writeString(
                run.resolve("CASE.DATA"),
                Files.readString(Path.of(EXAMPLE + "WATERFLOOD.DATA"))
                        .replace("60 40 1", "7 5 3")
                        .replace("2 1 1 2 /", "2 3 1 2 /")
                        .replace("\nGRID\n", "\nGRID\nINIT\n")
                        .replace("2400*2000", "35*2000")
                        .replace("2400*", "105*")
                        .replace("6  21", injector)
                        .replace("55 19", producer)
                        .replace("2* 1 1 OPEN", "2* 1 3 OPEN")
                        .replace("40*91.3125", "1"));
        Programs.run(run, "flow", "CASE.DATA", "--threads-per-process=1");
        String script = Programs.file("src/test/resources/io/terrazzo/io/flow_results.py");
        List<String> lines = Programs.run(run, Programs.PYTHON, script).lines().toList();
        return new Result(Double.parseDouble(lines.get(0)), lines.subList(1, lines.size()));
    }

    private static Grid property(String name, IntPredicate sand, float inMud, float inSand) {
        float[] values = new float[SHAPE.cells()];
        for (int cell = 0; cell < values.length; cell++) {
            values[cell] = cell == SHAPE.index(4, 4, 0) ? Float.NaN : sand.test(cell) ? inSand : inMud;
        }
        return Grid.of(name, SHAPE, Geometry.UNIT, values);
    }

    @Test
    void theWorkedExampleRuns() throws IOException, InterruptedException {
        terrazzo("generate", "channels", "--size", "250x250", "--width", "6", "--out", "channels.npy");
        String runner = Programs.PYTHON + " '" + Programs.file(EXAMPLE + "run_flow.py") + "' {grdecl}";
        String job = Programs.file(EXAMPLE + "job.json");
        terrazzo(
                "simulate",
                job,
                "--image",
                "channels.npy",
                "-n",
                "2",
                "--out",
                "run",
                "--format",
                "grdecl",
                "--exec",
                runner);
        String printed = Programs.run(folder, Programs.PYTHON, Programs.file(EXAMPLE + "plot.py"), "run", "plot.png");
        List<Integer> oil = printed.lines()
                .filter(line -> line.matches("P\\d0: .*"))
                .map(line -> Integer.valueOf(line.split(" ", -1)[1]))
                .toList();
        assertThat(oil).hasSize(3).isSortedAccordingTo((a, b) -> b - a).allMatch(produced -> produced > 0);
        assertThat(folder.resolve("plot.png")).isNotEmptyFile();
    }

    private void terrazzo(String... arguments) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of(java, "-cp", System.getProperty("java.class.path")));
        command.add("io.terrazzo.cli.Main");
        command.addAll(List.of(arguments));
        Programs.run(folder, command.toArray(String[]::new));
    }
}
