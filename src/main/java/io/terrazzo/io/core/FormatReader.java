package io.terrazzo.io.core;

import io.terrazzo.grid.Dataset;
import java.io.IOException;

/** Reads one file format. Its messages leave out the file's name, which the caller puts before them. */
public interface FormatReader {
    /** Whether the file's first bytes or lines look like this format. */
    boolean recognizes(OpenFile input);

    Dataset read(OpenFile input) throws IOException;
}
