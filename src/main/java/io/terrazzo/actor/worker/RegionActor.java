package io.terrazzo.actor.worker;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.SupervisorStrategy;
import akka.actor.typed.javadsl.Behaviors;
import io.terrazzo.actor.feed.Causes;
import io.terrazzo.actor.feed.LiveGrid;
import io.terrazzo.grid.Box;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Task;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;

/** Runs one region's tasks. When one throws, the region rolls it back, says so, and is restarted after a pause. */
final class RegionActor {
    private static final SupervisorStrategy BACK_OFF = SupervisorStrategy.restartWithBackoff(
                    Duration.ofMillis(5), Duration.ofMillis(200), 0.2)
            .withLoggingEnabled(false);

    /** A drill's fault comes after at most this many patches, or else at the end of the task. */
    private static final int LATEST_FAULT = 16;

    /**
     * One attempt at a task.
     *
     * @param number 1 for the first attempt
     * @param checkpoint whether to save the task's box, without which a failure spoils the canvas
     */
    record Attempt(ActorRef<Attempt> region, Task task, int number, Canvas canvas, boolean checkpoint) {}

    sealed interface Outcome {
        Attempt attempt();
    }

    record Succeeded(Attempt attempt) implements Outcome {}

    record Crashed(Attempt attempt, Throwable cause) implements Outcome {}

    /** What the regions of one realization share. */
    record Shared(ActorRef<Outcome> realization, LiveGrid live, BooleanSupplier cancelled, double failRate) {}

    private RegionActor() {}

    static Behavior<Attempt> create(Shared shared) {
        return Behaviors.supervise(Behaviors.<Attempt>receiveMessage(attempt -> run(attempt, shared)))
                .onFailure(BACK_OFF);
    }

    private static Behavior<Attempt> run(Attempt attempt, Shared shared) {
        Task task = attempt.task();
        Runnable rollBack = () -> {};
        try {
            Line line = new Line(task.region(), shared);
            line.poll();
            rollBack = attempt.checkpoint() ? attempt.canvas().checkpoint(task.box()) : rollBack;
            task.work().run(line);
            line.end();
        } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
            if (shared.cancelled().getAsBoolean()) {
                return Behaviors.stopped();
            }
            rollBack.run();
            shared.live().changed(task.region(), task.box());
            shared.realization().tell(new Crashed(attempt, e));
            // Wrapped, since Akka ends the process on an error that escapes an actor.
            throw new IllegalStateException("Region " + task.region() + " failed", e);
        }
        shared.realization().tell(new Succeeded(attempt));
        return Behaviors.same();
    }

    /** The task's line to the watchers, to cancellation and to the fault drill. */
    private static final class Line implements Reporter {
        private final int region;
        private final Shared shared;
        private final boolean doomed;
        private int patchesLeft;

        Line(int region, Shared shared) {
            this.region = region;
            this.shared = shared;
            doomed = ThreadLocalRandom.current().nextDouble() < shared.failRate();
            patchesLeft = ThreadLocalRandom.current().nextInt(LATEST_FAULT);
        }

        @Override
        public void changed(Box box) {
            shared.live().changed(region, box);
            poll();
            if (doomed && patchesLeft-- == 0) {
                throw new Causes.DrillFault();
            }
        }

        @Override
        public void poll() {
            if (shared.cancelled().getAsBoolean()) {
                throw new CancellationException();
            }
        }

        void end() {
            if (doomed) {
                throw new Causes.DrillFault();
            }
        }
    }
}
