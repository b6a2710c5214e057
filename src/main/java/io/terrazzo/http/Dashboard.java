package io.terrazzo.http;

import akka.http.javadsl.model.HttpResponse;
import akka.http.javadsl.model.headers.RawHeader;
import io.terrazzo.job.JobFields;
import io.terrazzo.store.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The dashboard's files and its libraries, from the jar. They hold nobody's data, so they need no token. */
final class Dashboard {
    private static final Pattern PLAIN_NAME = Pattern.compile("[\\w-][\\w.-]*");
    private static final Pattern IMPORT_MAP =
            Pattern.compile("<script type=\"importmap\">(.*?)</script>", Pattern.DOTALL);
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=UTF-8",
            "js", "text/javascript; charset=UTF-8",
            "mjs", "text/javascript; charset=UTF-8",
            "css", "text/css; charset=UTF-8",
            "json", "application/json",
            "svg", "image/svg+xml",
            "png", "image/png",
            "ico", "image/x-icon");

    /** Only files that exist are kept, so the jar bounds this. */
    private final Map<String, Asset> assets = new ConcurrentHashMap<>();

    private record Asset(HttpResponse response, String tag) {}

    HttpResponse file(List<String> asked, Call call) throws IOException {
        List<String> segments = asked.isEmpty() ? List.of("index.html") : asked;
        String path = String.join("/", segments);
        Asset asset = assets.get(path);
        if (asset == null) {
            asset = load(segments);
            assets.put(path, asset);
        }
        return Responses.isCurrent(call, asset.tag()) ? Responses.notModified(asset.tag()) : asset.response();
    }

    private static Asset load(List<String> segments) throws IOException {
        String name = segments.get(segments.size() - 1);
        String type = TYPES.get(name.substring(name.lastIndexOf('.') + 1));
        if (type == null || !segments.stream().allMatch(PLAIN_NAME.asMatchPredicate())) {
            throw Problem.notFound("page");
        }
        byte[] content = segments.equals(List.of("fields.json"))
                ? JobFields.toJson().getBytes(StandardCharsets.UTF_8)
                : resource(location(segments)).orElseThrow(() -> Problem.notFound("page"));
        String tag = sha256(content);
        HttpResponse response = Responses.tagged(Responses.bytes(type, content), tag);
        String page = name.endsWith(".html") ? new String(content, StandardCharsets.UTF_8) : "";
        return new Asset(response.addHeader(RawHeader.create(Responses.POLICY, policy(page))), tag);
    }

    /** Libraries are asked for without their versions, which only pom.xml states. */
    private static String location(List<String> segments) throws IOException {
        if (segments.size() < 3 || !segments.get(0).equals("webjars")) {
            return "web/" + String.join("/", segments);
        }
        byte[] about = resource("META-INF/maven/org.webjars.npm/" + segments.get(1) + "/pom.properties")
                .orElseThrow(() -> Problem.notFound("library"));
        Properties library = new Properties();
        library.load(new StringReader(new String(about, StandardCharsets.ISO_8859_1)));
        return "META-INF/resources/webjars/" + segments.get(1) + "/" + library.getProperty("version") + "/"
                + String.join("/", segments.subList(2, segments.size()));
    }

    static Optional<byte[]> resource(String name) throws IOException {
        try (InputStream in = Dashboard.class.getResourceAsStream("/" + name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        }
    }

    /** An import map can only be inline, so it is allowed by its hash. */
    private static String policy(String page) {
        Matcher map = IMPORT_MAP.matcher(page);
        String inline = map.find()
                ? " 'sha256-" + sha256(map.group(1).replace("\r\n", "\n").getBytes(StandardCharsets.UTF_8)) + "'"
                : "";
        return "default-src 'self'; script-src 'self'" + inline + "; img-src 'self' data: blob:; object-src 'none'; "
                + "base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    }

    private static String sha256(byte[] content) {
        return Base64.getEncoder().encodeToString(Secrets.sha256().digest(content));
    }
}
