package io.terrazzo.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.job.output.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A run.json as release 0.1.0 wrote it, in another folder. It is never regenerated: users have such files. */
class StoredRunTest {
    private static final Path STORED = Path.of("src/test/resources/io/terrazzo/job/run-format-1/run/run.json");

    @Test
    void opensAndRunsWhole() {
        RunRecord record = RunRecord.read(STORED);
        assertThat(record.formats()).containsExactly("npy", "gslib");
        assertThat(record.realizations()).hasSize(2);

        Simulation again = Simulation.load(STORED);
        assertThat(again.resolve().document().members("parameters"))
                .containsAllEntriesOf(record.job().members("parameters"));
        assertThat(again.run()).hasSize(2).allSatisfy(realization -> {
            Grid grid = realization.grid();
            assertThat(grid.shape()).isEqualTo(new Shape(24, 18, 1));
            assertThat(grid.missing()).isZero();
            assertThat(grid.value(grid.shape().index(1, 1, 0))).isOne();
            assertThat(grid.value(grid.shape().index(19, 14, 0))).isZero();
        });
    }

    @Test
    void aLaterFormatIsRefused() throws IOException {
        String later = Files.readString(STORED).replace("\"format\": 1", "\"format\": 2");
        assertThatThrownBy(() -> RunRecord.parse(later))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Upgrade");
    }
}
