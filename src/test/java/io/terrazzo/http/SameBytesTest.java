package io.terrazzo.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.Formats;
import io.terrazzo.io.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One thread, two threads, the server, a server whose regions fail, and the stream all give the same cells. */
class SameBytesTest {
    @TempDir
    private static Path folder;

    private static Server steady;
    private static Server failing;

    @BeforeAll
    static void start() throws IOException {
        steady = Servers.start(folder.resolve("steady"));
        failing = Servers.start(folder.resolve("failing"), "fail-rate", 0.2);
    }

    @AfterAll
    static void stop() {
        steady.close();
        failing.close();
    }

    static Stream<Named<SampleJob>> studies() {
        SampleJob mosaic = SampleJob.of("channels", new Shape(64, 64, 1));
        SampleJob field = SampleJob.of("field", new Shape(48, 48, 1)).quick();
        return Stream.of(
                Named.of("mosaic", mosaic.size(90, 70, 1).times(3)),
                Named.of("rpafsim", SampleJob.SMALL.size(90, 120, 1).times(4)),
                Named.of("continuous", field.size(70, 50, 1).times(3)),
                Named.of(
                        "3D",
                        SampleJob.of("lenses", new Shape(30, 30, 12))
                                .with("method", "rpafsim")
                                .with("parameters", Map.of("classes", 20))
                                .times(2)));
    }

    @ParameterizedTest
    @MethodSource("studies")
    void everyDriverGivesTheSameCells(SampleJob study) throws IOException {
        List<String> expected = study.checksums(1);
        assertThat(expected).doesNotHaveDuplicates().isEqualTo(study.checksums(2));
        for (Server server : List.of(steady, failing)) {
            Api api = new Api(server.url());
            String job = study.submit(api);
            assertThat(Tap.drain(api, job, "").sums()).isEqualTo(expected);
            assertThat(api.checksums(job)).isEqualTo(expected);
            Path file = Files.write(
                    folder.resolve("download.npy"),
                    api.get("jobs/" + job + "/realizations/1?format=npy")
                            .expect(200)
                            .bytes());
            assertThat(Formats.readGrid(file, ReadOptions.DEFAULT).first().sha256())
                    .isEqualTo(expected.get(1));
        }
    }

    @Test
    void restartsAreCountedAndStreamedAndLimitedForEachTask() {
        Api api = new Api(failing.url());
        // Far more failures in all than the 20 that one task may have.
        SampleJob study = SampleJob.SMALL.size(120, 120, 1).times(40);
        String job = study.submit(api);
        Tap tap = Tap.drain(api, job, "");

        assertThat(tap.sums()).isEqualTo(study.checksums(2));
        assertThat(api.job(job).get("restarts").asInt()).isGreaterThan(20);
        assertThat(tap.events("restart")).isNotEmpty().allSatisfy(restart -> {
            assertThat(restart.get("realization").asInt(-1)).isBetween(0, 39);
            assertThat(restart.get("region").asInt(-1)).isBetween(0, 3);
            assertThat(restart.get("cause").asText()).contains("--fail-rate");
        });
    }

    @Test
    void aTaskThatAlwaysFailsFailsItsJobWithTheCause() throws IOException {
        try (Server doomed = Servers.start(folder.resolve("doomed"), "fail-rate", 1, "attempts", 3)) {
            Api api = new Api(doomed.url());
            JsonNode end = Tap.drain(api, SampleJob.SMALL.submit(api), "")
                    .events("end")
                    .get(0);
            assertThat(end.get("state").asText()).isEqualTo("failed");
            assertThat(end.get("error").asText()).contains("failed 3 times", "--fail-rate");
            api.get("/healthz").expect(200);
        }
    }

    @Test
    void twoJobsOnOneImageBuildTheModelOnce() {
        Api api = new Api(steady.url());
        SampleJob study = SampleJob.of("fractures", new Shape(50, 50, 1));
        double before = api.metric("terrazzo_models_built_total");
        String first = study.submit(api);
        String second = study.with("seed", 2).submit(api);

        assertThat(api.checksums(first)).isNotEqualTo(api.checksums(second));
        assertThat(api.metric("terrazzo_models_built_total")).isEqualTo(before + 1);
    }
}
