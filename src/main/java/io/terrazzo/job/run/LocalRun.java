package io.terrazzo.job.run;

import io.terrazzo.job.Ensemble;
import io.terrazzo.job.Job;
import io.terrazzo.job.Realization;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Makes realizations in this process, on no more threads than it is given. */
public final class LocalRun implements Producer {
    private final Job job;
    private final int threads;

    /** Refuses a job that this JVM's heap cannot hold. */
    public LocalRun(Job job, int threads) {
        Driver.check(job, threads);
        this.job = job;
        this.threads = threads;
    }

    @Override
    public void produce(IntStream indices, DoubleConsumer prepared, Consumer<Realization> sink) {
        long started = System.nanoTime();
        Ensemble ensemble = prepare();
        prepared.accept((System.nanoTime() - started) / 1e9);
        Driver.run(ensemble, indices, threads, sink);
    }

    /** Parallel streams stay in the pool that they are started from, which bounds a method's preparation too. */
    private Ensemble prepare() {
        ForkJoinPool pool = new ForkJoinPool(threads);
        FutureTask<Ensemble> task = new FutureTask<>(() -> job.ensemble(job.prepare()));
        try {
            pool.execute(task);
            return task.get();
        } catch (ExecutionException e) {
            throw Driver.unchecked(e.getCause() == null ? e : e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The preparation was interrupted");
        } finally {
            pool.shutdownNow();
        }
    }
}
