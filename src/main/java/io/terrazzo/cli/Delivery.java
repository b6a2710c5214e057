package io.terrazzo.cli;

import io.terrazzo.job.output.RunFolder;
import io.terrazzo.job.run.Producer;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What happens to realizations wherever they are made: each is saved, counted and handed to {@code --exec}. */
final class Delivery implements AutoCloseable {
    private final RunFolder folder;
    private final Progress progress;
    private final @Nullable Exec exec;
    private final Thread onSignal = new Thread(this::interrupt);

    Delivery(RunFolder folder, Progress progress, @Nullable CommandTemplate program, int programsAtOnce) {
        this.folder = folder;
        this.progress = progress;
        exec = program == null ? null : new Exec(program, programsAtOnce, folder, progress::say);
    }

    /** Makes what the folder lacks, and returns on how many realizations the program failed. */
    int run(Producer producer, Consumer<Map<String, Object>> saved) throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(onSignal);
        if (exec != null) {
            folder.resumed().forEach(exec::submit);
        }
        if (folder.missing().findAny().isPresent()) {
            producer.produce(folder.missing(), this::prepared, realization -> {
                Map<String, Object> entry = folder.save(realization);
                progress.step();
                saved.accept(entry);
                if (exec != null) {
                    exec.submit(entry);
                }
            });
        }
        return exec == null ? 0 : exec.finish();
    }

    private void prepared(double seconds) {
        folder.prepared(seconds);
        progress.restart();
    }

    private void interrupt() {
        end();
        progress.say("terrazzo: Interrupted; the same command with --resume carries on.");
    }

    private void end() {
        if (exec != null) {
            exec.stop();
        }
        folder.close();
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException shuttingDown) {
            // The hook is ending the run and then the process; until then this thread has nothing true to say.
            new Semaphore(0).acquireUninterruptibly();
        }
        end();
    }
}
