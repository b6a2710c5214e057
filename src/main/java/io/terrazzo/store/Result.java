package io.terrazzo.store;

import io.terrazzo.io.core.Json;
import io.terrazzo.job.Realization;
import java.io.IOException;
import java.io.OutputStream;

/**
 * What is known of a finished realization without reading its cells.
 *
 * @param notes a JSON object
 */
public record Result(int index, String sha256, double seconds, String node, String notes) {

    /** Writes a realization in the format of {@link GridCodec}. */
    @FunctionalInterface
    public interface Body {
        void writeTo(OutputStream out) throws IOException;

        /** Frees what it holds, whether or not it was written. */
        default void discard() {}
    }

    /** A result on its way to the store. */
    public record Pending(Result result, Body body) {
        public static Pending of(Realization done, String node) {
            Result result = new Result(done.index(), done.sha256(), done.seconds(), node, Json.compact(done.notes()));
            return new Pending(result, out -> GridCodec.write(done, out));
        }
    }

    /** A result at its position in its job's file. */
    public record Stored(String job, Result result, long position, long bytes) {}
}
