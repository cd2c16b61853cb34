package dev.ductus.cli.hub;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Formats;
import dev.ductus.models.pretrained.PublishedModel;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Set;

/** The Hugging Face hub, or the mirror that {@code HF_ENDPOINT} names. */
public final class Hub {

    private static final int MAX_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> PASSING_FAULTS = Set.of(408, 429, 500, 502, 503, 504);

    private final URI endpoint;
    private final Duration patience;
    private final ProxySettings proxies;

    /** A response's content, which begins at a byte of the file. */
    record Body(long from, InputStream content) {}

    /** Takes the variables that the hub's own client reads. */
    public Hub(Map<String, String> environment) throws UnreadableException {
        String named = environment.getOrDefault("HF_ENDPOINT", "").strip();
        try {
            endpoint = requireHttp(
                    URI.create((named.isEmpty() ? "https://huggingface.co" : named).replaceFirst("/*$", "/")));
        } catch (IllegalArgumentException | RefusedException e) {
            throw new UnreadableException("HF_ENDPOINT", "not an address such as https://mirror.example.org");
        }
        String seconds = environment.getOrDefault("HF_HUB_DOWNLOAD_TIMEOUT", "");
        patience = Duration.ofSeconds(seconds.matches("[1-9][0-9]{0,4}") ? Long.parseLong(seconds) : 15);
        proxies = new ProxySettings(environment);
    }

    String host() {
        return endpoint.getHost();
    }

    /** How long a connection may stay silent. */
    Duration patience() {
        return patience;
    }

    /** Asks for a file from some byte on. A server may send all of it instead. */
    Body request(PublishedModel model, PublishedModel.File file, long from) throws IOException {
        URI address = endpoint.resolve(model.repository() + "/resolve/" + model.revision() + "/" + file.name());
        for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
            HttpURLConnection connection = connect(address, from);
            int status = connection.getResponseCode();
            if (status == HttpURLConnection.HTTP_OK || status == HttpURLConnection.HTTP_PARTIAL) {
                return new Body(status == HttpURLConnection.HTTP_OK ? 0 : from, connection.getInputStream());
            }
            String location = connection.getHeaderField("Location");
            connection.disconnect();
            if (!REDIRECTS.contains(status) || location == null) {
                String answer = "the server answered HTTP " + status;
                throw PASSING_FAULTS.contains(status) ? new IOException(answer) : new RefusedException(answer);
            }
            try {
                address = requireHttp(address.resolve(location));
            } catch (IllegalArgumentException e) {
                throw new RefusedException("the server redirects to an invalid address");
            }
        }
        throw new RefusedException("the server redirects more than " + MAX_REDIRECTS + " times");
    }

    /** Redirects are followed by the caller, since Java follows none from HTTP to HTTPS and would keep the proxy. */
    private HttpURLConnection connect(URI address, long from) throws IOException {
        HttpURLConnection connection = proxies.open(address);
        connection.setInstanceFollowRedirects(false);
        connection.setConnectTimeout((int) patience.toMillis());
        connection.setReadTimeout((int) patience.toMillis());
        connection.setRequestProperty("User-Agent", "Ductus/" + Formats.VERSION);
        connection.setRequestProperty("Accept", "*/*");
        if (from > 0) {
            connection.setRequestProperty("Range", "bytes=" + from + "-");
        }
        return connection;
    }

    private static URI requireHttp(URI address) throws RefusedException {
        if (address.getHost() == null || !String.valueOf(address.getScheme()).matches("(?i)https?")) {
            throw new RefusedException("the server redirects to an address that is not HTTP");
        }
        return address;
    }
}
