package io.terrazzo.job.run;

import io.terrazzo.grid.InputException;
import io.terrazzo.job.Ensemble;
import io.terrazzo.job.Job;
import io.terrazzo.job.Realization;
import io.terrazzo.platform.Heap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Makes realizations in this process, on no more threads than it is given. */
public record LocalRun(Job job, int threads) implements Producer {

    private static final int MOST_THREADS = 4096;

    /** Refuses a job that this JVM cannot run. */
    public LocalRun {
        if (threads < 1 || threads > MOST_THREADS) {
            throw InputException.in("threads", "The number of threads is from 1 to " + MOST_THREADS + ".");
        }
        long bytes = job.inputBytes() + job.modelBytes() + job.realizationBytes();
        Heap.require(bytes, job.site().shape());
    }

    @Override
    public void produce(IntStream indices, DoubleConsumer prepared, Consumer<Realization> sink) {
        long started = System.nanoTime();
        Ensemble ensemble = job.ensemble(job.prepare());
        prepared.accept((System.nanoTime() - started) / 1e9);
        Driver.run(ensemble, indices, threads, sink);
    }
}
