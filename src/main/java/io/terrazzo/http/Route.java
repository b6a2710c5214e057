package io.terrazzo.http;

import akka.http.javadsl.model.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * One operation of the API. Handlers run on threads that may wait for the database, but not for anything slow.
 *
 * @param path as OpenAPI writes it, with {@code {name}} for a segment that varies
 * @param open whether it needs no token
 */
record Route(String method, String path, boolean open, Handler<Call, CompletionStage<HttpResponse>> handler) {
    static final String API = "/api/v1";

    static Route quick(String method, String path, Handler<Call, HttpResponse> handler) {
        return slow(method, path, call -> CompletableFuture.completedFuture(handler.handle(call)));
    }

    static Route slow(String method, String path, Handler<Call, CompletionStage<HttpResponse>> handler) {
        return new Route(method, path, false, handler);
    }

    Route withoutToken() {
        return new Route(method, path, true, handler);
    }

    /** The values of the segments that vary, if this route's path is the one asked for. */
    Optional<Map<String, String>> match(List<String> segments) {
        String[] pattern = path.substring(1).split("/", -1);
        if (pattern.length != segments.size()) {
            return Optional.empty();
        }
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < pattern.length; i++) {
            if (pattern[i].startsWith("{")) {
                values.put(pattern[i].substring(1, pattern[i].length() - 1), segments.get(i));
            } else if (!pattern[i].equals(segments.get(i))) {
                return Optional.empty();
            }
        }
        return Optional.of(values);
    }
}
