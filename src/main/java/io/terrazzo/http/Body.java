package io.terrazzo.http;

import akka.Done;
import akka.http.javadsl.model.HttpEntity;
import akka.http.javadsl.model.HttpRequest;
import akka.stream.ActorAttributes;
import akka.stream.Materializer;
import akka.stream.javadsl.Sink;
import akka.util.ByteString;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A request's body. It is read as it arrives, so a slow sender holds no thread. */
final class Body {
    /** A job document travels to a worker in one message of the cluster. */
    private static final int MOST_JSON_BYTES = 128 << 10;

    private static final int DRAIN_MILLIS = 1000;

    private final HttpRequest request;
    private final Materializer streams;
    private @Nullable CompletionStage<Done> consumed;

    Body(HttpRequest request, Materializer streams) {
        this.request = request;
        this.streams = streams;
    }

    CompletionStage<Map<String, Object>> json() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        return copyTo(bytes, MOST_JSON_BYTES, "A JSON body may have up to 128 KiB; upload data as files.")
                .thenApply(done -> {
                    try {
                        return Json.parse(bytes.toByteArray());
                    } catch (InputException e) {
                        throw new Problem(400, String.valueOf(e.getMessage()));
                    }
                });
    }

    /** Fails with 413 as soon as the body is known to pass the limit. */
    synchronized CompletionStage<Done> copyTo(OutputStream out, long limit, String refusal) {
        if (request.entity().getContentLengthOption().orElse(0) > limit) {
            return CompletableFuture.failedFuture(new Problem(413, refusal));
        }
        CompletableFuture<Done> copied = new CompletableFuture<>();
        long[] room = {limit};
        // The stream runs on after a failure: cancelling it would cut the connection before the answer.
        Sink<ByteString, CompletionStage<Done>> copy = Sink.foreach(bytes -> {
            room[0] -= bytes.size();
            try {
                if (room[0] < 0) {
                    copied.completeExceptionally(new Problem(413, refusal));
                } else if (!copied.isDone()) {
                    out.write(bytes.toArrayUnsafe());
                }
            } catch (IOException e) {
                copied.completeExceptionally(e);
            }
        });
        consumed = request.entity()
                .getDataBytes()
                .runWith(copy.withAttributes(ActorAttributes.dispatcher("disk-dispatcher")), streams)
                .whenComplete((done, error) -> {
                    if (error == null) {
                        copied.complete(done);
                    } else {
                        copied.completeExceptionally(new Problem(400, "The body was cut short; send it again."));
                    }
                });
        return copied;
    }

    /** Waits a moment for the rest of a body that is not wanted, since many clients cannot read an answer before then. */
    synchronized CompletionStage<?> drain() {
        boolean unsent = consumed == null && request.getHeader("Expect").isPresent();
        if (unsent || request.entity() instanceof HttpEntity.Strict) {
            return CompletableFuture.completedFuture(Done.done());
        }
        CompletionStage<Done> rest =
                consumed == null ? request.discardEntityBytes(streams).completionStage() : consumed;
        return rest.handle((done, error) -> Done.done())
                .toCompletableFuture()
                .completeOnTimeout(Done.done(), DRAIN_MILLIS, TimeUnit.MILLISECONDS);
    }
}
