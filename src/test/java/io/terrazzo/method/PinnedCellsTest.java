package io.terrazzo.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.terrazzo.job.Methods;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cells of every method stay as they are until someone means to change them; see docs/compatibility.md. */
public final class PinnedCellsTest {
    private static final Path THIS_JDK = Path.of(System.getProperty("java.home"));

    @TempDir
    Path folder;

    public static List<String> pinned() throws IOException {
        return Files.readAllLines(Path.of("src/test/resources/io/terrazzo/method/pinned-cells.txt"));
    }

    @Test
    void everyMethodIsPinned() throws IOException {
        assertThat(pinned().stream()
                        .map(line -> line.substring(0, line.indexOf(',')))
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(Methods.all().stream()
                        .map(method -> method.info().name())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"always", "false"})
    void bothKindsOfKernelGiveThePinnedCells(String vectors) throws Exception {
        assertPinned(THIS_JDK, vectors);
    }

    @Test
    void jdk25GivesThePinnedCells() throws Exception {
        Optional<Path> jdk = jdk25();
        assumeTrue(jdk.isPresent(), "No JDK 25 lies beside this one, and JDK25_HOME names none");
        assertPinned(jdk.orElseThrow(), "always");
    }

    private static Optional<Path> jdk25() throws IOException {
        if (System.getenv("JDK25_HOME") != null) {
            return Optional.of(Path.of(System.getenv("JDK25_HOME")));
        }
        try (Stream<Path> homes = Files.list(THIS_JDK.getParent())) {
            for (Path home : homes.sorted().toList()) {
                Path release = home.resolve("release");
                if (Files.isRegularFile(release) && Files.readString(release).contains("JAVA_VERSION=\"25")) {
                    return Optional.of(home);
                }
            }
        }
        return Optional.empty();
    }

    private void assertPinned(Path jdk, String vectors) throws Exception {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process = new ProcessBuilder(
                        jdk.resolve("bin/java").toString(),
                        "--add-modules=jdk.incubator.vector",
                        "-Dterrazzo.vectors=" + vectors,
                        "-cp",
                        System.getProperty("java.class.path"),
                        PinnedCells.class.getName())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor()).as(Files.readString(err)).isZero();
        } finally {
            process.destroyForcibly();
        }
        assertThat(Files.readAllLines(out)).containsExactlyElementsOf(pinned());
    }
}
