package io.terrazzo.http;

import akka.http.javadsl.model.HttpHeader;
import akka.http.javadsl.model.HttpRequest;
import akka.http.javadsl.model.headers.Cookie;
import akka.http.javadsl.model.headers.HttpCookiePair;
import akka.http.javadsl.model.headers.RawHeader;
import io.terrazzo.actor.ServerSettings;
import io.terrazzo.store.Users;
import io.terrazzo.store.Users.User;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides who is asking, and keeps web pages elsewhere from asking through a user's browser. */
record Guard(Users users, ServerSettings.Listener settings, boolean loopback) {
    static final String COOKIE = "terrazzo_session";

    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|\\[?(::1|(0:){7}1)]?");
    private static final Pattern NUMERIC = Pattern.compile("\\d+(\\.\\d+){3}|\\[?[0-9a-f]*:[0-9a-f:.]*]?");
    private static final String BEARER = "Bearer ";

    /** Whether anyone who can reach the server may use it. */
    boolean isOpen() {
        return loopback && settings.hosts().isEmpty() && !users.any();
    }

    /** A name of an attacker's that resolves to this machine would make their page same-origin with the server. */
    void checkHost(HttpRequest request) {
        String host = request.getUri().getHost().address().toLowerCase(Locale.ROOT);
        boolean own = LOOPBACK.matcher(host).matches() || host.equalsIgnoreCase(settings.host()) || isListed(host);
        boolean anyName = settings.hosts().isEmpty() || NUMERIC.matcher(host).matches();
        if (!own && (loopback || !anyName)) {
            throw new Problem(403, "This server does not answer to that Host; add the name to the setting 'hosts'.");
        }
    }

    private boolean isListed(String host) {
        return settings.hosts().stream().anyMatch(host::equalsIgnoreCase);
    }

    /** Browsers say where a request comes from; other clients send neither header. */
    void checkOrigin(HttpRequest request) {
        String host = header(request, "Host").orElse("");
        boolean foreignOrigin = header(request, "Origin")
                .map(origin -> origin.replaceFirst("^https?://", ""))
                .filter(origin -> !origin.equalsIgnoreCase(host) && !isListed(origin))
                .isPresent();
        boolean foreignSite = header(request, "Sec-Fetch-Site")
                .filter(site -> site.equals("cross-site") || site.equals("same-site"))
                .isPresent();
        if (foreignOrigin || foreignSite) {
            throw new Problem(403, "Requests from a page of another Origin are refused.");
        }
    }

    Optional<User> identify(HttpRequest request) {
        // A proxy on this machine would otherwise hand the open server to the world.
        boolean relayed = Stream.of("Forwarded", "X-Forwarded-For", "X-Real-IP")
                .anyMatch(name -> request.getHeader(name).isPresent());
        if (!relayed && isOpen()) {
            return Optional.of(User.ANONYMOUS);
        }
        Optional<String> token = token(request);
        return token.isPresent()
                ? token.flatMap(users::byToken)
                : session(request).flatMap(users::bySession);
    }

    static Optional<String> token(HttpRequest request) {
        return header(request, "Authorization")
                .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .map(value -> value.substring(BEARER.length()).strip());
    }

    static Optional<String> session(HttpRequest request) {
        for (Cookie header : request.getHeaders(Cookie.class)) {
            for (HttpCookiePair cookie : header.getCookies()) {
                if (cookie.name().equals(COOKIE)) {
                    return Optional.of(cookie.value());
                }
            }
        }
        return Optional.empty();
    }

    static Problem unauthorized() {
        return new Problem(
                401,
                "This needs a valid token; the server's operator makes one with 'terrazzo user add NAME'.",
                RawHeader.create("WWW-Authenticate", "Bearer realm=\"Terrazzo\""));
    }

    private static Optional<String> header(HttpRequest request, String name) {
        return request.getHeader(name).map(HttpHeader::value);
    }
}
