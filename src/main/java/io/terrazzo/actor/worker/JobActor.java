package io.terrazzo.actor.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import io.terrazzo.actor.feed.Causes;
import io.terrazzo.actor.worker.RealizationActor.Recipe;
import io.terrazzo.actor.worker.Worker.Assignment;
import io.terrazzo.job.Ensemble;
import io.terrazzo.job.Job;
import io.terrazzo.job.Realization;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Plan;
import io.terrazzo.store.JobSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A job on one machine: it reads the inputs, asks for the model, and starts each realization that it is assigned. */
final class JobActor extends AbstractBehavior<JobActor.Message> {
    private static final Logger LOG = LoggerFactory.getLogger(JobActor.class);

    sealed interface Message {}

    record Run(Assignment assignment) implements Message {}

    record Stop() implements Message {}

    private record Prepared(
            @Nullable Recipe recipe, @Nullable Throwable error) implements Message {}

    /**
     * What a job needs from its machine.
     *
     * @param inputs reads a job's files, fetching them first if need be
     * @param builders for long work that is not a task
     * @param onBuild told of each model that is built
     */
    record Services(
            Function<JobSpec, CompletionStage<Job>> inputs,
            ActorRef<PatternDatabase.Message> patterns,
            Executor builders,
            Runnable onBuild) {}

    private final WorkerContext machine;
    private final JobSpec spec;
    private final long created = System.nanoTime();
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private final CompletableFuture<Model> model = new CompletableFuture<>();
    private final List<Assignment> early = new ArrayList<>();
    private @Nullable Prepared prepared;

    private JobActor(ActorContext<Message> context, WorkerContext machine, JobSpec spec, Services services) {
        super(context);
        this.machine = machine;
        this.spec = spec;
        context.pipeToSelf(services.inputs().apply(spec).thenCompose(job -> prepare(job, services)), Prepared::new);
    }

    static Behavior<Message> create(WorkerContext machine, JobSpec spec, Services services) {
        return Behaviors.setup(context -> new JobActor(context, machine, spec, services));
    }

    private CompletionStage<Recipe> prepare(Job job, Services services) {
        services.patterns().tell(new PatternDatabase.Get(job.modelKey(), () -> build(job, services), model));
        return model.thenApplyAsync(built -> new EnsembleRecipe(job.ensemble(built)), services.builders());
    }

    private Model build(Job job, Services services) {
        LOG.info("job {}: building the model", spec.id());
        services.onBuild().run();
        return job.prepare();
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(Run.class, run -> start(run.assignment(), 0))
                .onMessage(Prepared.class, this::ready)
                .onMessage(Stop.class, stop -> stop())
                .build();
    }

    private Behavior<Message> ready(Prepared outcome) {
        if (machine.closed().get()) {
            // Stopping the server interrupts preparation. That is no fault of the job, which resumes at the next start.
            return this;
        }
        prepared = outcome;
        if (outcome.error() != null) {
            LOG.warn("job {}: cannot be prepared", spec.id(), outcome.error());
        }
        double seconds = (System.nanoTime() - created) / 1e9;
        early.forEach(assignment -> start(assignment, seconds));
        early.clear();
        return this;
    }

    private Behavior<Message> start(Assignment assignment, double prepareSeconds) {
        if (prepared == null) {
            early.add(assignment);
        } else if (prepared.recipe() != null) {
            machine.report(new WorkerReport.Started(assignment.id(), prepareSeconds));
            Behavior<?> realization = RealizationActor.create(
                    machine,
                    assignment,
                    prepared.recipe(),
                    () -> cancelled.get() || machine.closed().get());
            getContext().spawn(realization, "realization-" + assignment.id(), WorkerContext.COMPUTE);
        } else if (prepared.error() != null) {
            machine.report(new WorkerReport.Failed(assignment.id(), Causes.of(prepared.error())));
        }
        return this;
    }

    /** A region in the middle of a task reads no messages, so it is told by a flag. */
    private Behavior<Message> stop() {
        cancelled.set(true);
        model.cancel(false);
        return Behaviors.stopped();
    }

    private record EnsembleRecipe(Ensemble ensemble) implements Recipe {
        @Override
        public Plan plan(int index) {
            return ensemble.plan(index);
        }

        @Override
        public Realization finish(int index, Plan plan, double seconds) {
            return ensemble.finish(index, plan, seconds);
        }
    }
}
