package dev.ductus.cli.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.MalformedURLException;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URL;
import java.net.URLDecoder;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The proxy variables that curl and pip read, and Java does not: {@code https_proxy}, {@code http_proxy}, {@code all_proxy}
 * and {@code no_proxy}, in lower or upper case. Where they name no proxy, Java's own properties apply.
 */
record ProxySettings(Map<String, String> environment) {

    static {
        // Java otherwise refuses to send a proxy the password that the user gave for it.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
    }

    HttpURLConnection open(URI address) throws IOException {
        Optional<String> named = variable(address.getScheme() + "_proxy")
                .or(() -> variable("all_proxy"))
                .filter(any -> !isExempt(address));
        if (named.isEmpty()) {
            return (HttpURLConnection) address.toURL().openConnection();
        }
        URL proxy = parse(named.get());
        HttpURLConnection connection = (HttpURLConnection) address.toURL()
                .openConnection(new Proxy(
                        named.get().startsWith("socks") ? Proxy.Type.SOCKS : Proxy.Type.HTTP,
                        new InetSocketAddress(
                                proxy.getHost(), proxy.getPort() < 0 ? proxy.getDefaultPort() : proxy.getPort())));
        if (proxy.getUserInfo() != null) {
            connection.setAuthenticator(authenticator(proxy.getUserInfo()));
        }
        return connection;
    }

    private static URL parse(String proxy) throws IOException {
        try {
            return URI.create("http://" + proxy.replaceFirst("^\\w+://", "")).toURL();
        } catch (IllegalArgumentException | MalformedURLException e) {
            // The value is left out of the message, since it may hold a password.
            throw new RefusedException("the proxy variable is not of the form http://HOST:PORT");
        }
    }

    private boolean isExempt(URI address) {
        String host = "." + address.getHost().toLowerCase(Locale.ROOT);
        return Pattern.compile("[,\\s]+")
                .splitAsStream(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT))
                .map(entry -> entry.equals("*") ? "" : "." + entry.replaceFirst("^\\*?\\.", ""))
                .anyMatch(suffix -> host.endsWith(suffix) || (host + ":" + address.getPort()).endsWith(suffix));
    }

    private Optional<String> variable(String name) {
        return Stream.of(name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
                .map(spelling -> environment.getOrDefault(spelling, ""))
                .filter(value -> !value.isBlank())
                .findFirst();
    }

    private static Authenticator authenticator(String userInfo) {
        String[] parts = Stream.of(userInfo.split(":", 2))
                .map(part -> URLDecoder.decode(part.replace("+", "%2B"), UTF_8))
                .toArray(String[]::new);
        return new Authenticator() {
            @Override
            protected @Nullable PasswordAuthentication getPasswordAuthentication() {
                return getRequestorType() == RequestorType.PROXY
                        ? new PasswordAuthentication(parts[0], (parts.length > 1 ? parts[1] : "").toCharArray())
                        : null;
            }
        };
    }
}
