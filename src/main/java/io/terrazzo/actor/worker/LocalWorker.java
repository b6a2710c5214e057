package io.terrazzo.actor.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.ActorContext;
import io.terrazzo.actor.Pools;
import io.terrazzo.actor.ServerSettings;
import io.terrazzo.actor.feed.LiveGrid;
import io.terrazzo.job.Job;
import io.terrazzo.store.JobSpec;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.function.BiFunction;

/** This machine as a worker. Its jobs are children of the actor that owns it, and only {@link #peek} is for other threads. */
public final class LocalWorker implements Worker {
    private final ActorContext<?> owner;
    private final WorkerContext machine;
    private final ExecutorService builders;
    private final JobActor.Services services;
    private final Map<String, ActorRef<JobActor.Message>> jobs = new HashMap<>();

    /**
     * Starts the pattern database.
     *
     * @param inputs reads a job's files, on the given threads
     */
    public LocalWorker(
            ActorContext<?> owner,
            WorkerContext machine,
            BiFunction<JobSpec, Executor, CompletionStage<Job>> inputs,
            Runnable onBuild) {
        this.owner = owner;
        this.machine = machine;
        // One more than can be preparing at once, since a cancelled build may be slow to notice.
        builders = Pools.fixed("builder", machine.settings().threads() + 1);
        ActorRef<PatternDatabase.Message> patterns =
                owner.spawn(PatternDatabase.create(machine.settings().memory().models(), builders), "patterns");
        services = new JobActor.Services(spec -> inputs.apply(spec, builders), patterns, builders, onBuild);
    }

    @Override
    public Capacity capacity() {
        ServerSettings settings = machine.settings();
        return new Capacity(
                settings.name(), true, settings.threads(), settings.memory().simulations());
    }

    @Override
    public void run(Assignment assignment) {
        JobSpec spec = assignment.job();
        jobs.computeIfAbsent(spec.id(), id -> owner.spawnAnonymous(JobActor.create(machine, spec, services)))
                .tell(new JobActor.Run(assignment));
    }

    @Override
    public void drop(String job) {
        ActorRef<JobActor.Message> actor = jobs.remove(job);
        if (actor != null) {
            actor.tell(new JobActor.Stop());
        }
    }

    @Override
    public CompletableFuture<LiveGrid.Frame> peek(long assignment, LiveGrid.Cursor cursor) {
        LiveGrid live = machine.live().get(assignment);
        return CompletableFuture.completedFuture(live == null ? LiveGrid.Frame.empty(cursor) : live.since(cursor));
    }

    /** Cancels all work, as its owner must before it stops: an actor that stops waits for its busy regions. */
    public void close() {
        machine.closed().set(true);
        builders.shutdownNow();
    }
}
