package dev.ductus.search;

import dev.ductus.document.UnreadableException;
import dev.ductus.repositories.web.Retries;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Requests to one index, which are repeated while the server is down or busy. */
public final class Connection {

    private static final Duration FIRST_PAUSE = Duration.ofMillis(250);

    /** A server gets the time that is left to answer, within these bounds. A healthy one can need seconds to commit. */
    private static final long MIN_ANSWER_SECONDS = 10;

    private static final long MAX_ANSWER_SECONDS = 120;

    // The client follows no redirect, which would take the credentials elsewhere.
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String url;
    private final Credentials credentials;
    private final Retries retries;

    /** Throws {@link IllegalArgumentException} for a wrong URL, without quoting it, as it may hold a password. */
    public Connection(String url, Credentials credentials, Duration patience, Consumer<String> notes) {
        if (url.contains("@")) {
            throw new IllegalArgumentException(
                    "give credentials in DUCTUS_INDEX_USER and DUCTUS_INDEX_PASSWORD, not in the URL");
        } else if (!isUrlOfIndex(url)) {
            throw new IllegalArgumentException(
                    "the URL must be like http://localhost:8983/solr/CORE or http://localhost:9200/INDEX");
        }
        this.url = url.replaceFirst("/+$", "");
        this.credentials = credentials;
        retries = new Retries(FIRST_PAUSE, Integer.MAX_VALUE, patience, notes);
    }

    private static boolean isUrlOfIndex(String url) {
        try {
            return url.matches("https?://[^/?#]+/[^/?#][^?#]*") && new URI(url).getHost() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    /** Repeats an attempt while it finds the server busy. */
    <T> T patiently(Retries.Attempt<T> attempt) throws IOException, InterruptedException {
        try {
            return retries.run(attempt);
        } catch (Retries.BusyException e) {
            throw new IOException(
                    e.getMessage() + "; gave up after " + retries.patience().toSeconds() + " s (--retry-seconds)", e);
        }
    }

    /** Sends JSON, or nothing if it is empty, and returns the first answer that is not a transient failure. */
    Reply send(String method, String path, String json) throws IOException, InterruptedException {
        return send(method, URI.create(url + path), json);
    }

    /** As {@link #send}, to a path beside the index. */
    Reply sendToServer(String method, String path, String json) throws IOException, InterruptedException {
        return send(method, URI.create(url.replaceFirst("/[^/]*$", "") + path), json);
    }

    private Reply send(String method, URI address, String json) throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(address)
                .header("Content-Type", "application/json")
                .method(
                        method,
                        json.isEmpty()
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofString(json));
        credentials.addTo(request);
        return patiently(left -> attempt(
                request.build(),
                Duration.ofSeconds(Math.max(MIN_ANSWER_SECONDS, Math.min(MAX_ANSWER_SECONDS, left.toSeconds())))));
    }

    private Reply attempt(HttpRequest request, Duration limit) throws IOException, InterruptedException {
        HttpResponse<String> response;
        try {
            response = exchange(request, limit);
        } catch (IOException e) {
            if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                    .anyMatch(CertificateException.class::isInstance)) {
                throw failure(
                        "its certificate is not trusted; name a trust store with -Djavax.net.ssl.trustStore in JAVA_OPTS");
            }
            throw new Retries.BusyException(
                    message(e instanceof ConnectException ? "cannot connect" : UnreadableException.describe(e)),
                    Duration.ZERO);
        }
        Reply reply = Reply.of(response.statusCode(), response.body());
        if (reply.status() == 401) {
            throw failure("HTTP 401: the credentials in DUCTUS_INDEX_* are missing or wrong");
        } else if (reply.isTransientFailure()) {
            throw new Retries.BusyException(
                    message(reply.describe()),
                    Retries.pauseOf(response.headers().firstValue("Retry-After").orElse("")));
        }
        return reply;
    }

    /** Waits for the whole reply. Java's own timeout ends with the headers, so a body that stalls would hang the run. */
    private HttpResponse<String> exchange(HttpRequest request, Duration limit)
            throws IOException, InterruptedException {
        Future<HttpResponse<String>> reply = client.sendAsync(request, HttpResponse.BodyHandlers.ofString());
        try {
            return reply.get(limit.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new IOException("no answer within " + limit.toSeconds() + " s", e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        } finally {
            reply.cancel(true);
        }
    }

    IOException failure(String cause) {
        return new IOException(message(cause));
    }

    String message(String cause) {
        return url + ": " + credentials.hideIn(cause);
    }
}
