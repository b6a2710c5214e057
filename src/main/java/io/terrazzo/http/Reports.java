package io.terrazzo.http;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.headers.RawHeader;
import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.terrazzo.actor.Pools;
import io.terrazzo.analysis.Analysis;
import io.terrazzo.analysis.Realizations;
import io.terrazzo.analysis.report.HtmlReport;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.Json;
import io.terrazzo.job.Job;
import io.terrazzo.job.output.Exports;
import io.terrazzo.store.GridCodec;
import io.terrazzo.store.Result;
import io.terrazzo.store.StoredJob;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;

/** The analysis of a job's ensemble. Reports are made one at a time on a thread of their own, and the latest are kept. */
final class Reports implements AutoCloseable {
    private static final int BYTES_A_CELL = 40;
    private static final int KEPT_BYTES = 16 << 20;
    private static final int MOST_WAITING_EACH = 2;

    private final Backend backend;
    private final ExecutorService thread = Pools.fixed("reports", 1);
    private final Tally waiting = new Tally();
    private final AsyncCache<Key, Report> reports = Caffeine.newBuilder()
            .maximumWeight(KEPT_BYTES)
            .<Key, Report>weigher((key, report) -> report.html().length + report.json().length)
            .buildAsync();

    private record Key(String job, int count) {}

    private record Report(byte[] html, byte[] json) {}

    Reports(Backend backend) {
        this.backend = backend;
    }

    Route route() {
        return Route.slow("GET", Route.API + "/jobs/{job}/report", this::answer);
    }

    private CompletionStage<HttpResponse> answer(Call call) {
        StoredJob job = backend.job(call);
        String format = call.query("format").orElse("html");
        if (!format.equals("html") && !format.equals("json")) {
            throw InputException.in("format", "A report's format is html or json.");
        }
        if (job.completed() == 0) {
            throw new Problem(409, "No realization is done yet, so there is nothing to analyze.");
        }
        long most = backend.settings().memory().requests() / BYTES_A_CELL;
        if (GridCodec.shape(Json.parse(job.summary())).cells() > most) {
            throw new InputException("This server analyzes grids of up to " + most
                    + " cells; download the job and run 'terrazzo analyze' on it.");
        }
        int count = Math.min(job.completed(), call.limit());
        return reports.get(new Key(job.id(), count), (key, unused) -> start(job, count))
                .thenApply(report -> format.equals("json")
                        ? Responses.bytes("application/json", report.json())
                        : Responses.bytes("text/html; charset=UTF-8", report.html())
                                .addHeader(RawHeader.create(Responses.POLICY, HtmlReport.CONTENT_SECURITY_POLICY)));
    }

    private CompletableFuture<Report> start(StoredJob job, int count) {
        if (waiting.of(job.owner()) >= MOST_WAITING_EACH) {
            throw Problem.tooMany("Two of your reports are being made; ask again when one is done.");
        }
        waiting.add(job.owner(), 1);
        return CompletableFuture.supplyAsync(() -> analyze(job, count), thread)
                .whenComplete((report, error) -> waiting.add(job.owner(), -1));
    }

    private Report analyze(StoredJob stored, int count) {
        Job job = backend.resolved(stored);
        List<Result.Stored> first = backend.store().results().from(stored.id(), 0, count);
        String name = job.document().method() + (count < stored.completed() ? " (first " + count + ")" : "");
        Realizations ensemble = Realizations.of(name, first.size(), i -> grid(first.get(i)))
                .withLabels(i ->
                        "realization-" + Exports.number(first.get(i).result().index()))
                .withHard(job.site().hard());
        Analysis analysis = Analysis.of(job.image(), List.of(ensemble), Analysis.Options.DEFAULT);
        return new Report(
                analysis.html().getBytes(StandardCharsets.UTF_8),
                analysis.toJson().toString().getBytes(StandardCharsets.UTF_8));
    }

    private Grid grid(Result.Stored stored) {
        try {
            return backend.store().results().load(stored).grid();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        thread.shutdownNow();
    }
}
