package io.terrazzo.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Shape;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Many users, failing regions, stalled watchers and kills, all at once. Run it by name: {@code -Dtest=LoadDrill}. */
class LoadDrill {
    private static final int USERS = 20;
    private static final int JOBS = 200;
    private static final int KILLS = 5;
    private static final int REALIZATIONS = 24;
    private static final int MOST_MILLIS = 100;

    @TempDir
    private Path folder;

    private final List<Client> clients = new ArrayList<>();
    private final List<Double> statusMillis = new ArrayList<>();

    /** A job and its watcher. A stalled one has more waiting for it than the sockets' buffers hold. */
    private static final class Client {
        final Api api;
        final SampleJob study;
        final boolean stalled;
        final String job;
        Tap tap;

        Client(Api api, SampleJob study, int number) {
            this.api = api;
            stalled = number % 10 == number / USERS;
            this.study = study.with("seed", number).size(stalled ? 600 : 150, stalled ? 600 : 150, 1);
            job = this.study.submit(api);
        }

        void watch() {
            if (tap != null) {
                tap.close();
            }
            tap = new Tap(api, job, "");
            if (!stalled) {
                tap.resume();
            }
        }
    }

    @Test
    @Timeout(3600)
    void noJobIsLostEveryChecksumMatchesAndStatusStaysQuick() throws Exception {
        Path data = folder.resolve("data");
        List<String> tokens = new ArrayList<>();
        for (int user = 0; user < USERS; user++) {
            tokens.add(Servers.addUser(data, "user" + user));
        }
        SampleJob study =
                SampleJob.of("channels", new Shape(150, 150, 1)).quick().times(REALIZATIONS);
        List<Object> serve = List.of("serve", "--port", Daemon.freePort(), "--data", data, "--fail-rate", 0.2);
        long start = System.nanoTime();
        for (int life = 0; life <= KILLS; life++) {
            try (Daemon server = new Daemon(folder, Daemon.full("1g"), serve)) {
                Api api = server.api();
                while (clients.size() < JOBS) {
                    clients.add(new Client(api.as(tokens.get(clients.size() % USERS)), study, clients.size()));
                }
                CompletableFuture<Void> watching = CompletableFuture.runAsync(() -> clients.forEach(Client::watch));
                int done = askForStatusUntil(JOBS * REALIZATIONS * (life + 1) / (KILLS + 1), watching);
                watching.join();
                if (life < KILLS) {
                    System.out.printf("Killing the server with %d realizations done%n", done);
                    assertThat(done).as("a kill must interrupt work").isLessThan(JOBS * REALIZATIONS);
                } else {
                    report((System.nanoTime() - start) / 1e9);
                    clients.forEach(LoadDrill::check);
                }
                assertThat(server.output()).doesNotContain("ERROR", "OutOfMemory");
            }
        }
        assertThat(percentile(0.99)).isLessThan(MOST_MILLIS);
    }

    private int askForStatusUntil(int realizations, Future<?> watching) throws InterruptedException {
        int[] completed = new int[JOBS];
        for (int turn = 0; !watching.isDone() || IntStream.of(completed).sum() < realizations; turn++) {
            Client client = clients.get(turn % JOBS);
            long start = System.nanoTime();
            Api.Reply reply = client.api.get("jobs/" + client.job);
            statusMillis.add((System.nanoTime() - start) / 1e6);
            assertThat(reply.expect(200).json().get("state").asText()).isIn("queued", "running", "done");
            completed[turn % JOBS] = reply.json().get("completed").asInt();
            Thread.sleep(2);
        }
        return IntStream.of(completed).sum();
    }

    private static void check(Client client) {
        List<String> expected = client.study.checksums(2);
        assertThat(client.api.checksums(client.job)).isEqualTo(expected);
        assertThat(client.tap.resume().awaitClose().sums()).isEqualTo(expected);
    }

    private double percentile(double share) {
        return statusMillis.stream().sorted().toList().get((int) Math.ceil(share * statusMillis.size()) - 1);
    }

    private void report(double seconds) {
        int restarts = clients.stream()
                .mapToInt(client -> client.api.job(client.job).get("restarts").asInt())
                .sum();
        System.out.printf("%d jobs, %d kills and %d region restarts in %.0f s%n", JOBS, KILLS, restarts, seconds);
        System.out.printf(
                "%d status requests: median %.1f ms, 99th percentile %.1f ms, longest %.0f ms%n",
                statusMillis.size(), percentile(0.5), percentile(0.99), percentile(1));
    }
}
