package io.terrazzo.http;

import io.terrazzo.actor.feed.Feed;
import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.store.JobState;
import io.terrazzo.store.Result;
import io.terrazzo.store.StoredJob;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Jobs and realizations as JSON, alike in answers and in the stream. */
final class Views {
    /** The part of a job's summary that holds its run.json, without the realizations. */
    static final String RECORD = "record";

    private Views() {}

    static Map<String, Object> job(StoredJob job, @Nullable Feed feed) {
        Map<String, Object> json = JsonObjects.of("id", job.id());
        json.putAll(progress(job, feed));
        json.put("error", job.error());
        json.put("created", job.created());
        json.put("finished", job.finished());
        json.put("prepareSeconds", job.prepareSeconds());
        json.putAll(Json.parse(job.summary()));
        json.remove(RECORD);
        json.putAll(JsonObjects.of(
                "categories", json.get("categories"),
                "document", Json.parse(job.document()),
                "request", Json.parse(job.request())));
        return json;
    }

    static Map<String, Object> progress(StoredJob job, @Nullable Feed feed) {
        int place = Math.max(1, feed == null ? 0 : feed.queuePlace());
        return JsonObjects.of(
                "state", job.state(),
                "realizations", job.realizations(),
                "completed", job.completed(),
                "restarts", job.restarts(),
                "nodes", job.nodes(),
                "queuePlace", job.state() == JobState.QUEUED ? Integer.valueOf(place) : null,
                "started", job.started());
    }

    static Map<String, Object> realization(Result result) {
        return JsonObjects.of(
                "realization", result.index(),
                "sha256", result.sha256(),
                "seconds", result.seconds(),
                "node", result.node(),
                "notes", Json.parse(result.notes()));
    }
}
