package dev.ductus.review;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpResponseException;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Keeps other web sites from reading or changing anything through the application. */
record RequestGuard(ReviewOptions options) {

    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
                    + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    /** Another site can point a name of its own at this machine, but cannot make a browser send an address or these names. */
    private static final Pattern OWN_HOST =
            Pattern.compile("(?i)localhost|[0-9]{1,3}(\\.[0-9]{1,3}){3}|\\[[0-9a-f:.]+]");

    void check(Context request) {
        request.header("Content-Security-Policy", POLICY);
        request.header("X-Content-Type-Options", "nosniff");
        request.header("Referrer-Policy", "same-origin");
        request.header("Cache-Control", "no-cache");
        String host = Objects.requireNonNullElse(request.header("Host"), "");
        String name = host.replaceFirst(":[0-9]+$", "");
        if (!OWN_HOST.matcher(name).matches()
                && !name.equalsIgnoreCase(options.host())
                && options.publicUrl()
                        .filter(url -> name.equalsIgnoreCase(url.getHost()))
                        .isEmpty()) {
            throw refusal("This is not a name of this server. Behind a proxy, give --public-url.");
        }

        String origin = request.header("Origin");
        boolean reads =
                request.method().equals(HandlerType.GET) || request.method().equals(HandlerType.HEAD);
        if (reads && request.path().startsWith("/iiif/") && !options.origins().isEmpty()) {
            request.header("Vary", "Origin");
            if (origin != null
                    && (options.origins().contains(origin) || options.origins().contains("*"))) {
                request.header("Access-Control-Allow-Origin", origin);
            }
            return;
        }
        request.header("Cross-Origin-Resource-Policy", "same-origin");
        boolean foreign = origin != null
                && !origin.equals("http://" + host)
                && !base(request).startsWith(origin + "/");
        boolean embedded = Set.of("cross-site", "same-site").contains(String.valueOf(request.header("Sec-Fetch-Site")))
                && !request.path().equals("/");
        if (foreign || embedded) {
            throw refusal("Other web sites may not use this application.");
        } else if (!reads && options.readOnly()) {
            throw refusal("This collection is served read-only.");
        } else if (!reads && !String.valueOf(request.contentType()).startsWith("application/json")) {
            throw refusal("A change must be sent as JSON.");
        }
    }

    /** The application's address as the client knows it, with a slash at its end. */
    String base(Context request) {
        return options.publicUrl().map(URI::toString).orElse("http://" + request.header("Host") + "/");
    }

    private static HttpResponseException refusal(String message) {
        return new HttpResponseException(403, message, Map.of());
    }
}
