package io.terrazzo.actor.schedule;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.terrazzo.actor.ServerSettings;
import io.terrazzo.actor.feed.Replay;
import io.terrazzo.actor.schedule.FairQueue.Turn;
import io.terrazzo.actor.worker.LocalWorker;
import io.terrazzo.actor.worker.Worker;
import io.terrazzo.actor.worker.WorkerContext;
import io.terrazzo.actor.worker.WorkerReport;
import io.terrazzo.store.Result;
import io.terrazzo.store.Store;
import io.terrazzo.store.UploadReader;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands the {@link FairQueue}'s turns to workers, and what comes back to the {@link Recorder}. It never waits. */
public final class Scheduler extends AbstractBehavior<Scheduler.Message> {
    private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);

    interface Message {}

    record Add(QueuedJob queued) implements Message {}

    record Remove(String job) implements Message {}

    public record Join(WorkerLoad load) implements Message {}

    public record Leave(WorkerLoad load) implements Message {}

    record Recorded(String job, List<Long> assignments, boolean ended) implements Message {}

    public record Reported(WorkerReport report) implements Message {}

    record Stop() implements Message {}

    private final FairQueue fairQueue;
    private final SchedulerStatus status;
    private final LocalWorker local;
    private final ActorRef<Recorder.Message> recorder;
    private boolean queueChanged;

    private Scheduler(
            ActorContext<Message> context,
            ServerSettings settings,
            Store store,
            UploadReader reader,
            SchedulerStatus status) {
        super(context);
        this.status = status;
        fairQueue = new FairQueue(settings.limits().runningJobs());
        recorder = context.spawn(
                Recorder.create(store, context.getSelf()),
                "recorder",
                DispatcherSelector.fromConfig("disk-dispatcher"));
        ActorRef<Message> self = context.getSelf();
        local = new LocalWorker(
                context,
                new WorkerContext(
                        settings, settings.attempts(), settings.failRate(), report -> self.tell(new Reported(report))),
                (spec, threads) ->
                        CompletableFuture.supplyAsync(() -> reader.resolve(spec, store.uploads()::path), threads),
                status.modelsBuilt::increment);
        join(new WorkerLoad(local));
    }

    static Behavior<Message> create(ServerSettings settings, Store store, UploadReader reader, SchedulerStatus status) {
        return Behaviors.setup(context -> new Scheduler(context, settings, store, reader, status));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Reported.class, reported -> then(() -> on(reported.report())))
                .onMessage(Recorded.class, recorded -> then(() -> on(recorded)))
                .onMessage(Add.class, add -> then(() -> add(add.queued())))
                .onMessage(Remove.class, remove -> then(() -> remove(remove.job())))
                .onMessage(Join.class, join -> then(() -> join(join.load())))
                .onMessage(Leave.class, leave -> then(() -> leave(leave.load())))
                .onMessage(Stop.class, stop -> {
                    local.close();
                    return Behaviors.stopped();
                })
                .build();
    }

    /** Whatever happens may free a thread or bring work. */
    private Behavior<Message> then(Runnable change) {
        change.run();
        fairQueue.assign().forEach(this::start);
        if (queueChanged) {
            List<QueuedJob> queue = fairQueue.queue();
            for (int place = 0; place < queue.size(); place++) {
                queue.get(place).feed.queuePlace(place + 1);
            }
            queueChanged = false;
        }
        return this;
    }

    private void start(Turn turn) {
        QueuedJob queued = turn.queued;
        if (!queued.started && queued.replay == null) {
            LOG.info("job {}: running", queued.id());
            queued.feed.queuePlace(0);
            queueChanged = true;
            note(queued, Recorder.Unwritten::start);
        }
        queued.started = true;
        turn.load.worker.run(new Worker.Assignment(turn.id, queued.spec, turn.index, queued.replay));
    }

    private void on(WorkerReport report) {
        Turn turn = fairQueue.computing(report.assignment());
        if (turn == null) {
            if (report instanceof WorkerReport.Finished late) {
                late.pending().body().discard();
            }
        } else if (turn.queued.replay != null) {
            onReplay(report, turn.queued.replay);
        } else if (report instanceof WorkerReport.Started started) {
            turn.load.prepared(turn.queued);
            turn.queued.feed.enter(turn.id, turn.index, cursor -> turn.load.worker.peek(turn.id, cursor));
            if (started.prepareSeconds() > 0) {
                note(turn.queued, news -> news.prepared(started.prepareSeconds()));
            }
        } else if (report instanceof WorkerReport.Restarted restarted) {
            status.restarts.increment();
            turn.queued.feed.restarted(turn.index, restarted.region(), restarted.cause());
            note(turn.queued, Recorder.Unwritten::restart);
        } else if (report instanceof WorkerReport.Finished finished) {
            finish(turn, finished);
        } else if (report instanceof WorkerReport.Failed failed) {
            note(turn.queued, news -> news.fail("Realization " + turn.index + ": " + failed.cause()));
            remove(turn.queued.id());
        }
    }

    private void finish(Turn turn, WorkerReport.Finished finished) {
        Result result = finished.pending().result();
        fairQueue.computed(turn);
        turn.queued.lastSeconds = result.seconds();
        status.finished(turn.load, result.seconds());
        note(turn.queued, news -> news.finish(finished));
        fairQueue.assign().forEach(this::start);
        // Either the job ends with this one, or the worker is idle until its memory is freed.
        if (turn.queued.running == 0 && (turn.queued.unassigned.isEmpty() || turn.load.running.get() == 0)) {
            recorder.tell(new Recorder.Flush());
        }
    }

    private void onReplay(WorkerReport report, Replay replay) {
        if (report instanceof WorkerReport.Finished finished) {
            replay.end(finished.pending().result().sha256(), null);
            remove(replay.id());
        } else if (report instanceof WorkerReport.Failed failed) {
            replay.end(null, failed.cause());
            remove(replay.id());
        }
    }

    private void on(Recorded recorded) {
        recorded.assignments().forEach(fairQueue::end);
        if (recorded.ended()) {
            remove(recorded.job());
        }
    }

    private void add(QueuedJob queued) {
        fairQueue.add(queued);
        queueChanged = true;
    }

    private void remove(String job) {
        fairQueue.remove(job);
        status.retire(job);
        queueChanged = true;
    }

    private void join(WorkerLoad load) {
        fairQueue.join(load);
        status.join(load);
    }

    private void leave(WorkerLoad load) {
        fairQueue.leave(load);
        status.leave(load);
    }

    private void note(QueuedJob job, Consumer<Recorder.Unwritten> change) {
        recorder.tell(new Recorder.Note(job, change));
    }
}
