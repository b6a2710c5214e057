package io.terrazzo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.Formats;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.io.core.Json;
import io.terrazzo.job.output.RunRecord;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulateCommandTest {
    private static final Grid IMAGE = Generator.generate("channels", new Shape(40, 32, 1), 1);

    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @TempDir
    private Path folder;

    @BeforeEach
    void writeInputs() throws IOException {
        Formats.write(GridData.of(IMAGE), folder.resolve("image.npy"));
        Files.writeString(folder.resolve("wells.csv"), "x,y,value\n3,4,1\n20,9,0\n");
    }

    /** In the words, @ stands for the test's folder. */
    private int terrazzo(String words, String... more) {
        String[] args = Stream.concat(Stream.of(words.split(" +", -1)), Stream.of(more))
                .map(word -> word.replace("@", folder + "/"))
                .toArray(String[]::new);
        return Main.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(args);
    }

    private void simulate(String words, String... more) {
        assertThat(terrazzo("simulate --image @image.npy " + words, more))
                .as("%s", err)
                .isZero();
    }

    private List<Object> recorded(String run, String field) {
        return RunRecord.read(folder.resolve(run + "/run.json")).realizations().stream()
                .map(entry -> entry.get(field))
                .toList();
    }

    @Test
    void aMessageNamesAFieldAsItWasWritten() throws IOException {
        Files.writeString(folder.resolve("words.csv"), "x,y,facies\n3,4,sand\n");
        Files.writeString(folder.resolve("job.json"), "{\"image\": \"image.npy\", \"hard\": \"words.csv\"}");
        assertThat(refusal("simulate --image @image.npy --hard @words.csv --out @a"))
                .contains("--hard: ", "--codes shale=0,sand=1")
                .doesNotContain("`");
        assertThat(refusal("simulate @job.json --out @a")).contains("job.json, hard: ", "`read.codes: shale=0,sand=1`");
        assertThat(refusal("simulate @job.json --method rpafsim --soft-weight 2 --out @a"))
                .contains("leave out --soft-weight");
        assertThat(refusal("simulate --image @image.npy --trend-image @image.npy --out @a"))
                .contains("--trend-grid is needed too");
        assertThat(refusal("simulate --image @image.npy --proportions 1=2 --out @a"))
                .startsWith("terrazzo: --proportions 1 cannot be");
        assertThat(refusal("inspect @words.csv --no-data x")).startsWith("terrazzo: --no-data: ");
        assertThat(refusal("inspect @words.csv")).contains("--codes shale=0,sand=1");
    }

    private String refusal(String words) {
        err.getBuffer().setLength(0);
        assertThat(terrazzo(words)).isEqualTo(2);
        return err.toString();
    }

    private Grid read(String file) {
        return Formats.readGrid(folder.resolve(file), ReadOptions.DEFAULT).first();
    }

    private String[] listing(String run) {
        return folder.resolve(run).toFile().list();
    }

    @Test
    void writesRealizationsThatItsRecordRepeats() {
        simulate("--hard @wells.csv --size 30x20 -n 2 --format npy,gslib --out @a");
        assertThat(listing("a"))
                .containsExactlyInAnyOrder(
                        "run.json",
                        "realization-0000.npy",
                        "realization-0000.gslib",
                        "realization-0001.npy",
                        "realization-0001.gslib");
        assertThat(read("a/realization-0001.npy").value(4 * 30 + 3)).isOne();
        assertThat(recorded("a", "sha256").get(1))
                .isEqualTo(read("a/realization-0001.gslib").sha256());
        long seed = RunRecord.read(folder.resolve("a/run.json")).job().seed().orElseThrow();
        assertThat(out.toString()).contains("seed " + seed);

        assertThat(terrazzo("simulate @a/run.json --out @b")).isZero();
        assertThat(listing("b")).containsExactlyInAnyOrder(listing("a"));
        assertThat(recorded("b", "sha256")).isEqualTo(recorded("a", "sha256"));
    }

    @Test
    void aRunMovedWithItsInputsRepeatsAndTellsOfChangedData() throws IOException {
        Files.createDirectory(folder.resolve("old"));
        Files.move(folder.resolve("wells.csv"), folder.resolve("old/wells.csv"));
        simulate("--hard @old/wells.csv --out @old/run");
        Files.move(folder.resolve("old"), folder.resolve("new"));
        assertThat(terrazzo("simulate @new/run/run.json --out @again")).isZero();
        assertThat(err.toString()).doesNotContain("warning");

        Files.writeString(folder.resolve("new/wells.csv"), "x,y,value\n3,4,0\n");
        assertThat(terrazzo("simulate @new/run/run.json --out @other")).isZero();
        assertThat(err.toString()).contains("not those of the recorded run");
    }

    @Test
    void aJobFileHasPathsRelativeToItselfAndGivesWayToOptions() throws IOException {
        Files.writeString(folder.resolve("job.json"), """
                {"image": "image.npy", "size": [20, 10], "realizations": 5, "proportions": {"1": 0.4}}""");
        assertThat(terrazzo("simulate @job.json -n 2 --json --out @a")).isZero();
        assertThat(out.toString().lines().map(line -> Json.parse(line).get("index")))
                .containsExactlyInAnyOrder(0L, 1L);
        double sand = IntStream.range(0, 2)
                .mapToObj(index -> read("a/realization-000" + index + ".npy"))
                .flatMapToDouble(grid -> IntStream.range(0, 200).mapToDouble(grid::value))
                .sum();
        Map<String, Object> record = Json.parse(Files.readAllBytes(folder.resolve("a/run.json")));
        assertThat(Json.compact(record.get("proportions")))
                .startsWith("{\"asked\":{\"overall\":{\"0\":0.6,\"1\":0.4}},\"reached\"")
                .endsWith("\"1\":" + sand / 400 + "}}}");
    }

    @Test
    void overwritesOnlyWhenForcedAndThenLeavesNothingOfTheOldRun() throws IOException {
        simulate("-n 3 --seed 1 --out @a");
        List<Object> before = recorded("a", "sha256");
        Files.writeString(folder.resolve("a/notes.txt"), "mine");
        assertThat(terrazzo("simulate --image @image.npy --out @a")).isEqualTo(2);
        assertThat(terrazzo("simulate --image @image.npy --out @a --force --set nonsense=1"))
                .isEqualTo(2);
        assertThat(terrazzo("simulate --image @image.npy --out @a --resume -n 3 --seed 2"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("--force", "differs in seed");
        assertThat(recorded("a", "sha256")).isEqualTo(before);

        simulate("--seed 2 --force --out @a");
        assertThat(listing("a")).containsExactlyInAnyOrder("notes.txt", "run.json", "realization-0000.npy");
    }

    @Test
    void rangesInOneFolderMakeTheWholeEnsemble() {
        simulate("-n 5 --seed 1 --out @whole");
        assertThat(Stream.of("4-5", "0-1", "2-3")
                        .parallel()
                        .map(range ->
                                terrazzo("simulate --image @image.npy -n 5 --seed 1 --out @parts --range " + range)))
                .as("%s", err)
                .containsOnly(0);
        assertThat(recorded("parts", "sha256")).isEqualTo(recorded("whole", "sha256"));
        assertThat(terrazzo("simulate --image @image.npy -n 5 --seed 1 --out @parts --range 2"))
                .isEqualTo(2);
    }

    @Test
    void resumingMakesOnlyWhatIsMissing() throws IOException {
        simulate("-n 3 --out @a");
        List<Object> hashes = recorded("a", "sha256");
        List<Object> seconds = recorded("a", "seconds");
        Files.delete(folder.resolve("a/realization-0001.npy"));
        Files.writeString(folder.resolve("a/.run-0-2.jsonl"), "{\"index\":1,\"seco");
        simulate("-n 4 --resume --out @a");
        assertThat(out.toString()).contains("Wrote 2 realizations");
        assertThat(recorded("a", "sha256")).hasSize(4).startsWith(hashes.toArray());
        assertThat(recorded("a", "seconds").get(2)).isEqualTo(seconds.get(2));
        assertThat(listing("a")).hasSize(5);
    }

    @Test
    void optionsForSiteDataBecomeFieldsOfTheJob() throws IOException {
        Files.writeString(folder.resolve("soft.csv"), "x,y,a,b\n8,8,0.9,0.1\n");
        simulate("--soft @soft.csv --soft-categories 1,0 --soft-weight 2 --zone 0:@image.npy --origin -1,-2"
                + " --trend-image @image.npy --trend-grid @image.npy --trend-grid-variable value --trend-weight 0.5"
                + " --mask @image.npy --carry none --sources --no-data -7 --out @a");
        String job = RunRecord.read(folder.resolve("a/run.json"))
                .job()
                .withFiles(file -> Path.of(file).getFileName().toString())
                .toJson();
        assertThat(job.replace('"', '\''))
                .contains(
                        "'soft':{'file':'soft.csv','categories':[1.0,0.0]}",
                        "'softWeight':2.0",
                        "'origin':[-1.0,-2.0,0.0]",
                        "'layers':[0,0]",
                        "'map':'image.npy'",
                        "'grid':{'file':'image.npy','variable':'value'}",
                        "'weight':0.5",
                        "'mask':'image.npy'",
                        "'read':{'noData':'-7");
        assertThat(folder.resolve("a/SOURCE_X-0000.npy")).exists();
    }

    @ParameterizedTest
    @CsvSource({"x,40,1", "y,1,40"})
    void aFlatImageAndItsMaskStandUprightAsASection(String axis, int nx, int ny) throws IOException {
        Files.writeString(folder.resolve("log.csv"), axis + ",top,bottom,facies\n7,32,0,1\n");
        assertThat(terrazzo("simulate --image @image.npy --hard @log.csv --out @a"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("--plane " + axis + "z");

        simulate("--hard @log.csv --plane " + axis + "z --out @a");
        assertThat(err.toString()).doesNotContain("No column");
        Grid section = read("a/realization-0000.npy");
        assertThat(section.shape()).isEqualTo(new Shape(nx, ny, 32));
        assertThat(IntStream.range(0, 32)).allMatch(z -> section.value(z * 40 + 7) == 1);
        assertThat(terrazzo("analyze @a --json")).as("%s", err).isZero();

        simulate("--mask @image.npy --plane " + axis + "z --out @b");
        Grid masked = read("b/realization-0000.npy");
        assertThat(IntStream.range(0, 40 * 32)).allMatch(cell -> masked.known(cell) == (IMAGE.value(cell) == 1));
    }

    @Test
    void warnsOfAShareThatTheImageCannotGive() {
        simulate("--proportions 1=0.28 --size 120x120 --seed 1 --out @near");
        assertThat(err.toString()).isEmpty();
        simulate("--proportions 1=0.95 --size 120x120 --seed 1 --out @far");
        assertThat(err.toString()).contains("warning: The proportions were missed", "for 0.95");
    }

    @Test
    void wellsWithOtherCodesAreRecodedAsTheErrorSays() throws IOException {
        Files.writeString(folder.resolve("other.csv"), "x,y,facies\n3,4,7\n");
        assertThat(terrazzo("simulate --image @image.npy --hard @other.csv --out @a"))
                .isEqualTo(2);
        assertThat(err.toString()).contains("--codes OLD=NEW");
        simulate("--hard @other.csv --codes 7=1 --out @a");
        assertThat(read("a/realization-0000.npy").value(4 * 40 + 3)).isOne();
    }

    @Test
    void autoGivesARecordedParameterBackToTheMethod() {
        simulate("--set template=24 --set overlap=8 --seed 1 --out @a");
        assertThat(terrazzo("simulate @a/run.json --set template=12 --out @b")).isEqualTo(2);
        assertThat(err.toString()).contains("--set NAME=auto");
        assertThat(terrazzo("simulate @a/run.json --set template=12 --set overlap=auto --set block=auto --out @b"))
                .isZero();
        simulate("--set template=12 --seed 1 --out @c");
        assertThat(recorded("b", "sha256")).isEqualTo(recorded("c", "sha256"));
    }

    @Test
    void writesThePropertiesOfEachFacies() {
        simulate("--property PORO:0=0.05,1=0.25 --property PERMX:0=1,1=500 --out @a");
        Grid facies = read("a/realization-0000.npy");
        Grid porosity = read("a/PORO-0000.npy");
        assertThat(IntStream.range(0, 40 * 32))
                .allMatch(cell -> porosity.value(cell) == (facies.value(cell) == 1 ? 0.25f : 0.05f));
        assertThat(folder.resolve("a/PERMX-0000.npy")).exists();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void execGetsNamesAsArgumentsAndResumingRetriesOnlyItsFailures() throws IOException {
        String run = "it's $(a) run;";
        Files.writeString(folder.resolve("step.sh"), """
                echo "$2" >> "$3/../calls"
                test "$2" != 1 -o -e "$3/../mended" && cp "$1" "$1.copy"
                """);
        String[] options = {"--out", "@" + run, "--exec", "sh '@step.sh' {npy} {index} {dir}", "--exec-jobs", "2"};
        assertThat(terrazzo("simulate --image @image.npy -n 3", options)).isOne();
        assertThat(err.toString()).contains("realization 1: --exec failed with status 1");
        assertThat(folder.resolve(run + "/realization-0002.npy.copy")).exists();

        Files.createFile(folder.resolve("mended"));
        simulate("-n 3 --resume", options);
        assertThat(Files.readAllLines(folder.resolve("calls"))).containsExactlyInAnyOrder("0", "1", "2", "1");
        assertThat(recorded(run, "exec"))
                .allMatch(exec -> ((Map<?, ?>) exec).get("status").equals(0L));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            --set colour=red                    | --set: mosaic has no parameter 'colour'
            --set template=500x500              | template
            --set quilting=true                 | a method that has it: rpafsim
            @image.npy                          | goes after --image
            --format npy, png gslib             | 'gslib' belongs to no option
            --method magic                      | rpafsim
            --size 10                           | --size: '10' is not a size
            --size 40000x40000                  | JAVA_OPTS=-Xmx
            --size 20x20x5                      | extends along z
            --size 20x1x5                       | --plane xz
            --size 20x5 --plane xz              | NXx1xNZ
            --spacing 1,0                       | --spacing
            --origin 1,east                     | --origin: 'east'
            -n 0                                | -n/--realizations
            --threads 0                         | --threads
            --format doc                        | --format
            --hard @nothing.csv                 | nothing.csv
            --hard-variable a                   | no file
            --variable poro                     | --variable:
            --proportions 1:0.3                 | CODE=NUMBER
            --property PORO:1=0.2               | no value for the code 0
            --trend-grid @image.npy             | --trend-image
            --range 0-1                         | --seed
            --range 3 --seed 1                  | whole number with -n
            --exec no-such-program              | not a program
            --sise 20x20                        | --size
            @wells.csv                          | wells.csv: Invalid JSON on line 1
            """)
    void refusesBadInputInOneLineBeforeAnyWork(String options, String complaint) {
        assertThat(terrazzo("simulate --image @image.npy --out @a " + options)).isEqualTo(2);
        assertThat(err.toString()).contains(complaint).hasLineCount(1);
        assertThat(out.toString()).isEmpty();
        assertThat(folder.resolve("a")).doesNotExist();
    }

    @Test
    void explainsAMistypedCommandAndAFolderThatCannotBeMade() {
        assertThat(Main.execute("help", "methods")).isZero();
        assertThat(terrazzo("simulat")).isEqualTo(2);
        assertThat(terrazzo("simulate --image @image.npy --out @wells.csv/a")).isEqualTo(2);
        assertThat(err.toString())
                .contains("There is no command 'simulat'", "Cannot write the folder")
                .doesNotContain("Exception");
    }

    @Test
    void listsTheMethodsAndExplainsItself() {
        assertThat(terrazzo("methods --json")).isZero();
        assertThat((List<?>) Json.parse(out.toString()).get("methods")).hasSize(9);
        assertThat(terrazzo("methods rpafsim")).isZero();
        assertThat(terrazzo("simulate --help")).isZero();
        assertThat(out.toString()).contains("  quilting  ", "--soft-categories", "Examples:");
    }
}
