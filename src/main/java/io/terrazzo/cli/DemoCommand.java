package io.terrazzo.cli;

import io.terrazzo.actor.ServerSettings;
import io.terrazzo.http.Server;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.job.JobDocument;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description = {
            "Generate a channel image, start a server, submit a job, and print the page that shows it.",
            "Nothing is kept after Ctrl-C; 'terrazzo serve' keeps your work."
        })
final class DemoCommand extends Subcommand implements Callable<Integer> {
    private static final List<Integer> SIZE = List.of(400, 400, 1);
    private static final int REALIZATIONS = 24;

    @Option(names = "--port", description = "The port; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
    private int port = 8080;

    @Override
    public Integer call() throws IOException {
        Path data = Files.createTempDirectory("terrazzo-demo");
        Server server;
        try {
            server = Server.start(ServerSettings.load(null, Map.of("port", port, "data", data.toString())));
        } catch (IOException | RuntimeException e) {
            delete(data);
            throw e;
        }
        Lifetime lifetime = new Lifetime(() -> {
            server.close();
            delete(data);
        });
        ServerClient client = new ServerClient(server.url().toString(), null);
        String image = JsonObjects.text(client.post("/examples", Map.of("kind", "channels", "size", SIZE)), "id");
        String job = client.submit(JobDocument.of(Map.of("image", image, "realizations", REALIZATIONS)));
        out().println("Open " + server.url() + "/#/jobs/" + job + " (Ctrl-C stops the demo)");
        server.await();
        return lifetime.status();
    }

    private static void delete(Path folder) {
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
