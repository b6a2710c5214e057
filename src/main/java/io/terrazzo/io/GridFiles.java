package io.terrazzo.io;

import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.platform.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes grids to the files that a user named. */
public final class GridFiles {
    private GridFiles() {}

    /** Without the dot, or empty. */
    static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    public static List<Path> write(GridData data, GridWriter writer, Path file, boolean overwrite) {
        writer.check(data.first());
        String name = String.valueOf(file.getFileName());
        int dot = name.contains(".") ? name.lastIndexOf('.') : name.length();
        List<GridWriter.Part> parts = writer.parts(data);
        List<Path> files = new ArrayList<>();
        for (GridWriter.Part part : parts) {
            files.add(claim(
                    file.resolveSibling(name.substring(0, dot) + part.suffix() + name.substring(dot)), overwrite));
        }
        for (int i = 0; i < files.size(); i++) {
            GridData part = parts.get(i).data();
            write(files.get(i), out -> writer.write(part, out));
        }
        return files;
    }

    public static Path claim(Path file, boolean overwrite) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + ": This is not a file; name a file to write.");
        }
        if (file.toFile().length() > 0 && !overwrite) {
            throw new InputException(file + ": The file exists; give --force to replace it.");
        }
        return file;
    }

    public static void write(Path file, AtomicFile.Content content) {
        try {
            Files.createDirectories(file.toAbsolutePath().getParent());
            AtomicFile.write(file, content);
        } catch (AccessDeniedException | FileAlreadyExistsException e) {
            throw new InputException(file + ": No file can be made there; choose another folder.", e);
        } catch (IOException e) {
            throw new UncheckedIOException(file + " could not be written.", e);
        }
    }
}
