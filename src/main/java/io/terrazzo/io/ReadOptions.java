package io.terrazzo.io;

import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.ReadOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What a file cannot say for itself. The user's settings are plain strings, the same on the command line, in a job
 * document and in a query. Each acts only on the files that need it, so one set serves all the files of a job.
 */
public final class ReadOptions {
    public static final List<String> KEYS =
            ReadOption.ALL.stream().map(ReadOption::key).toList();

    public static final ReadOptions DEFAULT = new ReadOptions("", Shape.MAX_CELLS, Map.of());

    private final String name;
    private final long mostCells;
    private final Map<String, String> settings;

    private ReadOptions(String name, long mostCells, Map<String, String> settings) {
        this.name = name;
        this.mostCells = mostCells;
        this.settings = settings;
    }

    /** The reverse of {@link #toMap}. */
    public static ReadOptions of(Map<String, String> settings) {
        ReadOptions options = DEFAULT;
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            options = options.with(setting.getKey(), setting.getValue());
        }
        return options;
    }

    /** The user's settings, sorted by key; the display name and the cell limit are not among them. */
    public Map<String, String> toMap() {
        return settings;
    }

    /** Adds one of the {@link #KEYS}, and refuses a value that makes no sense. */
    public ReadOptions with(String key, String value) {
        Map<String, String> more = new TreeMap<>(settings);
        more.put(key, value.strip());
        try {
            if (!KEYS.contains(key)) {
                throw new InputException("there is no such option; choose from " + KEYS + ".");
            }
            Object unused = ReadOption.ALL.get(KEYS.indexOf(key)).in(more);
        } catch (InputException e) {
            throw InputException.in("read." + key, "`read." + key + "`: " + e.getMessage());
        }
        return new ReadOptions(name, mostCells, Collections.unmodifiableMap(more));
    }

    /** What messages call the file, in place of its path. */
    public ReadOptions withName(String displayName) {
        return new ReadOptions(displayName, mostCells, settings);
    }

    /** Refuses a file with more values than this, over all its variables, before memory is taken. */
    public ReadOptions withMostCells(long limit) {
        return new ReadOptions(name, limit, settings);
    }

    /** The size of a grid whose file states none. */
    public ReadOptions withSize(Shape size) {
        return with("size", size.toString());
    }

    String name() {
        return name;
    }

    long mostCells() {
        return mostCells;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof ReadOptions that
                && name.equals(that.name)
                && mostCells == that.mostCells
                && settings.equals(that.settings);
    }

    @Override
    public int hashCode() {
        return settings.hashCode() * 31 + name.hashCode();
    }

    @Override
    public String toString() {
        return settings.toString();
    }
}
