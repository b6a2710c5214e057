package io.terrazzo.http;

import akka.http.javadsl.model.ws.BinaryMessage;
import akka.http.javadsl.model.ws.Message;
import akka.http.javadsl.model.ws.TextMessage;
import akka.util.ByteString;
import io.terrazzo.actor.feed.Patches;
import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The next few messages of a stream. One is made only when the last has been sent, which bounds a watcher's memory. */
final class Batch {
    private final List<Message> messages = new ArrayList<>();
    private int bytes;
    private boolean last;

    void event(String type, Map<String, Object> fields) {
        Map<String, Object> event = JsonObjects.of("type", type);
        event.putAll(fields);
        String text = Json.compact(event);
        messages.add(TextMessage.create(text));
        bytes += text.length();
    }

    void notes(int realization, String json) {
        event("notes", JsonObjects.of("realization", realization, "notes", Json.parse(json)));
    }

    void patch(byte[] patch) {
        messages.add(BinaryMessage.create(ByteString.fromArrayUnsafe(patch)));
        bytes += patch.length;
    }

    void end(Object state, @Nullable String error) {
        event("end", JsonObjects.of("state", state, "error", error));
        close();
    }

    void close() {
        last = true;
    }

    boolean isFull() {
        return bytes >= Patches.MOST_BYTES;
    }

    boolean isLast() {
        return last;
    }

    List<Message> messages() {
        return messages;
    }
}
