package io.terrazzo.actor.worker;

import akka.actor.typed.DispatcherSelector;
import io.terrazzo.actor.ServerSettings;
import io.terrazzo.actor.feed.LiveGrid;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/**
 * What the realizations on one machine share.
 *
 * @param attempts at each task; like the fail rate, it is the coordinator's setting
 * @param live those in progress, by assignment
 * @param closed set to cancel them all
 */
public record WorkerContext(
        ServerSettings settings,
        int attempts,
        double failRate,
        Consumer<WorkerReport> reports,
        Map<Long, LiveGrid> live,
        AtomicBoolean closed) {
    static final DispatcherSelector COMPUTE = DispatcherSelector.fromConfig("compute-dispatcher");

    public WorkerContext(ServerSettings settings, int attempts, double failRate, Consumer<WorkerReport> reports) {
        this(settings, attempts, failRate, reports, new ConcurrentHashMap<>(), new AtomicBoolean());
    }

    void report(WorkerReport report) {
        // What fails because the machine is stopping has not failed: it is done again later.
        if (!closed.get()) {
            reports.accept(report);
        }
    }

    /** A lone realization runs its regions at once. On a full machine each keeps to one thread, and delays no other. */
    int threadsEach() {
        int sharing = Math.max(1, live.size());
        return Math.max(1, (settings.threads() + sharing - 1) / sharing);
    }
}
