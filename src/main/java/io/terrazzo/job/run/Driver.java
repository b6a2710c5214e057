package io.terrazzo.job.run;

import io.terrazzo.grid.Box;
import io.terrazzo.job.Ensemble;
import io.terrazzo.job.Job;
import io.terrazzo.job.Realization;
import io.terrazzo.platform.Heap;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Reporter;
import io.terrazzo.simulate.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs realizations on a pool of threads. Each thread takes whole realizations while there are any, and as many as the
 * heap holds; a thread without one helps the others with the tasks of their stages.
 */
public final class Driver implements Reporter {

    private final Ensemble ensemble;
    private final PrimitiveIterator.OfInt indices;
    private final Consumer<Realization> sink;
    private final ExecutorService pool;
    private final AtomicInteger helpers;
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    private Driver(Ensemble ensemble, PrimitiveIterator.OfInt indices, int threads, Consumer<Realization> sink) {
        this.ensemble = ensemble;
        this.indices = indices;
        this.sink = sink;
        this.helpers = new AtomicInteger(threads);
        pool = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "terrazzo-simulate");
            thread.setDaemon(true);
            return thread;
        });
    }

    /**
     * Simulates the given realizations and returns when all are done, or throws the first failure. Interrupting the caller
     * stops the work and throws {@link CancellationException}.
     *
     * @param sink takes each realization as it is done, on the thread that made it, so from several at once
     */
    public static void run(Ensemble ensemble, IntStream indices, int threads, Consumer<Realization> sink) {
        Job job = ensemble.job();
        // Finished realizations linger until a collection, so only half of the room is planned for.
        long room = (Heap.usable() - job.inputBytes() - job.modelBytes()) / 2;
        int lanes = (int) Math.max(1, Math.min(threads, room / Math.max(1, job.realizationBytes())));
        new Driver(ensemble, indices.iterator(), threads, sink).run(lanes);
    }

    private void run(int most) {
        Semaphore ended = new Semaphore(0);
        int[] firsts = IntStream.generate(this::next)
                .limit(most)
                .filter(index -> index >= 0)
                .toArray();
        int lanes = firsts.length;
        helpers.addAndGet(-lanes);
        for (int first : firsts) {
            pool.execute(() -> {
                guarded(() -> takeRealizations(first));
                helpers.incrementAndGet();
                ended.release();
            });
        }
        try {
            ended.acquire(lanes);
        } catch (InterruptedException e) {
            failure.compareAndSet(null, new CancellationException("The simulation was interrupted"));
            ended.acquireUninterruptibly(lanes);
            Thread.currentThread().interrupt();
        } finally {
            pool.shutdown();
        }
        Throwable cause = failure.get();
        if (cause instanceof Error error) {
            throw error;
        } else if (cause != null) {
            throw (RuntimeException) cause;
        }
    }

    private void takeRealizations(int first) {
        for (int index = first; index >= 0; index = next()) {
            simulate(index);
        }
    }

    private synchronized int next() {
        return failure.get() == null && indices.hasNext() ? indices.nextInt() : -1;
    }

    private void simulate(int index) {
        long started = System.nanoTime();
        Plan plan = ensemble.plan(index);
        for (List<Task> stage : plan.stages()) {
            if (stage.size() > 1 && helpers.get() > 0) {
                share(stage);
            } else {
                stage.forEach(task -> task.work().run(this));
            }
            poll();
        }
        sink.accept(ensemble.finish(index, plan, (System.nanoTime() - started) / 1e9));
    }

    /** The largest tasks go first, so that the stage does not end on one long one. */
    private void share(List<Task> stage) {
        List<Task> tasks = new ArrayList<>(stage);
        tasks.sort(Comparator.comparingInt(task -> -task.box().cells()));
        AtomicInteger taken = new AtomicInteger();
        Semaphore done = new Semaphore(0);
        Runnable takeTasks = () -> {
            for (int at = taken.getAndIncrement(); at < tasks.size(); at = taken.getAndIncrement()) {
                Task task = tasks.get(at);
                guarded(() -> task.work().run(this));
                done.release();
            }
        };
        for (int helper = Math.min(helpers.get(), tasks.size() - 1); helper > 0; helper--) {
            pool.execute(takeTasks);
        }
        takeTasks.run();
        done.acquireUninterruptibly(tasks.size());
    }

    private void guarded(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException | Error e) {
            failure.compareAndSet(null, e);
        }
    }

    @Override
    public void changed(Box box) {
        poll();
    }

    /** Ends every task once one has failed. */
    @Override
    public void poll() {
        if (failure.get() != null) {
            throw new CancellationException();
        }
    }
}
