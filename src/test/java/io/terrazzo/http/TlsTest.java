package io.terrazzo.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrazzo.grid.InputException;
import java.net.URI;
import java.net.http.HttpClient;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {
    private static final String PASSWORD = "for-a-test";

    @TempDir
    private Path folder;

    @Test
    void servesRequestsAndStreamsFromPemFiles() throws Exception {
        KeyStore keys = selfSigned();
        String certificate = pem("CERTIFICATE", keys.getCertificate("mykey").getEncoded());
        String key =
                pem("PRIVATE KEY", keys.getKey("mykey", PASSWORD.toCharArray()).getEncoded());
        Path data = folder.resolve("data");
        assertThatThrownBy(() -> Servers.start(data, "tls.certificate", certificate, "tls.key", certificate))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no private key");

        try (Server server = Servers.start(data, "tls.certificate", certificate, "tls.key", key)) {
            Api api = trusting(keys, server.url()).as(Servers.addUser(data, "ana"));
            assertThat(server.url()).hasScheme("https");
            assertThat(Tap.drain(api, SampleJob.SMALL.submit(api), "").sums()).isEqualTo(SampleJob.SMALL.checksums(1));
            assertThat(api.send("POST", "session").header("Set-Cookie")).contains("Secure");
        }
    }

    private KeyStore selfSigned() throws Exception {
        Path file = folder.resolve("keys.p12");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of("-genkeypair -keyalg EC -dname CN=test -ext san=ip:127.0.0.1".split(" ", -1)));
        command.addAll(List.of("-storepass", PASSWORD, "-keystore", file.toString()));
        assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
        return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    }

    private String pem(String kind, byte[] content) throws Exception {
        String text = "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                + kind + "-----\n";
        return Files.writeString(folder.resolve(kind + ".pem"), text).toString();
    }

    private static Api trusting(KeyStore keys, URI url) throws Exception {
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(keys);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, trust.getTrustManagers(), null);
        return new Api(
                url, Map.of(), HttpClient.newBuilder().sslContext(context).build());
    }
}
