package io.terrazzo.io;

import java.util.List;

/** A writer that states the facts of its format once, as it is made. */
public abstract class FormatWriter implements GridWriter {
    /** What a file may have a place for, beside the cells of one variable. */
    protected enum Holds {
        GEOMETRY,
        SEVERAL_VARIABLES
    }

    private final String name;
    private final String extension;
    private final String mediaType;
    private final List<Holds> holds;

    protected FormatWriter(String name, String extension, String mediaType, Holds... holds) {
        this.name = name;
        this.extension = extension;
        this.mediaType = mediaType;
        this.holds = List.of(holds);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String extension() {
        return extension;
    }

    @Override
    public String mediaType() {
        return mediaType;
    }

    @Override
    public boolean holdsSeveral() {
        return holds.contains(Holds.SEVERAL_VARIABLES);
    }

    @Override
    public boolean keepsGeometry() {
        return holds.contains(Holds.GEOMETRY);
    }
}
