package io.terrazzo.actor.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.terrazzo.actor.ServerSettings;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.http.Api;
import io.terrazzo.http.Daemon;
import io.terrazzo.http.SampleJob;
import io.terrazzo.http.Server;
import io.terrazzo.http.Servers;
import io.terrazzo.http.Tap;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ClusterTest {
    @TempDir
    private Path folder;

    private Server coordinator(Object certificates) throws IOException {
        return Servers.start(
                folder.resolve("data"),
                "threads",
                0,
                "cluster.address",
                "127.0.0.1:0",
                "cluster.certificates",
                certificates.toString());
    }

    private static List<String> workers(Api api) {
        List<String> names = api.get("workers").json().findValuesAsText("name");
        return names.subList(1, names.size());
    }

    private static int completed(Api api, String job) {
        return api.job(job).get("completed").asInt();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void workSurvivesAFrozenWorkerAKilledOneAndAKilledCoordinator() throws Exception {
        // The drill's pauses keep the job going through all of that, at little cost.
        SampleJob study = SampleJob.SMALL.size(100, 100, 1).times(400);
        String address = "localhost:" + Daemon.freePort();
        Object[] serve = {
            "serve",
            "--port",
            0,
            "--data",
            folder.resolve("data"),
            "--threads",
            0,
            "--cluster",
            address,
            "--fail-rate",
            0.6
        };
        String job;
        try (Daemon a = new Daemon(folder, "worker", "--join", address, "--name", "a", "--threads", 1)) {
            try (Daemon first = new Daemon(folder, serve);
                    Daemon b = new Daemon(folder, "worker", "--join", address, "--name", "b", "--threads", 1)) {
                Api api = first.api();
                Api.patiently().until(() -> workers(api).size() == 2);
                job = study.submit(api);
                api.awaitJob(job, state -> state.get("nodes").size() == 2);

                b.signal("STOP");
                Api.patiently().until(() -> workers(api).equals(List.of("a")));
                b.signal("CONT");
                Api.patiently().until(() -> workers(api).size() == 2);
                b.close();
                Api.patiently().until(() -> workers(api).equals(List.of("a")));
                assertThat(api.metric("terrazzo_worker_threads{worker=\"a\"}")).isEqualTo(1);
            }
            try (Server second = Servers.start(folder.resolve("data"), "threads", 0, "cluster.address", address)) {
                Api api = new Api(second.url());
                assertThat(api.checksums(job)).isEqualTo(study.checksums(2));
                assertThat(api.job(job).get("restarts").asInt()).isPositive();
                assertThat(api.checksums(SampleJob.SMALL.submit(api))).isEqualTo(SampleJob.SMALL.checksums(1));
                assertThat(a.terminate()).isIn(0, 143);
            }
        }
    }

    @Test
    void largeImagesResultsAndLivePatchesTravelUnderMutualTls() throws Exception {
        Path certificates = Certificates.create(folder.resolve("ours"), Duration.ofDays(1));
        Path foreign = Certificates.create(folder.resolve("theirs"), Duration.ofDays(1));
        ServerSettings settings =
                Servers.settings(folder, "name", "w", "cluster.certificates", certificates.toString());
        try (Server server = coordinator(certificates.getParent());
                ClusterWorker worker =
                        new ClusterWorker(settings, server.clusterAddress().orElseThrow(), null, 0)) {
            CompletableFuture<Void> working = CompletableFuture.runAsync(worker::run, work -> new Thread(work).start());
            Api api = new Api(server.url());
            // Both ways, more than the 256 KiB that one message holds.
            SampleJob study =
                    SampleJob.of("channels", new Shape(600, 500, 1)).quick().times(2);
            String job = study.submit(api);
            assertThat(Tap.drain(api, job, "").sums()).isEqualTo(study.checksums(2));
            assertThat(api.job(job).get("nodes")).extracting(JsonNode::asText).containsExactly("w");

            String slow = SampleJob.SMALL.size(6000, 6000, 1).submit(api);
            try (Tap tap = new Tap(api, slow, "").resume()) {
                Api.patiently().until(() -> !tap.patches().isEmpty());
                assertThat(completed(api, slow)).isZero();
            }

            int port =
                    ClusterNode.parse("", server.clusterAddress().orElseThrow()).getPort();
            handshake(port, certificates, certificates);
            assertThatThrownBy(() -> handshake(port, foreign, certificates)).isInstanceOf(IOException.class);
            assertThatThrownBy(() -> handshake(port, null, certificates)).isInstanceOf(IOException.class);
            assertThat(working).isNotDone();
        }
    }

    private static void handshake(int port, Path identity, Path trusted) throws Exception {
        char[] password = Certificates.PASSWORD.toCharArray();
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(identity == null ? null : KeyStore.getInstance(identity.toFile(), password), password);
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(KeyStore.getInstance(trusted.toFile(), password));
        SSLContext context = SSLContext.getInstance("TLSv1.2");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        try (SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket("127.0.0.1", port)) {
            socket.startHandshake();
        }
    }

    @Test
    void aWorkerOfAnotherVersionIsRefusedWithTheReason() throws IOException {
        try (Server server = coordinator("");
                ClusterWorker worker = new ClusterWorker(
                        Servers.settings(folder), server.clusterAddress().orElseThrow(), null, 0, "0.0.1")) {
            assertThatThrownBy(worker::run)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("runs Terrazzo 0.0.1");
            assertThat(workers(new Api(server.url()))).isEmpty();
        }
    }

    @Test
    void offLoopbackThereIsNoClusterWithoutCertificates() throws IOException {
        // The address is only looked at.
        InetAddress elsewhere = InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 1});
        assertThatThrownBy(() -> ClusterNode.requireTls(Servers.settings(folder), elsewhere))
                .hasMessageContaining("terrazzo certificates");
        assertThatThrownBy(() -> coordinator(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("cluster.p12");
    }
}
