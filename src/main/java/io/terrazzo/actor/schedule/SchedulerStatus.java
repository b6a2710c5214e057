package io.terrazzo.actor.schedule;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.terrazzo.actor.feed.Feed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What the scheduler shows to other threads: feeds, workers and metrics. */
final class SchedulerStatus {
    /** So that a watcher who comes just after a short job has ended still hears of its restarts. */
    private static final int KEPT_FEEDS = 100;

    final Counter modelsBuilt;
    final Counter restarts;
    final List<WorkerLoad> loads = new CopyOnWriteArrayList<>();

    private final Counter realizations;
    private final Counter seconds;
    private final MultiGauge threads;
    private final MultiGauge running;
    private final Map<String, Feed> active = new ConcurrentHashMap<>();
    private final Cache<String, Feed> retired =
            Caffeine.newBuilder().maximumSize(KEPT_FEEDS).build();

    SchedulerStatus(MeterRegistry meters) {
        modelsBuilt = meters.counter("terrazzo.models.built");
        restarts = meters.counter("terrazzo.region.restarts");
        realizations = meters.counter("terrazzo.realizations");
        seconds = meters.counter("terrazzo.simulation.seconds");
        threads = MultiGauge.builder("terrazzo.worker.threads").register(meters);
        running = MultiGauge.builder("terrazzo.worker.running").register(meters);
        Gauge.builder("terrazzo.workers", loads::size).register(meters);
        Gauge.builder("terrazzo.jobs", this::queued).tag("state", "queued").register(meters);
        Gauge.builder("terrazzo.jobs", () -> active.size() - queued())
                .tag("state", "running")
                .register(meters);
    }

    private long queued() {
        return active.values().stream().filter(feed -> feed.queuePlace() > 0).count();
    }

    /** Registers a job's feed, unless it has one. */
    boolean open(String job, Feed feed) {
        return active.putIfAbsent(job, feed) == null;
    }

    void retire(String job) {
        Feed feed = active.get(job);
        if (feed != null) {
            retired.put(job, feed);
            active.remove(job);
            feed.touch();
        }
    }

    @Nullable
    Feed feed(String job) {
        Feed feed = active.get(job);
        return feed == null ? retired.getIfPresent(job) : feed;
    }

    void finished(WorkerLoad load, double took) {
        load.completed.incrementAndGet();
        realizations.increment();
        seconds.increment(took);
    }

    void join(WorkerLoad load) {
        loads.add(load);
        showLoads();
    }

    void leave(WorkerLoad load) {
        loads.remove(load);
        showLoads();
    }

    private void showLoads() {
        show(threads, load -> load.capacity.threads());
        show(running, load -> load.running.get());
    }

    private void show(MultiGauge gauge, ToDoubleFunction<WorkerLoad> value) {
        List<MultiGauge.Row<?>> rows = new ArrayList<>();
        loads.forEach(load -> rows.add(MultiGauge.Row.of(Tags.of("worker", load.capacity.name()), load, value)));
        gauge.register(rows, true);
    }
}
