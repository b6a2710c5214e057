package io.terrazzo.actor.schedule;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import io.terrazzo.actor.feed.Causes;
import io.terrazzo.actor.worker.WorkerReport;
import io.terrazzo.store.JobState;
import io.terrazzo.store.Result;
import io.terrazzo.store.Store;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes what happens to jobs into the store, in groups, while the workers go on. */
final class Recorder {
    private static final Logger LOG = LoggerFactory.getLogger(Recorder.class);
    private static final Duration GATHER = Duration.ofMillis(100);
    private static final Duration RETRY = Duration.ofSeconds(1);

    sealed interface Message {}

    /** Adds to what is yet to be written about a job. */
    record Note(QueuedJob job, Consumer<Unwritten> change) implements Message {}

    /** Writes without waiting for more, as when a job has nothing more to come. */
    record Flush() implements Message {}

    static final class Unwritten {
        private final Map<Long, Result.Pending> results = new LinkedHashMap<>();
        private boolean started;
        private int restarts;
        private double prepareSeconds;
        private @Nullable String failure;

        void start() {
            started = true;
        }

        void prepared(double seconds) {
            prepareSeconds = Math.max(prepareSeconds, seconds);
        }

        void restart() {
            restarts++;
        }

        void finish(WorkerReport.Finished finished) {
            results.put(finished.assignment(), finished.pending());
        }

        void fail(String cause) {
            failure = failure == null ? cause : failure;
        }
    }

    private final Store store;
    private final ActorRef<Scheduler.Message> scheduler;
    private final TimerScheduler<Message> timers;
    private final Map<QueuedJob, Unwritten> unwritten = new LinkedHashMap<>();

    private Recorder(Store store, ActorRef<Scheduler.Message> scheduler, TimerScheduler<Message> timers) {
        this.store = store;
        this.scheduler = scheduler;
        this.timers = timers;
    }

    static Behavior<Message> create(Store store, ActorRef<Scheduler.Message> scheduler) {
        return Behaviors.withTimers(timers -> Behaviors.receiveMessage(new Recorder(store, scheduler, timers)::on));
    }

    private Behavior<Message> on(Message message) {
        if (message instanceof Note note) {
            note.change().accept(unwritten.computeIfAbsent(note.job(), job -> new Unwritten()));
            flushIn(GATHER);
        } else {
            unwritten.entrySet().removeIf(entry -> flush(entry.getKey(), entry.getValue()));
        }
        return Behaviors.same();
    }

    private void flushIn(Duration delay) {
        if (!timers.isTimerActive(new Flush())) {
            timers.startSingleTimer(new Flush(), delay);
        }
    }

    /** Tells whether all is written. A failure that a full disk keeps out of the database is tried again. */
    private boolean flush(QueuedJob job, Unwritten news) {
        List<Long> assignments = new ArrayList<>(news.results.keySet());
        boolean ended = true;
        try {
            ended = write(job.id(), news) || news.failure != null;
        } catch (IOException | RuntimeException e) {
            LOG.error("job {}: cannot be stored: {}", job.id(), e.toString());
            news.fail(Causes.of(e));
        }
        news.results.values().forEach(pending -> pending.body().discard());
        news.results.clear();
        boolean written = news.failure == null || fail(job.id(), news.failure);
        job.feed.touch();
        scheduler.tell(new Scheduler.Recorded(job.id(), assignments, ended));
        return written;
    }

    /** Tells whether the job is over. */
    private boolean write(String job, Unwritten news) throws IOException {
        if (news.started) {
            store.jobs().start(job);
        }
        if (news.restarts > 0 || news.prepareSeconds > 0) {
            store.jobs().account(job, news.restarts, news.prepareSeconds);
            news.restarts = 0;
        }
        boolean recorded = !news.results.isEmpty() && store.results().record(job, List.copyOf(news.results.values()));
        boolean ended = store.jobs().isOver(job);
        if (recorded && ended) {
            LOG.info("job {}: done", job);
        }
        return ended;
    }

    private boolean fail(String job, String cause) {
        try {
            if (store.jobs().end(job, JobState.FAILED, cause)) {
                LOG.warn("job {}: failed: {}", job, cause);
            }
            return true;
        } catch (RuntimeException e) {
            LOG.error("job {}: cannot record that it failed: {}", job, e.toString());
            flushIn(RETRY);
            return false;
        }
    }
}
