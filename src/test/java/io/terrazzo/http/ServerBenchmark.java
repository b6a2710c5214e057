package io.terrazzo.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the server adds to simulating. Run it by name: {@code -Dtest=ServerBenchmark}. */
@Timeout(3600)
class ServerBenchmark {
    private static final List<String> JAVA = Daemon.full("1g");
    private static final SampleJob CHANNELS = SampleJob.of("channels", new Shape(250, 250, 1));

    @TempDir
    private Path folder;

    @Test
    void oneWatcherAgainstSimulate() throws IOException {
        compare("mosaic 250x250", CHANNELS.times(500));
        compare("rpafsim 250x250, the shortest", CHANNELS.quick().times(3000));
    }

    private void compare(String name, SampleJob study) throws IOException {
        Path run = Files.createTempDirectory(folder, "run");
        Files.write(run.resolve("image.npy"), study.npy());
        Path job = Files.writeString(
                run.resolve("job.json"),
                Json.compact(study.with("image", "image.npy").fields()));
        long start = System.nanoTime();
        try (Daemon simulate = new Daemon(folder, JAVA, List.of("simulate", job, "--out", run.resolve("out")))) {
            assertThat(simulate.exitStatus()).isZero();
        }
        double local = (System.nanoTime() - start) / 1e9;
        System.out.printf("%s: simulate %.2f s%n", name, local);
        try (Daemon server = new Daemon(folder, JAVA, List.of("serve", "--port", 0, "--data", run.resolve("data")))) {
            Api api = server.api();
            for (String turn : List.of("first", "second")) {
                Duration before = server.cpuTime();
                start = System.nanoTime();
                // It reads every patch but adds up none, since it shares the cores.
                new Tap(api, study.submit(api), "").skipping().resume().awaitClose();
                double served = (System.nanoTime() - start) / 1e9;
                double cpu = server.cpuTime().minus(before).toMillis() / 1e3;
                System.out.printf(
                        "  a server's %s job: %.2f s (%.2f times), %.2f s of CPU%n", turn, served, served / local, cpu);
            }
        }
    }

    @Test
    void theCoordinatorsCostForEachRealization() throws IOException {
        String address = "127.0.0.1:" + Daemon.freePort();
        List<Object> serve = List.of(
                "serve",
                "--port",
                0,
                "--data",
                folder.resolve("data"),
                "--threads",
                0,
                "--cluster",
                address,
                "--certificates",
                folder);
        try (Daemon certificates = new Daemon(folder, "certificates", "--out", folder)) {
            assertThat(certificates.exitStatus()).isZero();
        }
        try (Daemon coordinator = new Daemon(folder, JAVA, serve);
                Daemon worker =
                        new Daemon(folder, JAVA, List.of("worker", "--join", address, "--certificates", folder))) {
            worker.await("Joined");
            cost("warming up", coordinator, SampleJob.SMALL.times(15_000));
            cost("64x64, 4 kB", coordinator, SampleJob.SMALL.times(15_000));
            cost("warming up", coordinator, SampleJob.SMALL.size(1000, 1000, 1).times(150));
            cost(
                    "1000x1000, 1 MB",
                    coordinator,
                    SampleJob.SMALL.size(1000, 1000, 1).times(150));
        }
    }

    private static void cost(String name, Daemon coordinator, SampleJob study) {
        Api api = coordinator.api();
        Duration before = coordinator.cpuTime();
        String job = study.submit(api);
        int count = Api.patiently()
                .atMost(Duration.ofMinutes(15))
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> api.job(job), state -> state.get("state").asText().equals("done"))
                .get("completed")
                .asInt();
        double millis = (double) coordinator.cpuTime().minus(before).toMillis();
        System.out.printf("%s: %.2f ms of the coordinator's CPU for each of %d%n", name, millis / count, count);
    }
}
