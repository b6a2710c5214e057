package io.terrazzo.actor.feed;

import io.terrazzo.grid.InputException;
import io.terrazzo.store.Disk;
import java.util.concurrent.CompletionException;

/** Puts a failure into words for the job's owner. */
public final class Causes {
    private static final int MOST_CHARACTERS = 1000;

    private Causes() {}

    public static String of(Throwable error) {
        if (error instanceof CompletionException && error.getCause() != null) {
            return of(error.getCause());
        }
        if (error instanceof OutOfMemoryError) {
            return "The heap ran out; choose a smaller size, or ask for a larger heap (JAVA_OPTS=-Xmx...).";
        }
        if (Disk.isFull(error)) {
            return "The disk is full (no space left on device); delete old jobs, then submit this one again.";
        }
        boolean plain = error instanceof InputException || error instanceof DrillFault;
        String text = plain ? String.valueOf(error.getMessage()) : error.toString();
        return text.length() > MOST_CHARACTERS ? text.substring(0, MOST_CHARACTERS) + "..." : text;
    }

    /** What the fault drill throws. */
    public static final class DrillFault extends RuntimeException {
        private static final long serialVersionUID = 1L;

        public DrillFault() {
            super("A fault of the drill (--fail-rate)", null, false, false);
        }
    }
}
