package io.terrazzo.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.Json;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobDocumentTest {
    private static final JobDocument FULL = JobDocument.parse("""
            {"image": {"file": "a", "variable": "facies"}, "size": "20x10", "seed": -9007199254740993,
             "hard": ["b", {"file": "c", "read": {"noData": -1}}], "soft": {"file": "d", "categories": [1, 0]},
             "mask": {"file": "e"}, "verticalProportions": "f", "arealProportions": "g", "method": null,
             "zones": [{"layers": [0, 1], "map": "h"}, {"layers": [2, 2], "proportions": {"1.0": 0.3}}],
             "trend": {"image": "a", "grid": "i"}, "parameters": {"template": "8x8", "quilting": true},
             "properties": {"0": {"PORO": 0.1}}}""");

    @Test
    void namesAndRenamesEveryFile() {
        assertThat(FULL.files()).containsExactly("a", "b", "c", "d", "e", "f", "g", "h", "i");
        assertThat(FULL.withFiles(name -> "id-" + name).files()).hasSize(9).allMatch(name -> name.startsWith("id-"));
    }

    @Test
    void survivesItsOwnJson() {
        assertThat(JobDocument.parse(FULL.toJson())).isEqualTo(FULL);
        assertThat(FULL.seed()).contains(-9007199254740993L);
        assertThat(FULL.toJson()).contains("\"size\":[20,10,1]", "\"mask\":\"e\"", "{\"1\":0.3}");
    }

    @Test
    void readsWhatWindowsEditorsSave() {
        for (Charset encoding : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE)) {
            assertThat(Json.parse("\uFEFF{\"image\":\r\n\"é\"}".getBytes(encoding)))
                    .containsEntry("image", "é");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"imag": "a"}                                | no field 'imag'
            {"hard": {"file": "a", "column": 1}}         | no field 'hard.column'
            {"hard": {"variable": "a"}}                  | `hard.file` is needed
            {"image": 3}                                 | `image` cannot be 3
            {"realizations": 0}                          | from 1 to
            {"realizations": 1.5}                        | whole number
            {"seed": "one"}                              | whole number
            {"size": [1, 2, 3, 4]}                       | two or three
            {"size": [100000, 100000]}                   | more than
            {"origin": [1, null]}                        | a number
            {"proportions": {"sand": 0.3}}               | not a code
            {"proportions": {"1": 30}}                   | from 0 to 1
            {"zones": [{"layers": [3, 1]}]}              | lowest and highest
            {"read": {"colour": "red"}}                  | colour
            {"image": "a", "image": "b"}                 | Duplicate
            {"image": "a"                                | line 1
            {"image": "a"} {}                            | follows
            [1]                                          | not a JSON object
            """)
    void saysWhatIsWrong(String json, String complaint) {
        assertThatThrownBy(() -> JobDocument.parse(json))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(complaint);
    }
}
