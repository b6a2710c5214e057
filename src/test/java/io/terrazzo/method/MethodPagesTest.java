package io.terrazzo.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.ValueType;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Mask;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.SoftData;
import io.terrazzo.input.Trend;
import io.terrazzo.job.Methods;
import io.terrazzo.simulate.MethodInfo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual says of each method what the method says of itself. */
final class MethodPagesTest {
    private static final Path PAGES = Path.of("docs", "methods");

    static Stream<String> names() {
        return Methods.all().stream().map(method -> method.info().name());
    }

    @ParameterizedTest
    @MethodSource("names")
    void itsPageNamesEveryParameter(String name) throws IOException {
        String page = Files.readString(PAGES.resolve(name + ".md"));

        assertThat(Methods.named(name).info().parameters())
                .allMatch(parameter -> page.contains("`" + parameter.name() + "`"));
    }

    @ParameterizedTest
    @MethodSource("names")
    void theTableShowsWhatItTakes(String name) throws IOException {
        MethodInfo info = Methods.named(name).info();
        String columns = Stream.of(
                        info.types().contains(ValueType.CONTINUOUS),
                        info.inputs().contains(SoftData.INPUT),
                        info.inputs().contains(Proportions.LOCAL),
                        info.inputs().contains(Trend.INPUT),
                        info.inputs().contains(CarriedVariables.INPUT))
                .map(takes -> takes ? " yes |" : " |")
                .collect(Collectors.joining("", "|", ""));

        assertThat(info.inputs()).contains(HardData.INPUT, Mask.INPUT);
        assertThat(Files.readAllLines(PAGES.resolve("README.md")))
                .filteredOn(line -> line.startsWith("| [`" + name + "`]"))
                .singleElement()
                .asString()
                .endsWith(columns);
    }
}
