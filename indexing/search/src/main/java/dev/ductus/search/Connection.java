package dev.ductus.search;

import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Requests to one index, which are repeated while the server is down or busy. */
public final class Connection {

    // The client follows no redirect, which would take the credentials elsewhere.
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String url;
    private final Credentials credentials;
    private final RetryPolicy retryPolicy;

    /** Throws {@link IllegalArgumentException} for a wrong URL, without quoting it, as it may hold a password. */
    public Connection(String url, Credentials credentials, RetryPolicy retryPolicy) {
        if (url.contains("@")) {
            throw new IllegalArgumentException(
                    "give credentials in DUCTUS_INDEX_USER and DUCTUS_INDEX_PASSWORD, not in the URL");
        } else if (!isUrlOfIndex(url)) {
            throw new IllegalArgumentException(
                    "the URL must be like http://localhost:8983/solr/CORE or http://localhost:9200/INDEX");
        }
        this.url = url.replaceFirst("/+$", "");
        this.credentials = credentials;
        this.retryPolicy = retryPolicy;
    }

    private static boolean isUrlOfIndex(String url) {
        try {
            return url.matches("https?://[^/?#]+/[^/?#][^?#]*") && new URI(url).getHost() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    RetryPolicy retryPolicy() {
        return retryPolicy;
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
        for (RetryPolicy.Attempts attempts = retryPolicy.begin(); ; ) {
            HttpResponse<String> response;
            try {
                response = exchange(request.build(), attempts.answerTime());
            } catch (IOException e) {
                if (e.getCause() instanceof CertificateException
                        || (e.getCause() != null && e.getCause().getCause() instanceof CertificateException)) {
                    throw failure(
                            "its certificate is not trusted; name a trust store with -Djavax.net.ssl.trustStore in JAVA_OPTS");
                }
                attempts.pause(
                        message(e instanceof ConnectException ? "cannot connect" : UnreadableException.describe(e)),
                        Duration.ZERO);
                continue;
            }
            Reply reply = Reply.of(response.statusCode(), response.body());
            if (reply.status() == 401) {
                throw failure("HTTP 401: the credentials in DUCTUS_INDEX_* are missing or wrong");
            }
            if (!reply.isTransientFailure()) {
                return reply;
            }
            attempts.pause(message(reply.describe()), retryAfter(response));
        }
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

    private static Duration retryAfter(HttpResponse<?> response) {
        return Duration.ofSeconds(response.headers()
                .firstValue("Retry-After")
                .filter(value -> value.matches("[0-9]{1,6}"))
                .map(Long::parseLong)
                .orElse(0L));
    }
}
