package io.terrazzo.job;

import static io.terrazzo.job.Fixtures.MAP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrazzo.job.run.Driver;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Task;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DriverTest {
    private static final Simulation SIMULATION = Simulation.of(MAP).seed(5);
    private static final Job JOB = SIMULATION.resolve();

    private static Ensemble ofOneStage(Task.Work... works) {
        List<Task> stage = Arrays.stream(works)
                .map(work -> new Task(0, MAP.shape().box(), work))
                .toList();
        return new Ensemble(
                JOB, random -> new Plan(new Canvas(QuantizedImage.linear(MAP), JOB.site()), List.of(stage)));
    }

    private static List<String> hashes(Simulation simulation) {
        return simulation.run().stream().map(Realization::sha256).toList();
    }

    @Test
    void bytesDependOnNeitherThreadsNorCompany() {
        List<String> alone = hashes(SIMULATION.realizations(3).threads(1));
        assertThat(alone).doesNotHaveDuplicates();
        assertThat(hashes(SIMULATION.realizations(3).threads(2))).isEqualTo(alone);
        assertThat(hashes(SIMULATION.threads(5))).isEqualTo(alone.subList(0, 1));
        assertThat(JOB.ensemble(JOB.prepare()).simulate(2).sha256()).isEqualTo(alone.get(2));
    }

    @Test
    void oneThreadMeansOne() {
        Set<Thread> seen = ConcurrentHashMap.newKeySet();
        Task.Work work = reporter -> seen.add(Thread.currentThread());
        Driver.run(ofOneStage(work, work, work), IntStream.range(0, 20), 1, done -> seen.add(Thread.currentThread()));
        assertThat(seen).hasSize(1);
    }

    @Test
    void theTasksOfALoneRealizationRunTogether() {
        Phaser together = new Phaser(3);
        Task.Work meet = reporter -> together.arriveAndAwaitAdvance();
        Driver.run(ofOneStage(meet, meet, meet), IntStream.of(0), 3, done -> {});
        assertThat(together.getPhase()).isOne();
    }

    @Test
    void aFailureStopsTheOtherTasksAndIsThrown() {
        Task.Work failing = reporter -> {
            throw new ArithmeticException("the cause");
        };
        Task.Work endless = reporter -> {
            while (true) {
                reporter.poll();
            }
        };
        assertThatThrownBy(() -> Driver.run(ofOneStage(endless, failing), IntStream.of(0), 2, done -> {}))
                .hasMessage("the cause");
    }

    @Test
    void anInterruptCancels() {
        Thread caller = Thread.currentThread();
        Ensemble ensemble = ofOneStage(reporter -> caller.interrupt());
        assertThatThrownBy(() -> Driver.run(ensemble, IntStream.range(0, Integer.MAX_VALUE), 2, done -> {}))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }
}
