package io.terrazzo.pattern;

import java.util.concurrent.CancellationException;

/** Learning from an image takes seconds, and the job that asked for it may be cancelled meanwhile. */
public final class Interruption {
    private Interruption() {}

    public static void stopIfInterrupted() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Learning from the image was interrupted");
        }
    }
}
