package io.terrazzo.io;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.io.core.Names;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Writes one file format. Writers keep no state, and any number of threads may share one. */
public interface GridWriter {
    /** What goes in one file, whose name is a stem, the suffix, a dot and the extension. */
    record Part(String suffix, GridData data) {}

    /** What {@code --format} calls it. */
    String name();

    /** Without the dot. */
    default String extension() {
        return name();
    }

    String mediaType();

    /** Whether one file holds several variables; if not, {@link #write} takes the first. */
    default boolean holdsSeveral() {
        return false;
    }

    /** Whether a file says where its grid lies. */
    default boolean keepsGeometry() {
        return true;
    }

    /** The files that hold all of the data. The first has no suffix; the others have one such as {@code -PORO}. */
    default List<Part> parts(GridData data) {
        if (holdsSeveral() || data.variables().size() == 1) {
            return List.of(new Part("", data));
        }
        List<Part> parts = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (Grid variable : data.variables()) {
            String suffix = parts.isEmpty() ? "" : "-" + Names.keyword(variable.name(), 32, taken);
            parts.add(new Part(suffix, GridData.of(variable)));
        }
        return parts;
    }

    /** Refuses a grid that this format cannot hold, whatever its cells, so that a job can fail before it starts. */
    default void check(Grid grid) {}

    /** Writes one file, and leaves the stream open. */
    void write(GridData data, OutputStream out) throws IOException;
}
