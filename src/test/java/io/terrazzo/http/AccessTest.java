package io.terrazzo.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import akka.http.javadsl.model.HttpRequest;
import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.store.Store;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Each access rule, against a real process whose users are managed from outside it. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class AccessTest {
    private static final List<String> SECRETS = new ArrayList<>();

    @TempDir
    private static Path folder;

    private static Path data;
    private static Daemon server;
    private static Api nobody;

    @BeforeAll
    static void start() throws IOException {
        data = folder.resolve("data");
        server = new Daemon(folder, "serve", "--port", 0, "--data", data);
        nobody = server.api();
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static Api user(String name) throws IOException {
        String token = Servers.addUser(data, name);
        SECRETS.add(token);
        return nobody.as(token);
    }

    @Test
    @Order(1)
    void anOpenServerIsOpenToThisMachineAloneAndClosesWithItsFirstUser() throws IOException {
        String job = SampleJob.SMALL.submit(nobody);
        nobody.with("Origin", nobody.url().toString()).get("jobs").expect(200);
        for (String origin : List.of("https://elsewhere.example", "http://127.0.0.1:1", "null")) {
            nobody.with("Origin", origin)
                    .send("POST", "jobs/" + job + "/cancel")
                    .problem(403);
            assertThat(Tap.status(nobody.with("Origin", origin), job, "")).isEqualTo(403);
        }
        nobody.with("Sec-Fetch-Site", "cross-site").get("jobs").problem(403);
        nobody.with("Sec-Fetch-Site", "cross-site").get("/").expect(200);
        for (String host : List.of("rebound.example", "localhost.example", "127.0.0.1.example")) {
            assertThat(nobody.raw("GET /api/v1/jobs HTTP/1.1\r\nHost: " + host)).isEqualTo(403);
        }
        assertThat(nobody.raw("GET /api/v1/jobs HTTP/1.1\r\nHost: [::1]:8080")).isEqualTo(200);
        nobody.with("X-Forwarded-For", "192.0.2.1").get("jobs").problem(401);

        Api first = user("first");
        nobody.get("jobs/" + job).problem(401);
        first.get("jobs/" + job).problem(404);
        try (Store store = Store.administer(data)) {
            store.users().adopt("first");
        }
        assertThat(first.checksums(job)).hasSize(1);
    }

    @Test
    void everyRouteNeedsATokenAndHidesWhatIsAnothers() throws IOException {
        Api ana = user("ana");
        Api ben = user("ben");
        String job = SampleJob.SMALL.submit(ana);
        String file = ana.awaitEnd(job).at("/document/image").asText();
        List<String> open = new ArrayList<>();
        for (Map.Entry<String, JsonNode> route :
                ana.get("openapi.json").json().get("paths").properties()) {
            String path =
                    route.getKey().replace("{job}", job).replace("{file}", file).replace("{index}", "0");
            for (Map.Entry<String, JsonNode> operation : route.getValue().properties()) {
                String method = operation.getKey().toUpperCase(Locale.ROOT);
                if (nobody.send(method, path).status() != 401
                        || nobody.as("tz_0").send(method, path).status() != 401) {
                    open.add(method + " " + path);
                }
                if (!path.equals(route.getKey())) {
                    ben.send(method, path).problem(404);
                }
            }
        }
        assertThat(open).containsExactlyInAnyOrder("GET /healthz", "GET /api/v1/session", "DELETE /api/v1/session");
        assertThat(Tap.status(nobody, job, "")).isEqualTo(401);
        assertThat(Tap.status(ben, job, "")).isEqualTo(404);
        ben.post("jobs", Map.of("image", file)).problem(404);
        assertThat(ben.get("jobs").json().get("jobs")).isEmpty();
        assertThat(ben.get("files").json().get("files")).isEmpty();
        assertThat(ana.checksums(job)).hasSize(1);
        nobody.get("/").expect(200);
    }

    @Test
    void aBrowserTradesItsTokenForACookieUntilItSignsOut() throws IOException {
        Api cy = user("cy");
        String job = SampleJob.SMALL.submit(cy);
        Api browser = signIn(cy);

        assertThat(browser.get("session").json().get("user").asText()).isEqualTo("cy");
        assertThat(Tap.drain(browser, job, "").sums()).hasSize(1);
        browser.with("Origin", "http://127.0.0.1:1")
                .send("DELETE", "jobs/" + job)
                .problem(403);
        browser.send("POST", "session").problem(401);
        browser.send("DELETE", "session").expect(204);
        assertThat(browser.get("session").json().get("signedIn").asBoolean()).isFalse();
    }

    private static Api signIn(Api user) {
        String cookie = user.send("POST", "session").expect(200).header("Set-Cookie");
        assertThat(cookie).contains("HttpOnly", "SameSite=Strict");
        SECRETS.add(cookie.substring(cookie.indexOf('=') + 1, cookie.indexOf(';')));
        return nobody.with("Cookie", "other=1; " + cookie.substring(0, cookie.indexOf(';')));
    }

    @Test
    void revokingEndsTokenSessionsAndStreamsAndRemovingEndsJobs() throws IOException {
        Api dee = user("dee");
        Api browser = signIn(dee);
        String job = SampleJob.SMALL.endless().submit(dee);
        Tap tap = new Tap(dee, job, "?patches=false").resume();
        try (Store store = Store.administer(data)) {
            store.users().revoke("dee");
            dee.get("jobs").problem(401);
            browser.get("jobs").problem(401);
            assertThat(tap.awaitClose().events("end")).isEmpty();

            user("dee").awaitJob(job, running -> running.get("completed").asInt() > 0);
            store.removeUser("dee");
        }
        Api eve = user("eve");
        Api.patiently().until(() -> eve.metric("terrazzo_jobs{state=\"running\"}") == 0);
        assertThat(data.resolve("results").resolve(job)).doesNotExist();
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void noTokenIsLoggedOrStored() throws IOException {
        Api fay = user("fay");
        String token = SECRETS.get(SECRETS.size() - 1);
        signIn(fay);
        nobody.raw("GET /api/v1/jobs HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + token + " \"(");
        nobody.raw("GET /api/v1/jobs?token=" + token + "%zz HTTP/1.1\r\nHost: localhost");
        assertThat(server.terminate()).isIn(0, 143);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(SECRETS).as(file.toString()).noneMatch(Files.readString(file, ISO_8859_1)::contains);
            }
        }
    }

    @Test
    void aServerWithAPublicNameIsClosedEvenWithoutUsers() throws IOException {
        try (Server proxied = Servers.start(folder.resolve("proxied"), "hosts", List.of("terrazzo.example"))) {
            Api api = new Api(proxied.url());
            api.get("jobs").problem(401);
            assertThat(api.raw("GET /healthz HTTP/1.1\r\nHost: terrazzo.example"))
                    .isEqualTo(200);
            assertThat(api.raw("GET /healthz HTTP/1.1\r\nHost: other.example")).isEqualTo(403);
        }
    }

    @Test
    void offLoopbackAServerIsClosedEvenWithoutUsers() throws IOException {
        Path other = folder.resolve("public");
        try (Store store = Store.administer(other)) {
            Guard guard = new Guard(store.users(), Servers.settings(other).http(), false);
            assertThat(guard.identify(HttpRequest.GET("http://localhost/"))).isEmpty();
        }
    }
}
