package io.terrazzo.actor;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.DispatcherSelector;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.terrazzo.actor.Turns.Turn;
import io.terrazzo.store.Inputs;
import io.terrazzo.store.Result;
import io.terrazzo.store.Store;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Hands realizations to workers in {@link Turns}, and what comes back to the {@link Recorder}. It never waits. */
final class Scheduler extends AbstractBehavior<Scheduler.Message> {
    private static final Logger LOG = LoggerFactory.getLogger(Scheduler.class);

    interface Message {}

    record Add(Claim claim) implements Message {}

    record Remove(String claim) implements Message {}

    record Join(Seat seat) implements Message {}

    record Leave(Seat seat) implements Message {}

    record Recorded(String job, List<Long> assignments, boolean ended) implements Message {}

    record Reported(Report report) implements Message {}

    record Stop() implements Message {}

    private final Turns turns;
    private final Board board;
    private final LocalWorker local;
    private final ActorRef<Recorder.Message> recorder;
    private boolean queueChanged;

    private Scheduler(ActorContext<Message> context, Settings settings, Store store, Inputs inputs, Board board) {
        super(context);
        this.board = board;
        turns = new Turns(settings.limits().runningJobs());
        recorder = context.spawn(
                Recorder.create(store, context.getSelf()),
                "recorder",
                DispatcherSelector.fromConfig("disk-dispatcher"));
        ActorRef<Message> self = context.getSelf();
        local = new LocalWorker(
                context,
                new Node(settings, settings.attempts(), settings.failRate(), report -> self.tell(new Reported(report))),
                (spec, threads) ->
                        CompletableFuture.supplyAsync(() -> inputs.resolve(spec, store.uploads()::path), threads),
                board.modelsBuilt::increment);
        join(new Seat(local));
    }

    static Behavior<Message> create(Settings settings, Store store, Inputs inputs, Board board) {
        return Behaviors.setup(context -> new Scheduler(context, settings, store, inputs, board));
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Reported.class, reported -> then(() -> on(reported.report())))
                .onMessage(Recorded.class, recorded -> then(() -> on(recorded)))
                .onMessage(Add.class, add -> then(() -> add(add.claim())))
                .onMessage(Remove.class, remove -> then(() -> remove(remove.claim())))
                .onMessage(Join.class, join -> then(() -> join(join.seat())))
                .onMessage(Leave.class, leave -> then(() -> leave(leave.seat())))
                .onMessage(Stop.class, stop -> {
                    local.close();
                    return Behaviors.stopped();
                })
                .build();
    }

    /** Whatever happens may free a thread or bring work. */
    private Behavior<Message> then(Runnable change) {
        change.run();
        turns.assign().forEach(this::start);
        if (queueChanged) {
            List<Claim> queue = turns.queue();
            for (int place = 0; place < queue.size(); place++) {
                queue.get(place).feed.queuePlace(place + 1);
            }
            queueChanged = false;
        }
        return this;
    }

    private void start(Turn turn) {
        Claim claim = turn.claim;
        if (!claim.started && claim.replay == null) {
            LOG.info("job {}: running", claim.id());
            claim.feed.queuePlace(0);
            queueChanged = true;
            note(claim, Recorder.Unwritten::start);
        }
        claim.started = true;
        turn.seat.worker.run(new Worker.Assignment(turn.id, claim.spec, turn.index, claim.replay));
    }

    private void on(Report report) {
        Turn turn = turns.computing(report.assignment());
        if (turn == null) {
            if (report instanceof Report.Finished late) {
                late.pending().body().discard();
            }
        } else if (turn.claim.replay != null) {
            onReplay(report, turn.claim.replay);
        } else if (report instanceof Report.Started started) {
            turn.seat.prepared(turn.claim);
            turn.claim.feed.enter(turn.id, turn.index, cursor -> turn.seat.worker.peek(turn.id, cursor));
            if (started.prepareSeconds() > 0) {
                note(turn.claim, news -> news.prepared(started.prepareSeconds()));
            }
        } else if (report instanceof Report.Restarted restarted) {
            board.restarts.increment();
            turn.claim.feed.restarted(turn.index, restarted.region(), restarted.cause());
            note(turn.claim, Recorder.Unwritten::restart);
        } else if (report instanceof Report.Finished finished) {
            finish(turn, finished);
        } else if (report instanceof Report.Failed failed) {
            note(turn.claim, news -> news.fail("Realization " + turn.index + ": " + failed.cause()));
            remove(turn.claim.id());
        }
    }

    private void finish(Turn turn, Report.Finished finished) {
        Result result = finished.pending().result();
        turns.computed(turn);
        turn.claim.lastSeconds = result.seconds();
        board.finished(turn.seat, result.seconds());
        note(turn.claim, news -> news.finish(finished));
        turns.assign().forEach(this::start);
        // Either the job ends with this one, or the worker is idle until its memory is freed.
        if (turn.claim.running == 0 && (turn.claim.unassigned.isEmpty() || turn.seat.running.get() == 0)) {
            recorder.tell(new Recorder.Flush());
        }
    }

    private void onReplay(Report report, Replay replay) {
        if (report instanceof Report.Finished finished) {
            replay.end(finished.pending().result().sha256(), null);
            remove(replay.id());
        } else if (report instanceof Report.Failed failed) {
            replay.end(null, failed.cause());
            remove(replay.id());
        }
    }

    private void on(Recorded recorded) {
        recorded.assignments().forEach(turns::end);
        if (recorded.ended()) {
            remove(recorded.job());
        }
    }

    private void add(Claim claim) {
        turns.add(claim);
        queueChanged = true;
    }

    private void remove(String claim) {
        turns.remove(claim);
        board.retire(claim);
        queueChanged = true;
    }

    private void join(Seat seat) {
        turns.join(seat);
        board.join(seat);
    }

    private void leave(Seat seat) {
        turns.leave(seat);
        board.leave(seat);
    }

    private void note(Claim job, Consumer<Recorder.Unwritten> change) {
        recorder.tell(new Recorder.Note(job, change));
    }
}
