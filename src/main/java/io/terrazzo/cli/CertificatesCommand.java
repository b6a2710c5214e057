package io.terrazzo.cli;

import io.terrazzo.actor.cluster.Certificates;
import io.terrazzo.grid.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "certificates",
        description = {
            "Make the certificates for a cluster's mutual TLS.",
            "Copy the folder to every machine and pass it as --certificates. Whoever has it can join the cluster."
        })
final class CertificatesCommand extends Subcommand implements Callable<Integer> {
    private static final int MOST_DAYS = 36_500;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write. Default: ${DEFAULT-VALUE}.")
    private Path out = Path.of("certificates");

    @Option(names = "--days", paramLabel = "N", description = "How long they are valid. Default: ${DEFAULT-VALUE}.")
    private int days = 3650;

    @Override
    public Integer call() throws IOException {
        if (days < 1 || days > MOST_DAYS) {
            throw new InputException("--days must be from 1 to " + MOST_DAYS + ".");
        }
        out().println(Certificates.create(out, Duration.ofDays(days)));
        return 0;
    }
}
