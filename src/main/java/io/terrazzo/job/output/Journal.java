package io.terrazzo.job.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.terrazzo.grid.InputException;
import io.terrazzo.input.field.Range;
import io.terrazzo.io.core.Json;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The entries of one process's realizations, a line each, until run.json takes them over. It lets a killed run carry on,
 * and spares rewriting run.json for every realization.
 */
final class Journal implements Closeable {
    private static final String PREFIX = ".run-";
    private static final String SUFFIX = ".jsonl";

    private final Path path;
    private final RandomAccessFile file;

    Journal(Path folder, Range range) throws IOException {
        this.path = folder.resolve(PREFIX + range + SUFFIX);
        file = new RandomAccessFile(path.toFile(), "rw");
        if (!claim()) {
            file.close();
            throw InputException.in("out", "Another process is writing " + folder + "; wait for it to end.");
        }
        file.seek(file.length());
        if (file.length() > 0) {
            file.write('\n'); // ends a line that a kill may have cut short
        }
    }

    /** The lock lies far past the data, which Windows would otherwise keep other processes from reading. */
    private boolean claim() {
        try {
            return file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            return true; // a file system without locks; one process alone needs none
        }
    }

    void append(Map<String, Object> entry) throws IOException {
        byte[] line = Json.compact(entry).concat("\n").getBytes(UTF_8);
        synchronized (this) {
            file.write(line);
        }
    }

    /** Adds the entries of every journal in the folder by index, this one's last. A later entry replaces an earlier. */
    void readAll(Map<Integer, String> entries) throws IOException {
        for (Path other : others()) {
            try (BufferedReader lines = new BufferedReader(new InputStreamReader(Files.newInputStream(other), UTF_8))) {
                read(lines, entries);
            }
        }
        // Through the open file, since closing a second handle would drop the lock.
        file.seek(0);
        read(new BufferedReader(new InputStreamReader(Channels.newInputStream(file.getChannel()), UTF_8)), entries);
    }

    private static void read(BufferedReader lines, Map<Integer, String> entries) throws IOException {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            try {
                if (Json.parse(line).get("index") instanceof Number index && index.intValue() >= 0) {
                    entries.put(index.intValue(), line);
                }
            } catch (InputException e) {
                // The line was cut short; its realization is simply made again.
            }
        }
    }

    private List<Path> others() throws IOException {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path.resolveSibling(""))) {
            for (Path other : files) {
                String name = other.getFileName().toString();
                if (name.startsWith(PREFIX) && name.endsWith(SUFFIX) && !other.equals(path)) {
                    found.add(other);
                }
            }
        }
        return found;
    }

    /** Empties this journal, and removes those that killed runs left within a range. */
    void clear(Range within) throws IOException {
        file.setLength(0);
        for (Path other : others()) {
            String name = other.getFileName().toString();
            Range theirs = Range.parse(name.substring(PREFIX.length(), name.length() - SUFFIX.length()));
            if (within.contains(theirs.first()) && within.contains(theirs.last())) {
                Files.deleteIfExists(other);
            }
        }
    }

    /** Removes the journal if it is empty. */
    @Override
    public void close() throws IOException {
        boolean empty = file.length() == 0;
        file.close();
        if (empty) {
            Files.deleteIfExists(path);
        }
    }
}
