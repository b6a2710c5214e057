package io.terrazzo.actor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigFactory;
import io.terrazzo.grid.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServerSettingsTest {
    @TempDir
    private Path folder;

    private ServerSettings load(String text, Map<String, ?> options) throws IOException {
        return ServerSettings.load(Files.writeString(folder.resolve("mine.conf"), text), options);
    }

    @Test
    void theCommentedFileShowsEverySettingWithItsDefault() throws IOException {
        String shipped = Files.readString(Path.of("conf/terrazzo.conf"));
        assertThat(ConfigFactory.parseString(shipped.replaceAll("(?m)^( +)# ", "$1"))
                        .root())
                .isEqualTo(ConfigFactory.parseResources("server.conf")
                        .withOnlyPath("terrazzo")
                        .root());
        assertThat(load(shipped, Map.of()).limits())
                .isEqualTo(ServerSettings.load(null, Map.of()).limits());
    }

    @Test
    void optionsWinOverTheFile() throws IOException {
        ServerSettings settings = load("terrazzo { port = 1, limits.upload = 2MiB }", Map.of("port", 2));
        assertThat(settings.http().port()).isEqualTo(2);
        assertThat(settings.limits().upload()).isEqualTo(2 << 20);
    }

    @Test
    void aMistakeIsRefusedWithItsLine() {
        for (String mistake : new String[] {"terrazzo.prot = 1", "terrazzo.fail-rate = 2", "terrazzo.port = many"}) {
            assertThatThrownBy(() -> load("\n" + mistake, Map.of()))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("mine.conf: 2");
        }
    }
}
