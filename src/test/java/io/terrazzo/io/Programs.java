package io.terrazzo.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** Runs other people's programs on our files. */
public final class Programs {
    /** Debian installs numpy, Pillow, VTK and OPM for its own interpreter. */
    public static final String PYTHON = "/usr/bin/python3";

    private Programs() {}

    /** Returns what the program printed, and fails if it did. */
    public static String run(Path folder, String... command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(folder, "output", ".log");
        Process process = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES))
                    .as("%s ends", command[0])
                    .isTrue();
            assertThat(process.exitValue()).as(Files.readString(log)).isZero();
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }

    /** A file of the project; tests run in its top folder. */
    public static String file(String path) {
        return Path.of(path).toAbsolutePath().toString();
    }
}
