package io.terrazzo.http;

import akka.http.javadsl.model.HttpResponse;
import io.terrazzo.actor.Pools;
import io.terrazzo.store.Result;
import io.terrazzo.store.Spool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Semaphore;

/** Decodes, resolves and exports away from the threads that answer, and only as much at once as its heap allows. */
final class FileWorkPool implements AutoCloseable {
    private static final int THREADS = 4;

    private final ExecutorService threads = Pools.fixed("files", THREADS);
    private final Path scratch;
    private final int kibibytes;
    private final Semaphore heap;

    FileWorkPool(long bytes, Path scratch) {
        this.scratch = scratch;
        kibibytes = (int) Math.min(Integer.MAX_VALUE, bytes >> 10);
        heap = new Semaphore(kibibytes, true);
    }

    /** Work that needs more than all the pool's heap runs alone. */
    <T> CompletableFuture<T> run(long bytes, Callable<T> work) {
        int share = (int) Math.min(kibibytes, bytes >> 10);
        return CompletableFuture.supplyAsync(
                () -> {
                    heap.acquireUninterruptibly(share);
                    try {
                        return work.call();
                    } catch (Exception e) {
                        throw new CompletionException(e);
                    } finally {
                        heap.release(share);
                    }
                },
                threads);
    }

    /** Makes a download. It waits on disk, so a slow reader holds neither a thread nor the heap. */
    CompletableFuture<HttpResponse> download(long bytes, String mediaType, Result.Body content) {
        return run(bytes, () -> Responses.spooled(mediaType, spool(content)));
    }

    Spool spool(Result.Body content) throws IOException {
        return Spool.of(scratch, content);
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
