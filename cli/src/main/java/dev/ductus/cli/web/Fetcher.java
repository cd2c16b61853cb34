package dev.ductus.cli.web;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Formats;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.Security;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Fetches files over HTTP for several threads, politely and within limits. */
public final class Fetcher {
    private static final int OPEN_REQUESTS = 2;
    private static final int MAX_REDIRECTS = 5;
    private static final int TRIES = 4;
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(15);
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);
    private static final Set<Integer> PASSING_FAULTS = Set.of(408, 429, 502, 503, 504);

    static {
        // A host keeps the address that was checked, so it cannot name a private one by the time of the connection.
        Security.setProperty("networkaddress.cache.ttl", "-1");
    }

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final Semaphore open = new Semaphore(OPEN_REQUESTS, true);

    /** For each server that has asked for a pause, when that ends. */
    private final Map<String, Instant> pausedUntil = new ConcurrentHashMap<>();

    private final Reach reach;
    private final int megabytes;
    private final Duration time;
    private final Consumer<String> notes;

    /** {@code megabytes} and {@code time} limit each response. */
    public Fetcher(Reach reach, int megabytes, Duration time, Consumer<String> notes) {
        this.reach = reach;
        this.megabytes = megabytes;
        this.time = time;
        this.notes = notes;
    }

    public static boolean isHttp(String address) {
        return address.matches("(?is)https?://.*");
    }

    /** A text in which no address has a user's name or password. */
    public static String withoutCredentials(String text) {
        return text.replaceAll("(?<=://)[^/\\s]*@", "");
    }

    /** Parses a reference as published files have them, with spaces and other characters that should have been escaped. */
    public static URI uri(String address) throws UnreadableException {
        try {
            return new URI(Pattern.compile("[ \"<>\\\\^`{|}]|%(?![0-9a-fA-F]{2})")
                    .matcher(address.strip())
                    .replaceAll(
                            found -> String.format("%%%02X", (int) found.group().charAt(0))));
        } catch (URISyntaxException e) {
            throw new UnreadableException(address, "not a valid address");
        }
    }

    /** Replaces the content of a file that exists, and returns the address at which the redirects ended. */
    public URI fetch(URI address, Path target) throws IOException {
        try {
            URI url = address;
            for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
                if (Reach.of(url).compareTo(reach) > 0) {
                    throw new IOException(
                            url.getHost() + " is on a private network, and is not asked without --allow-private");
                }
                HttpResponse<Path> response = withRetries(url, target);
                Optional<String> location = response.headers().firstValue("Location");
                if (response.statusCode() == 200) {
                    return url;
                } else if (!REDIRECTS.contains(response.statusCode()) || location.isEmpty()) {
                    throw new IOException("the server answered HTTP " + response.statusCode());
                }
                url = url.resolve(uri(location.get()));
            }
            throw new IOException("it redirects more than " + MAX_REDIRECTS + " times");
        } catch (IOException | IllegalArgumentException e) {
            throw new UnreadableException(address, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private HttpResponse<Path> withRetries(URI url, Path target) throws IOException, InterruptedException {
        for (int tries = 1; ; tries++) {
            Duration pause = FIRST_PAUSE.multipliedBy(1L << (tries - 1));
            try {
                HttpResponse<Path> response = exchange(url, target);
                if (!PASSING_FAULTS.contains(response.statusCode()) || tries == TRIES) {
                    return response;
                }
                Optional<Duration> asked =
                        response.headers().firstValue("Retry-After").flatMap(Fetcher::retryAfter);
                asked.ifPresent(
                        wait -> notes.accept(url.getHost() + " asks for a pause of " + wait.toSeconds() + " s"));
                pausedUntil.merge(
                        url.getAuthority(),
                        Instant.now().plus(asked.orElse(pause)),
                        BinaryOperator.maxBy(Instant::compareTo));
            } catch (ExecutionException e) {
                Throwable cause = Objects.requireNonNull(e.getCause());
                if (tries == TRIES
                        || cause instanceof LimitedBody.TooLargeException
                        || cause.getCause() instanceof LimitedBody.TooLargeException) {
                    throw new IOException(
                            cause instanceof ConnectException ? "cannot connect" : UnreadableException.describe(cause),
                            cause);
                }
                Thread.sleep(pause.toMillis());
            }
        }
    }

    private HttpResponse<Path> exchange(URI url, Path target)
            throws IOException, InterruptedException, ExecutionException {
        HttpRequest request = HttpRequest.newBuilder(url)
                .header("User-Agent", "Ductus/" + Formats.VERSION)
                .build();
        open.acquire();
        Future<HttpResponse<Path>> response = null;
        try {
            awaitEndOfPause(url);
            response = client.sendAsync(request, head -> new LimitedBody(target, megabytes));
            return response.get(time.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw new IOException("no whole answer within " + time.toSeconds() + " s (--request-seconds)", e);
        } finally {
            if (response != null) {
                response.cancel(true);
            }
            open.release();
        }
    }

    private void awaitEndOfPause(URI url) throws IOException, InterruptedException {
        while (true) {
            Duration left =
                    Duration.between(Instant.now(), pausedUntil.getOrDefault(url.getAuthority(), Instant.EPOCH));
            if (left.compareTo(LONGEST_PAUSE) > 0) {
                throw new IOException("the server asks for a pause of " + left.toMinutes()
                        + " minutes; run the same command after that");
            } else if (left.isNegative()) {
                return;
            }
            Thread.sleep(left.toMillis() + 1);
        }
    }

    /** The header's value is a number of seconds or a date. */
    static Optional<Duration> retryAfter(String value) {
        try {
            return Optional.of(
                    value.matches("[0-9]{1,9}")
                            ? Duration.ofSeconds(Long.parseLong(value))
                            : Duration.between(
                                    Instant.now(),
                                    ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME)
                                            .toInstant()));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
