package io.terrazzo.actor.cluster;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.receptionist.ServiceKey;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.terrazzo.actor.ServerSettings;
import io.terrazzo.actor.Wire;
import io.terrazzo.grid.InputException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Starts and stops the actor system by which a machine is a member of the cluster. */
final class ClusterNode {
    static final String SYSTEM = "terrazzo";
    static final ServiceKey<Wire> COORDINATOR = ServiceKey.create(Wire.class, "coordinator");

    private static final Pattern HOST_AND_PORT = Pattern.compile("(\\[[^]]+]|[^:/\\s]+):(\\d{1,5})");

    private ClusterNode() {}

    /** Not yet resolved. */
    static InetSocketAddress parse(String option, String text) {
        Matcher parts = HOST_AND_PORT.matcher(text.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
            throw new InputException(option + " " + text + " is not HOST:PORT; write it as 127.0.0.1:2552.");
        }
        return InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2)));
    }

    static InetAddress resolve(String option, String host) {
        try {
            InetAddress address = InetAddress.getByName(host);
            if (address.isAnyLocalAddress()) {
                throw new InputException(
                        option + " needs the address by which the other machines reach this one, not " + host + ".");
            }
            return address;
        } catch (UnknownHostException e) {
            throw new InputException(option + ": the host " + host + " is not known here.", e);
        }
    }

    /** Akka compares addresses as text, so every machine writes them as numbers, whatever name it was given. */
    static String text(InetAddress address) {
        String numbers = address.getHostAddress();
        return numbers.contains(":") ? "[" + numbers + "]" : numbers;
    }

    static void requireTls(ServerSettings settings, InetAddress address) {
        if (!address.isLoopbackAddress() && settings.cluster().certificates().isEmpty()) {
            throw new InputException("Off loopback a cluster needs mutual TLS: run 'terrazzo certificates --out DIR' "
                    + "once, copy DIR to every machine, and pass --certificates DIR.");
        }
    }

    static <T> ActorSystem<T> start(Behavior<T> guardian, ServerSettings settings, InetAddress address, int port) {
        requireTls(settings, address);
        Config config = config(settings, address, port);
        try {
            return ActorSystem.create(guardian, SYSTEM, config);
        } catch (RuntimeException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new InputException(
                    "The cluster cannot listen on " + text(address) + ":" + port + " (" + cause.getMessage()
                            + "); choose another address or port.",
                    e);
        }
    }

    private static Config config(ServerSettings settings, InetAddress address, int port) {
        ServerSettings.Cluster cluster = settings.cluster();
        Map<String, Object> own = new HashMap<>();
        own.put("akka.remote.artery.canonical.hostname", text(address));
        own.put("akka.remote.artery.canonical.port", port);
        own.put("akka.cluster.failure-detector.acceptable-heartbeat-pause", cluster.patience());
        own.put("akka.cluster.split-brain-resolver.stable-after", cluster.patience());
        if (!cluster.certificates().isEmpty()) {
            String store = Certificates.checked(Path.of(cluster.certificates())).toString();
            String tls = "akka.remote.artery.ssl.config-ssl-engine.";
            own.put("akka.remote.artery.transport", "tls-tcp");
            own.put(tls + "key-store", store);
            own.put(tls + "trust-store", store);
            own.put(tls + "key-store-password", Certificates.PASSWORD);
            own.put(tls + "key-password", Certificates.PASSWORD);
            own.put(tls + "trust-store-password", Certificates.PASSWORD);
        }
        return ConfigFactory.parseMap(own)
                .withFallback(ConfigFactory.parseResources("cluster.conf"))
                .withFallback(settings.config());
    }
}
