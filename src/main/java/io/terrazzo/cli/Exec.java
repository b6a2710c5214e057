package io.terrazzo.cli;

import io.terrazzo.job.output.Exports;
import io.terrazzo.job.output.RunFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** Runs the user's program on each saved realization, a few at a time, and records how each ended. */
final class Exec {
    /** As shells report a program that could not be started. */
    private static final int NOT_STARTED = 127;

    private final CommandTemplate command;
    private final RunFolder folder;
    private final Consumer<String> messages;
    private final ExecutorService pool;
    private final Set<Process> running = new HashSet<>();
    private final AtomicInteger outstanding = new AtomicInteger();

    Exec(CommandTemplate command, int atOnce, RunFolder folder, Consumer<String> messages) {
        this.command = command;
        this.folder = folder;
        this.messages = messages;
        pool = Executors.newFixedThreadPool(atOnce);
    }

    /** Queues a realization, unless this command already succeeded on it. */
    synchronized void submit(Map<String, Object> entry) {
        boolean succeeded = entry.get("exec") instanceof Map<?, ?> earlier
                && command.text().equals(earlier.get("command"))
                && earlier.get("status") instanceof Number status
                && status.intValue() == 0;
        if (!succeeded && !pool.isShutdown()) {
            outstanding.incrementAndGet();
            pool.execute(() -> run(entry));
        }
    }

    private void run(Map<String, Object> entry) {
        int index = ((Number) entry.getOrDefault("index", 0)).intValue();
        String logName = "exec-" + Exports.number(index) + ".log";
        Path log = folder.path().resolve(logName);
        long started = System.nanoTime();
        int status;
        String detail = "its output is in " + log;
        try {
            status = waitFor(new ProcessBuilder(command.fill(placeholders(index, entry)))
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile()));
        } catch (IOException e) {
            status = NOT_STARTED;
            detail = String.valueOf(e.getMessage());
        } catch (InterruptedException e) {
            return; // stopped; without a record, a resumed run does it again
        }
        Map<String, Object> outcome = new LinkedHashMap<>();
        outcome.put("command", command.text());
        outcome.put("status", status);
        outcome.put("seconds", Math.rint((System.nanoTime() - started) / 1e6) / 1e3);
        outcome.put("log", logName);
        Map<String, Object> amended = new LinkedHashMap<>(entry);
        amended.put("exec", outcome);
        folder.amend(amended);
        if (status == 0) {
            outstanding.decrementAndGet();
        } else {
            messages.accept("realization " + index + ": --exec failed with status " + status + "; " + detail);
        }
    }

    private Map<String, String> placeholders(int index, Map<String, Object> entry) {
        Map<String, String> values = new HashMap<>();
        values.put("index", Integer.toString(index));
        values.put("number", Exports.number(index));
        values.put("dir", folder.path().toString());
        for (Path file : folder.files(entry)) {
            String name = file.getFileName().toString();
            values.putIfAbsent("file", file.toString());
            values.putIfAbsent(name.substring(name.lastIndexOf('.') + 1), file.toString());
        }
        return values;
    }

    private int waitFor(ProcessBuilder program) throws IOException, InterruptedException {
        Process process;
        synchronized (this) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            process = program.start();
            running.add(process);
        }
        try {
            process.getOutputStream().close();
            return process.waitFor();
        } finally {
            synchronized (this) {
                running.remove(process);
            }
        }
    }

    /** Waits for the queue to empty, and returns on how many realizations the program did not succeed. */
    int finish() throws InterruptedException {
        pool.shutdown();
        pool.awaitTermination(Long.MAX_VALUE, TimeUnit.SECONDS);
        return outstanding.get();
    }

    /** Drops the queue and ends the programs that are running, with their children. */
    void stop() {
        synchronized (this) {
            pool.shutdownNow();
            for (Process process : running) {
                List<ProcessHandle> children = process.descendants().toList();
                process.destroy();
                children.forEach(ProcessHandle::destroy);
            }
        }
        try {
            pool.awaitTermination(5, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
