package dev.ductus.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The credentials for a search server. They come from the environment, and are kept out of every message. */
public final class Credentials {
    private static final String PREFIX = "DUCTUS_INDEX_";

    private final String header;
    private final List<String> secrets;

    private Credentials(String scheme, String value, String password) {
        header = scheme.isEmpty() ? "" : scheme + " " + value;
        secrets = Stream.of(value, password).filter(secret -> !secret.isEmpty()).toList();
    }

    /**
     * Takes a user and password, a bearer token or an API key.
     *
     * @throws IllegalArgumentException with a message that names the variables and not their values
     */
    public static Credentials from(Map<String, String> environment) {
        List<String> given = Stream.of("USER", "TOKEN", "API_KEY")
                .filter(name -> !environment.getOrDefault(PREFIX + name, "").isEmpty())
                .toList();
        String password = environment.getOrDefault(PREFIX + "PASSWORD", "");
        if (given.size() > 1) {
            throw new IllegalArgumentException(
                    "set only one of " + PREFIX + "USER, " + PREFIX + "TOKEN and " + PREFIX + "API_KEY");
        } else if (given.contains("USER") == password.isEmpty()) {
            throw new IllegalArgumentException("set both " + PREFIX + "USER and " + PREFIX + "PASSWORD, or neither");
        } else if (given.isEmpty()) {
            return new Credentials("", "", "");
        }
        String name = given.get(0);
        String value = environment.getOrDefault(PREFIX + name, "").strip();
        if (name.equals("USER")) {
            return new Credentials(
                    "Basic", Base64.getEncoder().encodeToString((value + ":" + password).getBytes(UTF_8)), password);
        } else if (!value.matches("[!-~]+")) {
            // Java's own error message would quote the value.
            throw new IllegalArgumentException(PREFIX + name + " holds a character that an HTTP header cannot");
        }
        return new Credentials(name.equals("TOKEN") ? "Bearer" : "ApiKey", value, "");
    }

    void addTo(HttpRequest.Builder request) {
        if (!header.isEmpty()) {
            request.header("Authorization", header);
        }
    }

    /** Removes the secrets from a text. Some proxies quote the request in their error pages. */
    String hideIn(String text) {
        for (String secret : secrets) {
            text = text.replace(secret, "***");
        }
        return text;
    }
}
