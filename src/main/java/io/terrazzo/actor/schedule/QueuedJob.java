package io.terrazzo.actor.schedule;

import io.terrazzo.actor.feed.Feed;
import io.terrazzo.actor.feed.Replay;
import io.terrazzo.store.JobSpec;
import io.terrazzo.store.StoredJob.Footprint;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A job or a replay in the queue, with the realizations that it still needs. Only the scheduler changes it. */
final class QueuedJob {
    /** A realization shorter than this would leave a thread idle for a good part of its time between assignments. */
    private static final double SHORT_SECONDS = 0.05;

    final JobSpec spec;
    final long owner;
    final Footprint footprint;
    final Feed feed;
    final @Nullable Replay replay;

    /** The realizations that nobody is working on. */
    final BitSet unassigned;

    boolean started;
    int running;
    long lastTurn;
    double lastSeconds = Double.POSITIVE_INFINITY;

    QueuedJob(JobSpec spec, long owner, Footprint footprint, BitSet unassigned, Feed feed, @Nullable Replay replay) {
        this.spec = spec;
        this.owner = owner;
        this.footprint = footprint;
        this.unassigned = unassigned;
        this.feed = feed;
        this.replay = replay;
    }

    String id() {
        return spec.id();
    }

    /** The half threads that one realization takes: short ones go two to a thread, so that the next is always there. */
    int halves() {
        return lastSeconds < SHORT_SECONDS ? 1 : 2;
    }
}
