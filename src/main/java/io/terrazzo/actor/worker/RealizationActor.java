package io.terrazzo.actor.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import io.terrazzo.actor.feed.Causes;
import io.terrazzo.actor.feed.LiveGrid;
import io.terrazzo.actor.worker.RegionActor.Attempt;
import io.terrazzo.actor.worker.RegionActor.Crashed;
import io.terrazzo.actor.worker.RegionActor.Outcome;
import io.terrazzo.actor.worker.Worker.Assignment;
import io.terrazzo.grid.InputException;
import io.terrazzo.job.Realization;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Task;
import io.terrazzo.store.Result;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one realization through its stages, handing each task to its region.
 *
 * <p>Checkpoints would cost a short realization a fifth of its time, so there are none until a task fails. The first
 * failure starts the realization over with checkpoints; from then on, as all through a fault drill, only the failed task
 * is replayed.
 */
final class RealizationActor {
    private static final Logger LOG = LoggerFactory.getLogger(RealizationActor.class);

    /** The two ends of a realization, between which its tasks run. */
    interface Recipe {
        Plan plan(int index);

        Realization finish(int index, Plan plan, double seconds);
    }

    private final ActorContext<Outcome> context;
    private final WorkerContext machine;
    private final Assignment assignment;
    private final Recipe recipe;
    private final RegionActor.Shared shared;
    private final long start = System.nanoTime();
    private final Map<Integer, Deque<ActorRef<Attempt>>> idleRegions = new HashMap<>();
    private final Deque<Task> waiting = new ArrayDeque<>();
    private Plan plan;
    private int nextStage;
    private int running;
    private boolean checkpoints;
    private boolean spoilt;

    private RealizationActor(
            ActorContext<Outcome> context,
            WorkerContext machine,
            Assignment assignment,
            Recipe recipe,
            BooleanSupplier cancelled) {
        this.context = context;
        this.machine = machine;
        this.assignment = assignment;
        this.recipe = recipe;
        plan = recipe.plan(assignment.index());
        LiveGrid live = new LiveGrid(assignment.index(), plan.canvas(), assignment.replay());
        double failRate = assignment.replay() == null ? machine.failRate() : 0;
        shared = new RegionActor.Shared(context.getSelf(), live, cancelled, failRate);
        checkpoints = failRate > 0;
    }

    static Behavior<Outcome> create(
            WorkerContext machine, Assignment assignment, Recipe recipe, BooleanSupplier cancelled) {
        return Behaviors.setup(context -> guarded(machine, assignment, () -> {
            RealizationActor actor = new RealizationActor(context, machine, assignment, recipe, cancelled);
            return actor.begin();
        }));
    }

    private Behavior<Outcome> begin() {
        machine.live().put(assignment.id(), shared.live());
        if (!advance()) {
            return finish();
        }
        return Behaviors.receive(
                (unused, outcome) -> guarded(machine, assignment, () -> on(outcome)), (unused, signal) -> {
                    if (signal instanceof PostStop) {
                        machine.live().remove(assignment.id());
                    }
                    return Behaviors.same();
                });
    }

    private Behavior<Outcome> on(Outcome outcome) {
        running--;
        if (outcome instanceof Crashed crashed) {
            Attempt attempt = crashed.attempt();
            Throwable cause = crashed.cause();
            if (cause instanceof Error || cause instanceof InputException) {
                return fail(machine, assignment, "", cause);
            }
            if (attempt.number() >= machine.attempts()) {
                String lead = "Region " + attempt.task().region() + " failed " + attempt.number() + " times: ";
                return fail(machine, assignment, lead, cause);
            }
            retry(attempt, cause);
        } else {
            release(outcome.attempt());
        }
        return advance() ? Behaviors.same() : finish();
    }

    private void retry(Attempt attempt, Throwable cause) {
        if (!(cause instanceof Causes.DrillFault) && attempt.number() == 1) {
            LOG.warn(
                    "job {}: realization {} restarts a region", assignment.job().id(), assignment.index(), cause);
        }
        machine.report(
                new WorkerReport.Restarted(assignment.id(), attempt.task().region(), Causes.of(cause)));
        if (attempt.checkpoint()) {
            send(attempt.region(), attempt.task(), attempt.number() + 1);
        } else {
            release(attempt);
            spoilt = true;
            waiting.clear();
        }
    }

    /** Starts what can start, and tells whether anything is left to wait for. */
    private boolean advance() {
        if (spoilt && running == 0) {
            plan = recipe.plan(assignment.index());
            shared.live().startOver(plan.canvas());
            nextStage = 0;
            spoilt = false;
            checkpoints = true;
        }
        while (running == 0 && waiting.isEmpty() && nextStage < plan.stages().size()) {
            waiting.addAll(plan.stages().get(nextStage++));
        }
        while (!waiting.isEmpty() && running < machine.threadsEach()) {
            Task task = waiting.removeFirst();
            send(regionFor(task), task, 1);
        }
        return running > 0;
    }

    /**
     * An actor has one task at a time, so a region with several in a stage gets several actors. They then run at once,
     * and none waits in a supervisor's stash, which Akka drops when the message before it fails.
     */
    private ActorRef<Attempt> regionFor(Task task) {
        ActorRef<Attempt> region = idle(task).poll();
        return region == null ? context.spawnAnonymous(RegionActor.create(shared), WorkerContext.COMPUTE) : region;
    }

    private Deque<ActorRef<Attempt>> idle(Task task) {
        return idleRegions.computeIfAbsent(task.region(), region -> new ArrayDeque<>());
    }

    private void release(Attempt attempt) {
        idle(attempt.task()).push(attempt.region());
    }

    private void send(ActorRef<Attempt> region, Task task, int attempt) {
        running++;
        region.tell(new Attempt(region, task, attempt, plan.canvas(), checkpoints));
    }

    private Behavior<Outcome> finish() {
        Realization done = recipe.finish(assignment.index(), plan, (System.nanoTime() - start) / 1e9);
        machine.live().remove(assignment.id());
        machine.report(new WorkerReport.Finished(
                assignment.id(), Result.Pending.of(done, machine.settings().name())));
        return Behaviors.stopped();
    }

    private static Behavior<Outcome> guarded(
            WorkerContext machine, Assignment assignment, Supplier<Behavior<Outcome>> step) {
        try {
            return step.get();
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            return fail(machine, assignment, "", e);
        }
    }

    private static Behavior<Outcome> fail(WorkerContext machine, Assignment assignment, String lead, Throwable cause) {
        LOG.warn("job {}: realization {} failed", assignment.job().id(), assignment.index(), cause);
        machine.live().remove(assignment.id());
        machine.report(new WorkerReport.Failed(assignment.id(), lead + Causes.of(cause)));
        return Behaviors.stopped();
    }
}
