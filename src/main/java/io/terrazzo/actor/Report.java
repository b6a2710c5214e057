package io.terrazzo.actor;

import io.terrazzo.store.Result;

/** What a worker tells of an assignment. The last is {@link Finished} or {@link Failed}, unless its job was dropped. */
sealed interface Report {
    long assignment();

    record Started(long assignment, double prepareSeconds) implements Report, Wire {}

    record Restarted(long assignment, int region, String cause) implements Report, Wire {}

    record Failed(long assignment, String cause) implements Report, Wire {}

    record Finished(long assignment, Result.Pending pending) implements Report {}
}
