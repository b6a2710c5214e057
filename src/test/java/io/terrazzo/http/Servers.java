package io.terrazzo.http;

import io.terrazzo.actor.ServerSettings;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Servers in the tests' own process, on a free port of loopback. */
public final class Servers {
    private Servers() {}

    public static ServerSettings settings(Path data, Object... namesAndValues) {
        Map<String, Object> options = JsonObjects.of("port", 0, "data", data.toString(), "threads", 2);
        options.putAll(JsonObjects.of(namesAndValues));
        return ServerSettings.load(null, options);
    }

    public static Server start(Path data, Object... namesAndValues) throws IOException {
        return Server.start(settings(data, namesAndValues));
    }

    /** Returns the token. */
    public static String addUser(Path data, String name) throws IOException {
        try (Store store = Store.administer(data)) {
            return store.users().add(name);
        }
    }
}
