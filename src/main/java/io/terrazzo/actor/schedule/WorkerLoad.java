package io.terrazzo.actor.schedule;

import io.terrazzo.actor.worker.Worker;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** The scheduler's account of one worker's threads and memory. */
public final class WorkerLoad {
    /** Finished realizations that may wait for the disk, for each thread, before the worker waits too. */
    private static final int MOST_UNRECORDED = 256;

    final Worker worker;
    final Worker.Capacity capacity;

    // Other threads read these two, for display.
    final AtomicInteger running = new AtomicInteger();
    final AtomicLong completed = new AtomicLong();

    private final Map<QueuedJob, ResidentJob> residents = new HashMap<>();
    private int halves;
    private int held;
    private long bytes;

    /** A job whose inputs and model are on this worker. */
    private static final class ResidentJob {
        int held;
        boolean prepared;
    }

    public WorkerLoad(Worker worker) {
        this.worker = worker;
        capacity = worker.capacity();
    }

    /** Whether this worker could ever run the job. One with no threads of its own still runs replays. */
    boolean suits(QueuedJob queued) {
        boolean willing = queued.replay == null ? capacity.threads() > 0 : capacity.local();
        return willing && queued.footprint.leastHeap() <= capacity.memory();
    }

    /** While its model is built a job takes one thread, and leaves the rest to others. */
    boolean isPreparing(QueuedJob queued) {
        ResidentJob resident = residents.get(queued);
        return resident != null && !resident.prepared;
    }

    boolean hasThreadFor(int wantedHalves) {
        int threads = Math.max(1, capacity.threads());
        return halves + wantedHalves <= 2 * threads && held < MOST_UNRECORDED * threads;
    }

    /** Whether one more realization fits, after sending away the jobs that are idle here if need be. */
    boolean makeRoomFor(QueuedJob queued) {
        long needed = bytesFor(queued);
        if (bytes + needed <= capacity.memory()) {
            return true;
        }
        List<QueuedJob> idle = residents.entrySet().stream()
                .filter(resident -> resident.getValue().held == 0 && resident.getKey() != queued)
                .map(Map.Entry::getKey)
                .toList();
        long idleBytes =
                idle.stream().mapToLong(other -> other.footprint.model()).sum();
        if (bytes - idleBytes + needed > capacity.memory()) {
            return false;
        }
        idle.forEach(this::drop);
        return true;
    }

    private long bytesFor(QueuedJob queued) {
        return residents.containsKey(queued) ? queued.footprint.realization() : queued.footprint.leastHeap();
    }

    boolean holds(QueuedJob queued) {
        ResidentJob resident = residents.get(queued);
        return resident != null && resident.held > 0;
    }

    void take(QueuedJob queued, int takenHalves) {
        bytes += bytesFor(queued);
        residents.computeIfAbsent(queued, unused -> new ResidentJob()).held++;
        held++;
        halves += takenHalves;
        running.incrementAndGet();
    }

    void prepared(QueuedJob queued) {
        residents.computeIfAbsent(queued, unused -> new ResidentJob()).prepared = true;
    }

    void freeThread(int takenHalves) {
        halves -= takenHalves;
        running.decrementAndGet();
    }

    void freeMemory(QueuedJob queued) {
        bytes -= queued.footprint.realization();
        held--;
        residents.computeIfAbsent(queued, unused -> new ResidentJob()).held--;
    }

    void drop(QueuedJob queued) {
        if (residents.remove(queued) != null) {
            bytes -= queued.footprint.model();
            worker.drop(queued.id());
        }
    }
}
