package io.terrazzo.http;

import akka.actor.typed.ActorSystem;
import akka.http.javadsl.ConnectionContext;
import akka.http.javadsl.Http;
import akka.http.javadsl.IncomingConnection;
import akka.http.javadsl.ServerBinding;
import akka.http.javadsl.ServerBuilder;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.headers.Connection;
import akka.stream.javadsl.Flow;
import akka.stream.javadsl.Sink;
import io.micrometer.core.instrument.Gauge;
import io.terrazzo.actor.ServerSettings;
import io.terrazzo.grid.InputException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;

/** Accepts connections, and answers those past the limit with 429 rather than leave them waiting. */
final class Listener {
    private static final Duration TIME_TO_BE_REFUSED = Duration.ofSeconds(2);

    private final Router router;
    private final int limit;
    private final AtomicInteger connections = new AtomicInteger();

    private Listener(Router router, int limit) {
        this.router = router;
        this.limit = limit;
        Gauge.builder("terrazzo.connections", connections::get).register(router.meters());
    }

    static ServerBinding bind(ActorSystem<?> system, ServerSettings settings, InetAddress address, Router router) {
        ServerSettings.Listener at = settings.http();
        ServerBuilder builder = Http.get(system).newServerAt(address.getHostAddress(), at.port());
        if (isSecure(at)) {
            builder = builder.enableHttps(
                    ConnectionContext.httpsServer(Pem.context(Path.of(at.certificate()), Path.of(at.key()))));
        }
        Listener listener = new Listener(router, settings.limits().connections());
        try {
            return builder.connectionSource()
                    .to(Sink.foreach(listener::accept))
                    .run(router.streams())
                    .toCompletableFuture()
                    .join();
        } catch (CompletionException e) {
            String cause = String.valueOf(e.getMessage()).replaceFirst("(?s).*Exception: (\\[.*] )?", "");
            throw new InputException(
                    "Cannot listen on " + at.host() + ":" + at.port() + " (" + cause
                            + "); choose another --port or --host.",
                    e);
        }
    }

    static boolean isSecure(ServerSettings.Listener at) {
        return !at.certificate().isEmpty() || !at.key().isEmpty();
    }

    private void accept(IncomingConnection connection) {
        InetAddress client = connection.remoteAddress().getAddress();
        Flow<HttpRequest, HttpRequest, ?> requests = Flow.of(HttpRequest.class)
                .watchTermination(
                        (unused, ended) -> ended.whenComplete((done, error) -> connections.decrementAndGet()));
        Flow<HttpRequest, HttpResponse, ?> handler = connections.incrementAndGet() <= limit
                ? requests.mapAsync(1, request -> router.answer(request, client))
                : requests.takeWithin(TIME_TO_BE_REFUSED).map(request -> refusal());
        connection.handleWith(handler, router.streams());
    }

    private HttpResponse refusal() {
        return Problem.tooMany("More than " + limit + " connections are open (limits.connections).")
                .response()
                .addHeader(Connection.create("close"));
    }
}
