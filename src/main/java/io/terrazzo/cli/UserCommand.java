package io.terrazzo.cli;

import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.store.Store;
import io.terrazzo.store.Users;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "user", description = "Manage a server's users. Changes act at once on a server that is running.")
final class UserCommand extends Subcommand {

    static final class Folder {
        @Option(names = "--data", paramLabel = "DIR", description = "The data folder. Default: terrazzo-data.")
        private @Nullable Path data;

        @Mixin
        private SettingsMixin settings;

        Path path() {
            return settings.load(JsonObjects.of("data", data)).data();
        }

        Store existing() throws IOException {
            if (!Files.isDirectory(path())) {
                throw new InputException("There is no data folder " + path() + "; name the server's with --data.");
            }
            return Store.administer(path());
        }
    }

    @Command(
            name = "add",
            description = "Add a user and print their token, once. A user whose token was revoked gets a new one.")
    void add(
            @Parameters(paramLabel = "NAME") String name,
            @Option(names = "--adopt", description = "Give them what was made while the server had no users.")
                    boolean adopt,
            @Mixin Folder folder)
            throws IOException {
        try (Store store = Store.administer(folder.path())) {
            out().println(store.users().add(name));
            if (adopt) {
                store.users().adopt(name);
            }
        }
    }

    @Command(name = "list", description = "List the users, with the storage that each takes.")
    void list(@Mixin Folder folder) throws IOException {
        try (Store store = folder.existing()) {
            out().printf("%-24s %-8s %-21s %s%n", "NAME", "TOKEN", "ADDED", "MiB");
            for (Users.User user : store.users().list()) {
                String token = user.revoked() ? "revoked" : "active";
                Instant added = user.created().truncatedTo(ChronoUnit.SECONDS);
                out().printf("%-24s %-8s %-21s %d%n", user.name(), token, added, store.bytesOf(user.id()) >> 20);
            }
        }
    }

    @Command(name = "revoke", description = "End a user's token, sessions and streams. Their files and jobs stay.")
    void revoke(@Parameters(paramLabel = "NAME") String name, @Mixin Folder folder) throws IOException {
        try (Store store = folder.existing()) {
            store.users().revoke(name);
        }
    }

    @Command(name = "remove", description = "Remove a user with all their files and jobs.")
    void remove(@Parameters(paramLabel = "NAME") String name, @Mixin Folder folder) throws IOException {
        try (Store store = folder.existing()) {
            store.removeUser(name);
            if (!store.users().any()) {
                err().println("No user is left, so on loopback the server is open again.");
            }
        }
    }
}
