package io.terrazzo.actor.worker;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import io.terrazzo.actor.Pools;
import io.terrazzo.actor.ServerSettings;
import io.terrazzo.grid.Box;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.http.Api;
import io.terrazzo.http.SampleJob;
import io.terrazzo.input.Site;
import io.terrazzo.job.Realization;
import io.terrazzo.method.Runs;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Task;
import io.terrazzo.store.JobSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class ActorsTest {
    private static final ServerSettings SETTINGS = ServerSettings.load(null, Map.of("threads", 2));
    private static final ActorTestKit KIT = ActorTestKit.create(SETTINGS.config());
    private static final int STAGES = 4;

    private final TestProbe<WorkerReport> reports = KIT.createTestProbe();
    private final AtomicBoolean cancelled = new AtomicBoolean();
    private final AtomicInteger plans = new AtomicInteger();

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    private interface Trouble {
        void strike(int stage, int cell, Reporter reporter);
    }

    /** Two tasks of one region each add 1 to their cell in every stage, so a task that is replayed without a rollback shows. */
    private record Counting(AtomicInteger plans, Trouble trouble) implements RealizationActor.Recipe {
        @Override
        public Plan plan(int index) {
            plans.incrementAndGet();
            Canvas canvas = new Canvas(QuantizedImage.linear(SampleJob.SMALL.image()), Runs.site(new Shape(2, 1, 1)));
            List<List<Task>> stages = new ArrayList<>();
            for (int stage = 0; stage < STAGES; stage++) {
                stages.add(List.of(task(canvas, stage, 0), task(canvas, stage, 1)));
            }
            return new Plan(canvas, stages);
        }

        private Task task(Canvas canvas, int stage, int cell) {
            return new Task(3, new Box(cell, 0, 0, 1, 1, 1), reporter -> {
                ((byte[]) canvas.grid().array())[cell]++;
                trouble.strike(stage, cell, reporter);
            });
        }

        @Override
        public Realization finish(int index, Plan plan, double seconds) {
            return new Realization(
                    index,
                    GridData.of(plan.canvas().grid()),
                    plan.canvas().grid().sha256(),
                    seconds,
                    Map.of());
        }
    }

    private ActorRef<?> start(int attempts, Trouble trouble) {
        WorkerContext machine = new WorkerContext(SETTINGS, attempts, 0, reports.ref()::tell);
        Worker.Assignment assignment = new Worker.Assignment(1, new JobSpec("job", "", List.of()), 0, null);
        return KIT.spawn(RealizationActor.create(machine, assignment, new Counting(plans, trouble), cancelled::get));
    }

    private <T extends WorkerReport> T expect(Class<T> kind) {
        return reports.expectMessageClass(kind, Api.PATIENCE);
    }

    @Test
    void failuresCountForEachTaskAndLeaveTheCellsUnchanged() {
        AtomicIntegerArray tries = new AtomicIntegerArray(2 * STAGES);
        start(3, (stage, cell, reporter) -> {
            if (stage > 0 && tries.incrementAndGet(2 * stage + cell) <= 2) {
                throw new IllegalStateException("flaky");
            }
        });
        for (int restart = 0; restart < 4 * (STAGES - 1); restart++) {
            assertThat(expect(WorkerReport.Restarted.class).region()).isEqualTo(3);
        }
        Plan calm = new Counting(new AtomicInteger(), (stage, cell, reporter) -> {}).plan(0);
        assertThat(expect(WorkerReport.Finished.class).pending().result().sha256())
                .isEqualTo(calm.run(Reporter.SILENT).grid().sha256());
        assertThat(plans)
                .as("started over once, then replayed from checkpoints")
                .hasValue(2);
    }

    @Test
    void runningOutOfMemoryFailsTheRealizationAndNotTheServer() {
        start(3, (stage, cell, reporter) -> {
            throw new OutOfMemoryError();
        });
        assertThat(expect(WorkerReport.Failed.class).cause()).contains("heap");
    }

    @Test
    void cancellingStopsATaskAtItsNextPoll() throws InterruptedException {
        CountDownLatch busy = new CountDownLatch(1);
        CountDownLatch stopped = new CountDownLatch(1);
        ActorRef<?> realization = start(3, (stage, cell, reporter) -> {
            try {
                for (busy.countDown(); ; ) {
                    reporter.poll();
                }
            } finally {
                stopped.countDown();
            }
        });
        busy.await();
        cancelled.set(true);
        stopped.await();
        KIT.stop(realization, Api.PATIENCE);
        reports.expectNoMessage();
    }

    private record Sized(long bytes) implements Model {
        @Override
        public Planner on(Site site) {
            throw new UnsupportedOperationException();
        }
    }

    private static CompletableFuture<Model> get(
            ActorRef<PatternDatabase.Message> database, String key, Supplier<Model> build) {
        CompletableFuture<Model> answer = new CompletableFuture<>();
        database.tell(new PatternDatabase.Get(key, build, answer));
        return answer;
    }

    @Test
    void modelsAreBuiltOnceAndEvictedByTheirBytes() {
        ActorRef<PatternDatabase.Message> database = KIT.spawn(PatternDatabase.create(1 << 20, Pools.fixed("test", 2)));
        CompletableFuture<Model> slow = new CompletableFuture<>();
        CompletableFuture<Model> first = get(database, "small", slow::join);
        CompletableFuture<Model> second = get(database, "small", () -> new Sized(2));
        slow.complete(new Sized(1));
        assertThat(second.join())
                .isSameAs(first.join())
                .isSameAs(get(database, "small", () -> new Sized(3)).join());

        Supplier<Model> large = () -> new Sized(2 << 20);
        assertThat(get(database, "large", large).join())
                .isNotSameAs(get(database, "large", large).join());
    }

    @Test
    void aBuildThatNobodyWantsIsInterruptedAndAFailedOneIsNotKept() throws InterruptedException {
        ActorRef<PatternDatabase.Message> database = KIT.spawn(PatternDatabase.create(1 << 20, Pools.fixed("test", 1)));
        CountDownLatch begun = new CountDownLatch(1);
        CompletableFuture<Model> unwanted = get(database, "key", () -> {
            for (begun.countDown(); !Thread.interrupted(); ) {
                LockSupport.park();
            }
            throw new IllegalStateException("interrupted");
        });
        begun.await();
        unwanted.cancel(false);
        // The one thread is free for another key only if the first build was interrupted.
        assertThat(get(database, "other", () -> {
                    throw new IllegalStateException("broken");
                }))
                .failsWithin(Api.PATIENCE)
                .withThrowableThat()
                .withMessageContaining("broken");
        assertThat(get(database, "other", () -> new Sized(1))).succeedsWithin(Api.PATIENCE);
    }
}
