package io.terrazzo.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.grid.Shape;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    private static final String HEALTH = "GET /healthz HTTP/1.1\r\nHost: localhost";

    @TempDir
    private Path data;

    @Test
    void sizesPastALimitAreRefusedByItsName() throws IOException {
        try (Server server = Servers.start(
                data,
                "limits.upload",
                "20KiB",
                "limits.decoded-cells",
                5000,
                "limits.cells",
                10_000,
                "limits.realizations",
                50,
                "limits.storage",
                "60KiB")) {
            Api api = new Api(server.url());
            assertThat(api.post("files", new byte[3_000_000]).problem(413)).contains("20.0 KiB", "limits.upload");
            api.send("POST", "files", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(new byte[300_000])))
                    .problem(413);
            assertThat(api.raw("POST /api/v1/files HTTP/1.1\r\nHost: localhost\r\nContent-Length: 900000000000"))
                    .isEqualTo(413);
            api.post("jobs", Map.of("image", "x".repeat(200_000))).problem(413);
            assertThat(api.post(
                                    "files",
                                    SampleJob.of("lenses", new Shape(100, 100, 1))
                                            .npy())
                            .problem(422))
                    .containsPattern("5,?000");

            assertThat(refusal(api, SampleJob.SMALL.size(101, 100, 1))).contains("limits.cells");
            assertThat(refusal(api, SampleJob.SMALL.times(51))).contains("limits.realizations");
            assertThat(refusal(api, SampleJob.SMALL.times(50))).contains("limits.storage");
            String job = SampleJob.SMALL.times(8).submit(api);
            assertThat(api.post("files", new byte[15_000]).problem(413)).contains("limits.storage");
            api.send("DELETE", "jobs/" + job).expect(204);
            api.post("files?inspect=false", new byte[15_000]).expect(201);
            assertThat(data.resolve("scratch")).isEmptyDirectory();
        }
    }

    @Test
    void aGridTooLargeForTheHeapIsRefusedBeforeWorkStarts() throws IOException {
        double share = 50e6 / (double) Runtime.getRuntime().maxMemory();
        try (Server server = Servers.start(data, "memory.simulations", share)) {
            Api api = new Api(server.url());
            assertThat(refusal(api, SampleJob.SMALL.size(30_000, 30_000, 1))).contains("heap");
            assertThat(refusal(api, SampleJob.of("field", new Shape(48, 48, 1)).size(5000, 5000, 1)))
                    .contains("heap");
            assertThat(api.get("jobs").json().get("jobs")).isEmpty();
        }
    }

    private static String refusal(Api api, SampleJob study) {
        return api.post("jobs", study.document(api)).problem(422);
    }

    @Test
    void tooManyJobsOrStreamsWaitForTheirUserAlone() throws IOException {
        try (Server server = Servers.start(data, "threads", 0, "limits.queued-jobs", 2, "limits.streams-per-user", 1)) {
            Api ana = new Api(server.url()).as(Servers.addUser(data, "ana"));
            Api ben = ana.as(Servers.addUser(data, "ben"));
            String first = SampleJob.SMALL.submit(ana);
            String second = SampleJob.SMALL.submit(ana);
            Api.Reply third = ana.post("jobs", SampleJob.SMALL.document(ana));
            assertThat(third.problem(429)).contains("limits.queued-jobs");
            assertThat(third.header("Retry-After")).isNotEmpty();

            String bens = SampleJob.SMALL.submit(ben);
            ana.awaitJob(second, job -> job.get("queuePlace").asInt() == 3);
            assertThat(ben.job(bens).get("queuePlace").asInt()).isEqualTo(2);
            try (Tap tap = new Tap(ana, first, "").resume()) {
                Api.patiently().until(() -> !tap.events().isEmpty());
                assertThat(Tap.status(ana, second, "")).isEqualTo(429);
                assertThat(Tap.status(ben, bens, "")).isEqualTo(101);
            }
            ana.send("POST", "jobs/" + first + "/cancel").expect(200);
            SampleJob.SMALL.submit(ana);
        }
    }

    @Test
    void floodsOfRequestsAndConnectionsGet429() throws IOException {
        try (Server server = Servers.start(data, "limits.requests-per-second", 1, "limits.connections", 2)) {
            Api api = new Api(server.url());
            assertThat(Stream.generate(() -> api.get("jobs").status()).limit(100))
                    .startsWith(200)
                    .contains(429);
            api.get("/healthz").expect(200);
            try (Socket one = new Socket(server.url().getHost(), server.url().getPort());
                    Socket two = new Socket(one.getInetAddress(), one.getPort())) {
                assertThat(two.isConnected()).isTrue();
                Api.patiently().ignoreExceptions().until(() -> api.raw(HEALTH) == 429);
            }
            Api.patiently().ignoreExceptions().until(() -> api.raw(HEALTH) == 200);
        }
    }

    @Test
    void aSmallJobDoesNotWaitBehindAnotherUsersLargeOnes() throws IOException {
        try (Server server = Servers.start(data, "threads", 1)) {
            Api ana = new Api(server.url()).as(Servers.addUser(data, "ana"));
            Api ben = ana.as(Servers.addUser(data, "ben"));
            String large = SampleJob.SMALL.endless().submit(ana);
            SampleJob.SMALL.endless().submit(ana);
            ana.awaitJob(large, job -> job.get("completed").asInt() > 0);

            assertThat(ben.checksums(SampleJob.SMALL.times(3).submit(ben))).hasSize(3);
            assertThat(ana.job(large).get("state").asText()).isEqualTo("running");
        }
    }

    @Test
    void oldJobsExpire() throws IOException {
        try (Server server = Servers.start(data, "retention", "200ms")) {
            Api api = new Api(server.url());
            // The upload itself may expire before it is used.
            JsonNode job = Api.patiently()
                    .until(() -> api.post("jobs", SampleJob.SMALL.document(api)), reply -> reply.status() == 202)
                    .json();
            Api.patiently()
                    .until(() -> api.get("jobs/" + job.get("id").asText()).status() == 404);
            Api.patiently()
                    .untilAsserted(() -> assertThat(data.resolve("files")).isEmptyDirectory());
            assertThat(data.resolve("results")).isEmptyDirectory();
        }
    }
}
