package io.terrazzo.cli;

import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.job.JobDocument;
import io.terrazzo.job.Realization;
import io.terrazzo.store.GridCodec;
import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.net.http.WebSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A server's API from the command line. Once the server has answered, the client waits out a restart of it. */
final class ServerClient {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration PAUSE = Duration.ofMillis(500);
    private static final Set<Integer> WORTH_RETRYING = Set.of(429, 502, 503, 504);
    private static final int MOST_PROBLEM_BYTES = 1 << 16;

    private final String base;
    private final @Nullable String token;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private volatile boolean reached;

    interface Reader<T> {
        T read(InputStream body) throws IOException;
    }

    /** With no token, it uses $TERRAZZO_TOKEN if that is set. */
    ServerClient(String url, @Nullable String token) {
        base = checked(url);
        String given = token == null ? System.getenv("TERRAZZO_TOKEN") : token;
        this.token = given == null || given.isBlank() ? null : given.strip();
        if (this.token != null && !this.token.matches("[!-~]+")) {
            throw new InputException("--token is not a token; copy the line that 'terrazzo user add' printed.");
        }
    }

    private static String checked(String url) {
        String whole = (url.contains("://") ? url : "http://" + url).replaceFirst("/*(#.*)?$", "");
        String remedy = "--server " + url + " is not a server's URL; write it as http://127.0.0.1:8080.";
        try {
            URI parsed = new URI(whole);
            if (parsed.getHost() == null
                    || parsed.getPort() > 65_535
                    || !Set.of("http", "https").contains(parsed.getScheme())) {
                throw new InputException(remedy);
            }
            return whole;
        } catch (URISyntaxException e) {
            throw new InputException(remedy, e);
        }
    }

    /** Returns the file's id. The server reads the file only for a job, which knows the most about how to. */
    String upload(Path file) {
        String path = "/files?inspect=false&name=" + encode(String.valueOf(file.getFileName()));
        try {
            return JsonObjects.text(post(path, BodyPublishers.ofFile(file)), "id");
        } catch (FileNotFoundException e) {
            throw new InputException(file + ": There is no such file.", e);
        }
    }

    /** Returns the job's id. */
    String submit(JobDocument document) {
        return JsonObjects.text(post("/jobs", document.toMap()), "id");
    }

    Map<String, Object> job(String id) {
        return get(jobPath(id));
    }

    Map<String, Object> cancel(String id) {
        return post(jobPath(id) + "/cancel", BodyPublishers.noBody());
    }

    Realization realization(String id, int index) {
        return download(jobPath(id) + "/realizations/" + index + "?format=cells", body -> {
            Realization realization = GridCodec.read(new BufferedInputStream(body));
            if (!realization.grid().sha256().equals(realization.sha256())) {
                throw new IOException("realization " + index + " was damaged on its way");
            }
            return realization;
        });
    }

    /** Follows a job's text events, with each {@code realization} once, and returns the {@code end}. */
    Map<String, Object> watch(String id, Consumer<Map<String, Object>> listener) {
        BitSet seen = new BitSet();
        while (true) {
            // This waits for a server that is down, and says why a stream would be refused.
            job(id);
            try (EventSocket socket = new EventSocket(socketBuilder(), uri(jobPath(id) + "/stream?patches=false"))) {
                for (Map<String, Object> event = socket.next(); event != null; event = socket.next()) {
                    String type = JsonObjects.text(event, "type");
                    if (type.equals("end")) {
                        return event;
                    }
                    if (!type.equals("realization")) {
                        listener.accept(event);
                    } else if (!seen.get(JsonObjects.integer(event, "realization"))) {
                        seen.set(JsonObjects.integer(event, "realization"));
                        listener.accept(event);
                    }
                }
            }
            pause();
        }
    }

    static String jobPath(String id) {
        return "/jobs/" + encode(id);
    }

    Map<String, Object> get(String path) {
        return download(path, ServerClient::json);
    }

    <T> T download(String path, Reader<T> reader) {
        return send(request(path).build(), reader);
    }

    void delete(String path) {
        send(request(path).DELETE().build(), InputStream::readAllBytes);
    }

    Map<String, Object> post(String path, Map<String, Object> json) {
        return post(path, BodyPublishers.ofString(Json.compact(json)));
    }

    private Map<String, Object> post(String path, BodyPublisher body) {
        HttpRequest request = request(path)
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .POST(body)
                .build();
        return send(request, ServerClient::json);
    }

    private <T> T send(HttpRequest request, Reader<T> reader) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            boolean patient = System.nanoTime() < deadline;
            try {
                HttpResponse<InputStream> response = http.send(request, BodyHandlers.ofInputStream());
                reached = true;
                try (InputStream body = response.body()) {
                    if (response.statusCode() < 300) {
                        return reader.read(body);
                    }
                    if (!patient || !WORTH_RETRYING.contains(response.statusCode())) {
                        throw refusal(response.statusCode(), body);
                    }
                }
            } catch (IOException e) {
                if (!reached) {
                    throw new InputException("Cannot reach " + base + " (" + e + "); check --server.", e);
                }
                if (!patient) {
                    throw new UncheckedIOException("The server at " + base + " no longer answers: " + e, e);
                }
            } catch (InterruptedException e) {
                throw interrupted();
            }
            pause();
        }
    }

    private RuntimeException refusal(int status, InputStream body) throws IOException {
        String text = new String(body.readNBytes(MOST_PROBLEM_BYTES), StandardCharsets.UTF_8);
        Object detail = text.startsWith("{") ? Json.parse(text).get("detail") : null;
        String message = detail == null ? base + " answered " + status + "; check --server." : detail.toString();
        if (status >= 500) {
            return new UncheckedIOException(message, new IOException(message));
        }
        return new InputException(status == 401 ? message + " Pass it as --token or $TERRAZZO_TOKEN." : message);
    }

    private static Map<String, Object> json(InputStream body) throws IOException {
        return Json.parse(body.readAllBytes());
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(uri(path));
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    private WebSocket.Builder socketBuilder() {
        WebSocket.Builder socket = http.newWebSocketBuilder().connectTimeout(Duration.ofSeconds(30));
        return token == null ? socket : socket.header("Authorization", "Bearer " + token);
    }

    private URI uri(String path) {
        return URI.create(base + "/api/v1" + path);
    }

    static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private static void pause() {
        try {
            Thread.sleep(PAUSE.toMillis());
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    static CancellationException interrupted() {
        Thread.currentThread().interrupt();
        return new CancellationException("Interrupted");
    }
}
