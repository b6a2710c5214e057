package io.terrazzo.cli;

import io.terrazzo.actor.ServerSettings;
import io.terrazzo.actor.cluster.ClusterWorker;
import io.terrazzo.io.core.JsonObjects;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "worker",
        sortOptions = false,
        description = {
            "Lend this machine to a server that runs with --cluster.",
            "It needs no shared disk, may stop at any time, and joins again by itself when it loses the server."
        })
final class WorkerCommand implements Callable<Integer> {
    @Option(
            names = "--join",
            required = true,
            paramLabel = "HOST:PORT",
            description = "The server's --cluster address.")
    private String join;

    @Option(
            names = "--certificates",
            paramLabel = "DIR",
            description = "The folder from 'terrazzo certificates', which a cluster needs off loopback.")
    private @Nullable Path certificates;

    @Option(names = "--threads", paramLabel = "N", description = "Threads that simulate. Default: all cores.")
    private @Nullable Integer threads;

    @Option(names = "--name", description = "What jobs and metrics call it. Default: the host's name and process id.")
    private @Nullable String name;

    @Option(names = "--host", description = "Its own address. Default: the one that leads to the server.")
    private @Nullable String host;

    @Option(names = "--port", description = "Its own port, which the other machines must reach. Default: a free one.")
    private int port;

    @Mixin
    private SettingsMixin settings;

    @Override
    public Integer call() throws IOException {
        // Several workers may share a host and its settings, with each other or with the server.
        String own = name == null
                ? settings.load(JsonObjects.of()).name() + "-"
                        + ProcessHandle.current().pid()
                : name;
        ServerSettings chosen =
                settings.load(JsonObjects.of("name", own, "threads", threads, "cluster.certificates", certificates));
        try (ClusterWorker worker = new ClusterWorker(chosen, join, host, port)) {
            Lifetime lifetime = new Lifetime(worker::close);
            worker.run();
            return lifetime.status();
        }
    }
}
