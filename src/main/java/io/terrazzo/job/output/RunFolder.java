package io.terrazzo.job.output;

import io.terrazzo.grid.InputException;
import io.terrazzo.input.field.Range;
import io.terrazzo.io.Formats;
import io.terrazzo.io.core.Json;
import io.terrazzo.job.Job;
import io.terrazzo.job.JobDocument;
import io.terrazzo.job.Realization;
import io.terrazzo.platform.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The output folder of a run. Several processes may write their own ranges of one ensemble to it at once. */
public final class RunFolder implements AutoCloseable {
    private static final Pattern REALIZATION = Pattern.compile(Exports.STEM + "-(\\d{1,9})\\..*");
    private static final Range EVERY = Range.all(Integer.MAX_VALUE);

    /** What to do about an earlier run in the folder. */
    public enum Existing {
        REFUSE,
        REPLACE,
        RESUME
    }

    /** The folder holds results that this run would replace. */
    public static final class Occupied extends InputException {
        private static final long serialVersionUID = 1L;
        private final boolean resumable;

        private Occupied(String complaint, boolean resumable) {
            super(complaint + " choose another folder.");
            this.resumable = resumable;
        }

        public boolean isResumable() {
            return resumable;
        }

        @Override
        public Optional<String> field() {
            return Optional.of("out");
        }
    }

    private final RunJsonFile runJson;
    private final JobDocument job;
    private final Range range;
    private final Existing existing;
    private final Journal journal;
    private final BitSet kept = new BitSet();
    private final ReadWriteLock closing = new ReentrantReadWriteLock();
    private volatile RunRecord record;
    private boolean closed;

    private interface Work {
        void run() throws IOException;
    }

    private RunFolder(RunJsonFile runJson, RunRecord record, Range range, Existing existing) throws IOException {
        this.runJson = runJson;
        this.record = record;
        this.job = record.job();
        this.range = range;
        this.existing = existing;
        journal = new Journal(runJson.folder(), range);
        try {
            start();
        } catch (IOException | RuntimeException e) {
            journal.close();
            throw e;
        }
    }

    /** Checks the folder and starts its run.json, before any work. */
    public static RunFolder open(Path path, Job job, List<String> formats, Range range, Existing existing) {
        List<String> names = formats.stream()
                .map(format -> Formats.writer(format).name())
                .distinct()
                .toList();
        Exports.check(job, names);
        RunJsonFile runJson = new RunJsonFile(path.toAbsolutePath().normalize(), range.count() < job.realizations());
        RunRecord record = RunRecord.of(job)
                .with("formats", names)
                .with("folder", runJson.folder().toString());
        try {
            if (!Files.isDirectory(path)) {
                Files.createDirectories(runJson.folder());
            }
            return runJson.inTurn(() -> new RunFolder(runJson, record, range, existing));
        } catch (IOException e) {
            String cause = Files.isRegularFile(path)
                    ? "it is a file"
                    : e instanceof AccessDeniedException ? "no permission" : e.getMessage();
            throw InputException.in("out", "Cannot write the folder " + path + " (" + cause + "); choose another.");
        }
    }

    private void start() throws IOException {
        boolean recorded = Files.exists(runJson.file());
        Optional<RunRecord> earlier = runJson.read();
        List<String> differences =
                earlier.map(record::differences).orElse(recorded ? List.of("its unreadable run.json") : List.of());
        if (existing != Existing.REPLACE) {
            requireRoom(recorded, differences);
            record = earlier.map(record::after).orElse(record);
        }
        if (!recorded) {
            journal.clear(EVERY); // hidden leftovers of a run that the user removed
        }
        SortedMap<Integer, String> entries = runJson.entries(journal);
        if (existing == Existing.REPLACE) {
            discard(entries, runJson.shared() && differences.isEmpty() ? range : EVERY);
        } else if (!entries.isEmpty() && entries.lastKey() >= job.realizations()) {
            int held = entries.lastKey() + 1;
            throw new Occupied(
                    path() + " holds more realizations than are asked for; ask for at least " + held + ", or", false);
        }
        entries.subMap(range.first(), range.last() + 1)
                .forEach((index, entry) -> kept.set(index, isComplete(files(Json.parse(entry)))));
        runJson.write(record, entries);
    }

    private static boolean isComplete(List<Path> files) {
        return !files.isEmpty() && files.stream().allMatch(Files::exists);
    }

    private void requireRoom(boolean recorded, List<String> differences) throws IOException {
        if (existing == Existing.REFUSE && ((recorded && !runJson.shared()) || holdsRealizations())) {
            String held = runJson.shared() ? "realizations of the range " + range : "a run";
            throw new Occupied(path() + " already holds " + held + ";", true);
        }
        if (!recorded && holdsRealizations()) {
            throw new Occupied(path() + " holds realizations but no run.json to carry on from;", false);
        }
        if (!differences.isEmpty()) {
            String fields = String.join(", ", differences);
            throw new Occupied(path() + " holds a run that differs in " + fields + "; give the same job, or", false);
        }
    }

    private boolean holdsRealizations() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(path())) {
            for (Path file : files) {
                Matcher name = REALIZATION.matcher(file.getFileName().toString());
                if (name.matches() && (!runJson.shared() || range.contains(Integer.parseInt(name.group(1))))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Removes only what the earlier run recorded as its own, so that none of it passes for part of the new one. */
    private void discard(SortedMap<Integer, String> entries, Range replaced) throws IOException {
        Map<Integer, String> old = entries.subMap(replaced.first(), replaced.last() + 1);
        for (String entry : old.values()) {
            for (Path file : files(Json.parse(entry))) {
                Files.deleteIfExists(file);
            }
        }
        old.clear();
        journal.clear(replaced);
    }

    public Path path() {
        return runJson.folder();
    }

    /** The realizations of this range that were still to be made when the folder was opened. */
    public IntStream missing() {
        return range.indices().filter(index -> !kept.get(index));
    }

    /** The entries of this range that an earlier run finished. Call it before saving any. */
    public List<Map<String, Object>> resumed() {
        List<Map<String, Object>> resumed = new ArrayList<>();
        whileOpen(() -> {
            Map<Integer, String> entries = runJson.inTurn(() -> runJson.entries(journal));
            entries.keySet().removeIf(index -> !kept.get(index));
            entries.values().forEach(entry -> resumed.add(Json.parse(entry)));
        });
        return resumed;
    }

    /** The files that an entry lists; never any outside the folder. */
    public List<Path> files(Map<String, Object> entry) {
        List<?> names = entry.get("files") instanceof List<?> listed ? listed : List.of();
        return names.stream()
                .map(name -> path().resolve(name.toString()).normalize())
                .filter(file -> path().equals(file.getParent()))
                .toList();
    }

    /** The server's job that the resumed run was following, if any. */
    public Optional<String> serverJob() {
        return record.serverJob();
    }

    /** Records at once which job of a server this run follows. */
    public void serverJob(String id) {
        record = record.with("serverJob", id);
        whileOpen(() -> runJson.write(record, runJson.entries(journal)));
    }

    public void prepared(double seconds) {
        record = record.withPrepareSeconds(seconds);
    }

    /** Writes a realization in every format, from any thread, and returns its entry. */
    public Map<String, Object> save(Realization realization) {
        Map<String, Object> entry = realization.toJson();
        List<String> names = new ArrayList<>();
        entry.put("files", names);
        whileOpen(() -> {
            for (String format : record.formats()) {
                for (Exports.File file : Exports.files(job, realization, format)) {
                    Path target = path().resolve(file.name());
                    if (existing == Existing.REFUSE && target.toFile().exists()) {
                        throw new Occupied(target + " exists;", false);
                    }
                    AtomicFile.write(target, file::writeTo);
                    names.add(file.name());
                }
            }
            journal.append(entry);
        });
        return entry;
    }

    /** Replaces the entry of a saved realization. */
    public void amend(Map<String, Object> entry) {
        whileOpen(() -> journal.append(entry));
    }

    private void whileOpen(Work work) {
        closing.readLock().lock();
        try {
            if (closed) {
                throw new CancellationException("The run has ended");
            }
            work.run();
        } catch (IOException e) {
            throw unwritable(e);
        } finally {
            closing.readLock().unlock();
        }
    }

    private UncheckedIOException unwritable(IOException cause) {
        String remedy = ". Once that is mended, the run can be resumed.";
        return new UncheckedIOException("Cannot write to " + path() + ": " + cause.getMessage() + remedy, cause);
    }

    /** Waits for the files being written, and completes run.json. A run that made nothing leaves nothing. */
    @Override
    public void close() {
        boolean interrupted = Thread.interrupted(); // an interrupt would close the files midway
        closing.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                record = runJson.inTurn(this::finish);
            }
        } catch (IOException e) {
            throw unwritable(e);
        } finally {
            closing.writeLock().unlock();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private RunRecord finish() throws IOException {
        try (journal) {
            SortedMap<Integer, String> entries = runJson.entries(journal);
            if (entries.isEmpty() && !runJson.shared() && serverJob().isEmpty()) {
                Files.deleteIfExists(runJson.file());
            } else {
                runJson.write(record, entries);
            }
            journal.clear(range);
        }
        return record;
    }
}
