package io.terrazzo.job.run;

import io.terrazzo.job.Ensemble;
import io.terrazzo.job.Job;
import io.terrazzo.job.Realization;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Makes realizations in this process, on no more threads than it is given. */
public record LocalRun(Job job, int threads) implements Producer {

    /** Refuses a job that this JVM's heap cannot hold. */
    public LocalRun {
        Driver.check(job, threads);
    }

    @Override
    public void produce(IntStream indices, DoubleConsumer prepared, Consumer<Realization> sink) {
        long started = System.nanoTime();
        Ensemble ensemble = job.ensemble(job.prepare());
        prepared.accept((System.nanoTime() - started) / 1e9);
        Driver.run(ensemble, indices, threads, sink);
    }
}
