package io.terrazzo.store;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A job as the database has it.
 *
 * @param seq rises with each job, and pages the list
 * @param request the job document as it was sent
 * @param document the resolved job document, naming uploads by id
 * @param summary JSON of what resolving found, such as the size and the warnings
 * @param storedBytes how much of the job's results file is recorded
 */
public record StoredJob(
        long seq,
        String id,
        long owner,
        JobState state,
        String request,
        String document,
        String summary,
        int realizations,
        int completed,
        int restarts,
        List<String> nodes,
        @Nullable String error,
        Footprint footprint,
        long storedBytes,
        double prepareSeconds,
        Instant created,
        @Nullable Instant started,
        @Nullable Instant finished) {

    /**
     * Estimates by which a job is admitted.
     *
     * @param model the heap for the inputs and the model, once on each worker
     * @param realization the heap for each realization in progress
     * @param result the disk for each finished one
     */
    public record Footprint(long model, long realization, long result) {
        /** What a worker must offer to run the job at all. */
        public long leastHeap() {
            return model + realization;
        }
    }
}
