package io.terrazzo.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.grid.Box;
import io.terrazzo.job.Job;
import io.terrazzo.simulate.Plan;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamTest {
    private static final SampleJob STUDY = SampleJob.SMALL.size(100, 80, 1).times(5);

    @TempDir
    private static Path folder;

    private static Server server;
    private static Api api;
    private static String ended;
    private static List<String> checksums;

    @BeforeAll
    static void start() throws IOException {
        server = Servers.start(folder);
        api = new Api(server.url());
        ended = STUDY.submit(api);
        checksums = api.checksums(ended);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aWatcherWhoComesAfterTheEndGetsEverythingInOrder() {
        Tap tap = Tap.drain(api, ended, "");
        List<JsonNode> events = tap.events();

        assertThat(events.get(0).get("type").asText()).isEqualTo("job");
        assertThat(events.get(0).get("size")).hasToString("[100,80,1]");
        assertThat(events.get(0).get("categories")).hasToString("[0,1]");
        assertThat(events.get(events.size() - 1)).hasToString("{\"type\":\"end\",\"state\":\"done\",\"error\":null}");
        assertThat(tap.sums()).isEqualTo(checksums);
        assertThat(tap.patches().stream()
                        .map(patch -> patch.get("region").asInt())
                        .distinct())
                .containsExactlyInAnyOrder(0, 1, 2, 3);
    }

    @Test
    void patchesCanBeNarrowedOrLeftOutWhileAllAreAnnounced() {
        Tap narrow = Tap.drain(api, ended, "?realizations=0-1,4");
        assertThat(narrow.sums()).containsExactly(checksums.get(0), checksums.get(1), checksums.get(4));
        assertThat(narrow.events("realization")).hasSize(5);

        Tap bare = Tap.drain(api, ended, "?patches=false");
        assertThat(bare.patches()).isEmpty();
        assertThat(bare.events("realization")).hasSize(5);

        assertThat(Tap.status(api, ended, "?realizations=3-1")).isEqualTo(400);
        assertThat(api.get("jobs/" + ended + "/stream").problem(426)).contains("WebSocket");
    }

    @Test
    void aReplaySendsEachPatchThatTheMethodWrote() {
        Job job = STUDY.simulation().resolve();
        Plan plan = job.ensemble(job.prepare()).plan(3);
        List<Box> written = new ArrayList<>();
        plan.run(written::add);
        written.removeIf(Box::isEmpty);

        Tap tap = Tap.drain(api, ended, "?replay=3");
        assertThat(tap.sums()).containsExactly(checksums.get(3));
        assertThat(tap.patches().stream().map(StreamTest::box)).containsExactlyInAnyOrderElementsOf(written);
        assertThat(tap.events().get(1).at("/notes/centre")).hasSize(3);
        assertThat(Tap.status(api, ended, "?replay=5")).isEqualTo(404);
    }

    private static Box box(JsonNode patch) {
        JsonNode at = patch.get("origin");
        JsonNode size = patch.get("size");
        return new Box(
                at.get(0).asInt(),
                at.get(1).asInt(),
                at.get(2).asInt(),
                size.get(0).asInt(),
                size.get(1).asInt(),
                size.get(2).asInt());
    }

    @Test
    void aStalledWatcherHoldsUpNobodyAndCatchesUp() {
        // More than the sockets' buffers hold, in grids larger than a message may be.
        SampleJob large = SampleJob.SMALL.size(1200, 1000, 1).times(12);
        String job = large.submit(api);
        try (Tap stalled = new Tap(api, job, "")) {
            Tap eager = Tap.drain(api, job, "");
            assertThat(eager.sums()).isEqualTo(api.checksums(job));
            assertThat(stalled.events()).isEmpty();

            assertThat(stalled.resume().awaitClose().sums()).isEqualTo(eager.sums());
            assertThat(Math.max(eager.largestMessage(), stalled.largestMessage()))
                    .isLessThan(1_000_000);
        }
    }

    @Test
    void aWatcherWhoIsBehindAtTheEndAndPingsStillGetsTheTail() throws IOException, InterruptedException {
        try (Socket socket = new Socket()) {
            // So small that the end of the stream waits in the server's kernel.
            socket.setReceiveBufferSize(2048);
            socket.setSoTimeout((int) Api.PATIENCE.toMillis());
            socket.connect(
                    new InetSocketAddress(server.url().getHost(), server.url().getPort()));
            String upgrade =
                    "GET /api/v1/jobs/" + ended + "/stream HTTP/1.1\r\nHost: localhost\r\nUpgrade: websocket\r\n"
                            + "Connection: Upgrade\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: " + "A".repeat(22)
                            + "==\r\n\r\n";
            socket.getOutputStream().write(upgrade.getBytes(ISO_8859_1));
            Thread.sleep(7500); // longer than Akka would wait for the answer to its close
            byte[] ping = {(byte) 0x89, (byte) 0x80, 0, 0, 0, 0};
            socket.getOutputStream().write(ping);

            Scanner stream = new Scanner(socket.getInputStream(), ISO_8859_1);
            assertThat(stream.findWithinHorizon("\"type\":\"end\"", 0)).isNotNull();
        }
    }

    @Test
    void patchesArriveWhileARealizationIsBuiltAndCancellingEndsIt() {
        String job = SampleJob.SMALL.size(6000, 6000, 1).submit(api);
        Tap tap = new Tap(api, job, "").resume();
        Api.patiently().until(() -> !tap.patches().isEmpty());
        JsonNode cancelled =
                api.send("POST", "jobs/" + job + "/cancel").expect(200).json();

        assertThat(cancelled.get("state").asText()).isEqualTo("cancelled");
        assertThat(tap.awaitClose().events("end").get(0).get("state").asText()).isEqualTo("cancelled");
        assertThat(tap.events("notes").get(0).at("/notes/centre")).hasSize(3);
        assertThat(tap.events("realization")).isEmpty();
        Api.patiently()
                .until(() -> api.get("workers").json().at("/workers/0/running").asInt() == 0);
    }

    @Test
    void deletingAJobEndsItsStreamAndWatchersWhoLeaveAreForgotten() {
        String job = SampleJob.SMALL.endless().submit(api);
        new Tap(api, job, "").close();
        Tap tap = new Tap(api, job, "?patches=false").resume();
        Api.patiently().until(() -> api.metric("terrazzo_streams") == 1);
        api.send("DELETE", "jobs/" + job).expect(204);

        assertThat(tap.awaitClose().events("end").get(0).get("error").asText()).contains("deleted");
        Api.patiently().until(() -> api.metric("terrazzo_streams") == 0);
        Api.patiently()
                .untilAsserted(
                        () -> assertThat(folder.resolve("results").resolve(job)).doesNotExist());
    }
}
