package io.terrazzo.io;

import io.terrazzo.grid.Dataset;
import java.io.IOException;

/** Reads one file format. Its messages leave out the file's name, which the caller puts before them. */
interface FormatReader {
    /** Whether the file's first bytes or lines look like this format. */
    boolean recognizes(Input input);

    Dataset read(Input input) throws IOException;
}
