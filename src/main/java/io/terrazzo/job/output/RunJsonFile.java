package io.terrazzo.job.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.Json;
import io.terrazzo.platform.AtomicFile;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A folder's run.json, which several processes may add to.
 *
 * @param shared whether they may, because this one makes only a range of the realizations
 */
record RunJsonFile(Path folder, boolean shared) {

    interface Step<T> {
        T run() throws IOException;
    }

    /** Runs a step while no other process runs one. */
    <T> T inTurn(Step<T> step) throws IOException {
        if (!shared) {
            return step.run();
        }
        synchronized (RunJsonFile.class) { // a file lock is held by a whole process
            try (FileChannel turn = FileChannel.open(folder.resolve(".run.lock"), CREATE, WRITE)) {
                turn.lock();
                return step.run();
            }
        }
    }

    Path file() {
        return folder.resolve(RunRecord.FILE_NAME);
    }

    /** Empty if it is absent or unreadable. */
    Optional<RunRecord> read() {
        try {
            return Files.exists(file()) ? Optional.of(RunRecord.read(file())) : Optional.empty();
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** Every entry so far by index, as compact text since a long run has many. */
    SortedMap<Integer, String> entries(Journal journal) throws IOException {
        SortedMap<Integer, String> entries = new TreeMap<>();
        for (Map<String, Object> entry : read().map(RunRecord::realizations).orElse(List.of())) {
            if (entry.get("index") instanceof Number index && index.intValue() >= 0) {
                entries.put(index.intValue(), Json.compact(entry));
            }
        }
        journal.readAll(entries);
        return entries;
    }

    void write(RunRecord record, SortedMap<Integer, String> entries) throws IOException {
        AtomicFile.write(file(), out -> {
            Writer text = new OutputStreamWriter(out, UTF_8);
            record.write(() -> entries.values().stream().map(Json::parse).iterator(), text);
            text.flush();
        });
    }
}
