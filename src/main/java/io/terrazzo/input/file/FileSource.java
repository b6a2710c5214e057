package io.terrazzo.input.file;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.Formats;
import io.terrazzo.io.ReadOptions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Gives the content of the files that a job document names. */
@FunctionalInterface
public interface FileSource {
    /** References are paths on this machine. */
    FileSource FILES = (reference, options) -> Formats.read(path(reference), options);

    /** Throws {@link InputException} if there is no such file or it cannot be read. */
    Dataset read(String reference, ReadOptions options);

    /** What messages call the file. */
    default String name(String reference) {
        return reference;
    }

    static Path path(String reference) {
        try {
            return Path.of(reference);
        } catch (InvalidPathException e) {
            throw new InputException("'" + reference + "' is not a file name here: " + e.getReason() + ".", e);
        }
    }
}
