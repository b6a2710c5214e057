package io.terrazzo.cli;

import io.terrazzo.actor.ServerSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Finds the file of settings for the commands that run or manage a server. */
final class SettingsMixin {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            defaultValue = "${env:TERRAZZO_CONFIG}",
            description = "The settings. Default: $TERRAZZO_CONFIG, or else the installation's conf/terrazzo.conf.")
    private @Nullable Path file;

    /** The settings under the given options, of which null ones were not given. */
    ServerSettings load(Map<String, Object> options) {
        options.values().removeIf(Objects::isNull);
        options.replaceAll((name, value) -> value instanceof Path ? value.toString() : value);
        return ServerSettings.load(file == null ? installed() : file, options);
    }

    private static @Nullable Path installed() {
        String home = System.getProperty("terrazzo.home");
        Path file = home == null ? null : Path.of(home, "conf", "terrazzo.conf");
        return file != null && Files.exists(file) ? file : null;
    }
}
