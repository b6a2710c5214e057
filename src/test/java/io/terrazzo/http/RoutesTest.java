package io.terrazzo.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.io.core.Json;
import io.terrazzo.job.JobFields;
import io.terrazzo.job.Simulation;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoutesTest {
    private static final SampleJob STUDY = SampleJob.SMALL.times(3);

    @TempDir
    private static Path folder;

    private static Server server;
    private static Api api;
    private static String job;

    @BeforeAll
    static void start() throws IOException {
        server = Servers.start(folder.resolve("data"));
        api = new Api(server.url());
        job = STUDY.submit(api);
        api.awaitEnd(job);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void theOpenApiDocumentHasExactlyTheRoutesAndTheirAccess() {
        List<String> described = new ArrayList<>();
        JsonNode document = api.get("openapi.json").expect(200).json();
        for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
            for (Map.Entry<String, JsonNode> operation : path.getValue().properties()) {
                boolean open = operation.getValue().has("security");
                described.add(operation.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey() + " " + open);
            }
        }
        assertThat(described)
                .containsExactlyInAnyOrderElementsOf(server.routes().stream()
                        .map(route -> route.method() + " " + route.path() + " " + route.open())
                        .toList());
        assertThat(document.at("/components/schemas/Job/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(() -> api.job(job).fieldNames());
        assertThat(document.at("/components/schemas/JobDocument/properties").fieldNames())
                .toIterable()
                .containsExactlyInAnyOrderElementsOf(JobFields.ALL.stream()
                        .map(field -> field.path().split("\\.", -1)[0])
                        .collect(Collectors.toSet()));
        assertThat(document.findValuesAsText("$ref"))
                .allMatch(reference -> !document.at(reference.substring(1)).isMissingNode());
    }

    @Test
    void anUploadIsDescribedKeptUnchangedAndDeleted() {
        JsonNode file = api.post("files?name=..%2F..%2Fa%22%0D%0Ab%20%C3%A9.npy", STUDY.npy())
                .expect(201)
                .json();
        String path = "files/" + file.get("id").asText();

        assertThat(file.get("name").asText()).isEqualTo("a\"  b é.npy");
        assertThat(file.get("size")).hasToString("[64,64,1]");
        assertThat(api.get(path).json()).isEqualTo(file);
        assertThat(api.get(path + "/content").bytes()).isEqualTo(STUDY.npy());
        assertThat(cellsOf(api.get(path + "/cells").bytes()))
                .isEqualTo(STUDY.image().array());
        assertThat(api.get(path + "/picture").header("Content-Type")).isEqualTo("image/png");
        api.send("DELETE", path).expect(204);
        api.get(path).problem(404);

        String used = api.job(job).at("/document/image").asText();
        assertThat(api.send("DELETE", "files/" + used).problem(409)).contains("job");
    }

    private static byte[] cellsOf(byte[] answer) {
        int header = ByteBuffer.wrap(answer).order(ByteOrder.LITTLE_ENDIAN).getInt();
        return Arrays.copyOfRange(answer, 4 + header, answer.length);
    }

    @Test
    void badInputIsRefusedPlainlyAndLeavesNothing() {
        String truncated =
                api.post("files?name=cut.npy", Arrays.copyOf(STUDY.npy(), 500)).problem(422);
        assertThat(truncated).contains("cut.npy").doesNotContain(folder.toString());
        api.post("files?name=empty", new byte[0]).problem(422);
        assertThat(folder.resolve("data/scratch")).isEmptyDirectory();

        assertThat(api.post("jobs", "{\"image\": ".getBytes(UTF_8)).problem(400))
                .contains("JSON");
        assertThat(refusal(STUDY.with("colour", 1))).contains("colour");
        assertThat(refusal(STUDY.with("parameters", Map.of("template", "99x99"))))
                .contains("parameters.template");

        String wells = api.upload("wells.csv", "x,y,facies\n3,4,7\n".getBytes(UTF_8));
        assertThat(refusal(STUDY.with("hard", wells))).contains("hard", "wells.csv");

        api.get("jobs/" + job + "/realizations/3").problem(404);
        assertThat(api.get("jobs/" + job + "/realizations/0?format=doc").problem(422))
                .contains("npy");
        api.get("jobs?limit=-1").problem(400);
        api.get("nowhere").problem(404);
        assertThat(api.send("PUT", "jobs").expect(405).header("Allow")).isEqualTo("POST, GET");
    }

    private static String refusal(SampleJob study) {
        Api.Reply reply = api.post("jobs", study.document(api));
        return reply.problem(422) + " " + reply.json().path("field").asText();
    }

    @Test
    void aRequestCannotNameAPathOnTheServer() throws IOException {
        Path image = Files.write(folder.resolve("secret.npy"), STUDY.npy());
        assertThat(api.post("jobs", Map.of("image", image.toString())).problem(404))
                .contains("upload");
        api.post("resolve", STUDY.with("hard", Map.of("file", image.toString())).document(api))
                .problem(404);
        for (String path :
                List.of("/../server.conf", "/%2e%2e/openapi.json", "/..%2Fweb%2Findex.html", "/webjars/../../x.js")) {
            assertThat(api.raw("GET " + path + " HTTP/1.1\r\nHost: localhost"))
                    .as(path)
                    .isEqualTo(404);
        }
    }

    @Test
    void resolvingShowsDefaultsAndWellsWithoutMakingAJob() {
        int before = api.get("jobs").json().get("jobs").size();
        String wells = api.upload("wells.csv", "x,y,facies\n3.5,4.5,1\n900,4,0\n".getBytes(UTF_8));
        JsonNode resolved = api.post("resolve", STUDY.with("hard", wells).document(api))
                .expect(200)
                .json();

        assertThat(resolved.at("/document/parameters/template").isTextual()).isTrue();
        assertThat(resolved.get("hard")).hasToString("[[3,4,0,1]]");
        assertThat(resolved.get("warnings").toString()).contains("outside");
        assertThat(api.get("files/" + wells + "/points")
                        .json()
                        .at("/points/1/x")
                        .asInt())
                .isEqualTo(900);
        assertThat(api.get("jobs").json().get("jobs")).hasSize(before);
    }

    @Test
    void anExampleBecomesAFile() {
        assertThat(api.get("examples").json().at("/kinds/0/parameters")).isNotEmpty();
        JsonNode file = api.post("examples", Map.of("kind", "channels", "size", List.of(64, 64, 1)))
                .expect(201)
                .json();
        assertThat(api.get("files/" + file.get("id").asText() + "/content").bytes())
                .isEqualTo(STUDY.npy());
        api.post("examples", Map.of("kind", "channels", "size", List.of(9000, 9000, 1)))
                .problem(422);
    }

    @Test
    void retriesWithOneKeyMakeOneJob() {
        Api keyed = api.with("Idempotency-Key", "once");
        Map<String, Object> unseeded = Map.of("image", api.upload("image.npy", STUDY.npy()));
        List<String> ids = IntStream.range(0, 6)
                .parallel()
                .mapToObj(i -> keyed.submit(unseeded))
                .toList();

        assertThat(ids).containsOnly(ids.get(0));
        assertThat(api.checksums(ids.get(0))).hasSize(1);
        assertThat(keyed.post("jobs", STUDY.document(api)).problem(422)).contains("Idempotency-Key");
    }

    @Test
    void listsArePaged() {
        api.awaitEnd(SampleJob.SMALL.submit(api));
        List<String> paged = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = api.get("jobs?limit=1" + after).json();
            page.get("jobs").forEach(item -> paged.add(item.get("id").asText()));
            after = page.get("next").isNull()
                    ? null
                    : "&after=" + page.get("next").asText();
        }
        assertThat(paged)
                .hasSizeGreaterThan(1)
                .endsWith(job)
                .isEqualTo(api.get("jobs").json().findValuesAsText("id"));
        JsonNode last = api.get("jobs/" + job + "/realizations?after=1").json();
        assertThat(last.at("/realizations/0/realization").asInt()).isEqualTo(2);
    }

    @Test
    void theArchiveIsTheFolderOfALocalRunAndRepeatsIt() throws IOException {
        Path local = folder.resolve("local");

        Files.write(folder.resolve("image.npy"), STUDY.npy());
        Path document = Files.writeString(
                folder.resolve("job.json"),
                Json.compact(STUDY.with("image", "image.npy").fields()));
        Simulation.load(document).writeTo(local, "npy", "gslib");
        Map<String, byte[]> entries = new TreeMap<>();
        byte[] archive =
                api.get("jobs/" + job + "/archive?format=npy,gslib").expect(200).bytes();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(entry.getName(), zip.readAllBytes());
            }
        }
        Path record = Files.write(folder.resolve("run.json"), entries.remove("run.json"));

        assertThat(entries)
                .hasSize(6)
                .allSatisfy((name, bytes) -> assertThat(local.resolve(name)).hasBinaryContent(bytes));
        assertThat(Simulation.load(record).run().stream().map(done -> done.sha256()))
                .containsExactlyInAnyOrderElementsOf(api.checksums(job));
    }

    @Test
    void aReportIsJsonOrAPageWithItsOwnPolicy() {
        assertThat(api.get("jobs/" + job + "/report?format=json")
                        .expect(200)
                        .json()
                        .get("findings"))
                .isNotEmpty();
        Api.Reply page = api.get("jobs/" + job + "/report").expect(200);
        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(page.header("Content-Security-Policy")).contains("default-src 'none'", "style-src");
    }

    @Test
    void pagesAndPicturesAreRevalidatedByTag() {
        for (String path : List.of(
                "/", "/webjars/preact/dist/preact.module.js", "jobs/" + job + "/realizations/0?format=picture")) {
            String tag = api.get(path).expect(200).header("ETag");
            assertThat(api.with("If-None-Match", tag).get(path).expect(304).header("Content-Security-Policy"))
                    .isEmpty();
        }
        assertThat(api.get("/").header("Content-Security-Policy"))
                .contains("default-src 'self'")
                .doesNotContain("unsafe");
    }
}
