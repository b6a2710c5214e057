package io.terrazzo.cli;

import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.Json;
import java.net.URI;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One connection to a job's stream, whose text events are read at the caller's pace. */
final class EventSocket implements AutoCloseable {
    /** The server speaks every 15 s, so this much silence means that the connection is lost. */
    private static final int SILENT_SECONDS = 60;

    private static final int READ_AHEAD = 256;

    private final BlockingQueue<Optional<String>> events = new LinkedBlockingQueue<>();
    private final @Nullable WebSocket socket;

    EventSocket(WebSocket.Builder builder, URI stream) {
        socket = open(builder, URI.create(stream.toString().replaceFirst("^http", "ws")));
    }

    private @Nullable WebSocket open(WebSocket.Builder builder, URI stream) {
        try {
            return builder.buildAsync(stream, new Fragments()).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof WebSocketHandshakeException refused) {
                int status = refused.getResponse().statusCode();
                if (status != 429 && status < 500) {
                    throw new InputException(
                            "The stream was refused with " + status
                                    + "; a proxy in front of the server must pass WebSockets on.",
                            e);
                }
            }
            return null;
        }
    }

    /** Null once the connection is lost. */
    @Nullable
    Map<String, Object> next() {
        try {
            Optional<String> event = socket == null ? null : events.poll(SILENT_SECONDS, TimeUnit.SECONDS);
            if (socket == null || event == null || event.isEmpty()) {
                return null;
            }
            socket.request(1);
            return Json.parse(event.get());
        } catch (InterruptedException e) {
            throw ServerClient.interrupted();
        }
    }

    @Override
    public void close() {
        if (socket != null) {
            socket.abort();
        }
    }

    private final class Fragments implements WebSocket.Listener {
        private final StringBuilder text = new StringBuilder();

        @Override
        public void onOpen(WebSocket opened) {
            opened.request(READ_AHEAD);
        }

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence fragment, boolean last) {
            text.append(fragment);
            if (last) {
                events.add(Optional.of(text.toString()));
                text.setLength(0);
            } else {
                from.request(1);
            }
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
            events.add(Optional.empty());
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            events.add(Optional.empty());
        }
    }
}
