package io.terrazzo.actor.worker;

import io.terrazzo.actor.Wire;
import io.terrazzo.store.Result;

/** What a worker tells of an assignment. The last is {@link Finished} or {@link Failed}, unless its job was dropped. */
public sealed interface WorkerReport {
    long assignment();

    record Started(long assignment, double prepareSeconds) implements WorkerReport, Wire {}

    record Restarted(long assignment, int region, String cause) implements WorkerReport, Wire {}

    record Failed(long assignment, String cause) implements WorkerReport, Wire {}

    record Finished(long assignment, Result.Pending pending) implements WorkerReport {}
}
