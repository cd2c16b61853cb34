package dev.ductus.repositories.web;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Formats;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.ProtocolException;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Security;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BinaryOperator;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.apache.commons.io.IOUtils;

/** Fetches files over HTTP for several threads, politely and within limits. */
public final class Fetcher {
    private static final int OPEN_REQUESTS = 2;
    private static final int MAX_REDIRECTS = 5;

    static {
        // A host keeps the address that was checked, so it cannot name a private one by the time of the connection.
        Security.setProperty("networkaddress.cache.ttl", "-1");
    }

    private final OkHttpClient client;
    private final Semaphore open = new Semaphore(OPEN_REQUESTS, true);
    /** For each server that has asked for a pause, when that ends. */
    private final Map<String, Instant> pausedUntil = new ConcurrentHashMap<>();

    private final Reach reach;
    private final int megabytes;
    private final Duration time;
    private final Retries retries;

    /** {@code megabytes} and {@code time} limit each response. */
    public Fetcher(Reach reach, int megabytes, Duration time, Retries retries) {
        this.reach = reach;
        this.megabytes = megabytes;
        this.time = time;
        this.retries = retries;
        client = new OkHttpClient.Builder()
                .followRedirects(false)
                .callTimeout(time)
                .readTimeout(time)
                .build();
    }

    public static boolean isHttp(String address) {
        return address.matches("(?is)https?://.*");
    }

    /** A text in which no address has a user's name or password. */
    public static String withoutCredentials(String text) {
        return text.replaceAll("(?<=://)[^/\\s]*@", "");
    }

    /** Whether a failure came from a server that stayed busy or down, so that asking it for something else is pointless. */
    public static boolean wasBusy(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .anyMatch(Retries.BusyException.class::isInstance);
    }

    /** Parses a reference as a browser does. {@code base} counts only if it is an HTTP address. */
    static HttpUrl resolve(String base, String address) throws IOException {
        HttpUrl parent = HttpUrl.parse(base);
        HttpUrl url = parent == null ? HttpUrl.parse(address) : parent.resolve(address);
        if (url == null) {
            throw new IOException(
                    isHttp(address) ? "not a valid address" : "only http and https addresses are fetched");
        }
        // Strict servers refuse the brackets that a browser leaves in a path.
        return HttpUrl.get(url.uri().toString());
    }

    /** Replaces the content of a file, and returns the address at which the redirects ended. */
    public URI fetch(URI base, String address, Path target) throws IOException {
        try {
            HttpUrl url = resolve(base.toString(), address);
            for (int redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
                if (Reach.of(url.toString()).compareTo(reach) > 0) {
                    throw new IOException(
                            url.host() + " is on a private network, and is not asked without --allow-private");
                }
                HttpUrl asked = url;
                Optional<String> location = retries.run(left -> exchange(asked, target, left));
                if (location.isEmpty()) {
                    return url.uri();
                }
                url = resolve(url.toString(), location.get());
            }
            throw new IOException("it redirects more than " + MAX_REDIRECTS + " times");
        } catch (IOException e) {
            throw new UnreadableException(address, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    /** Saves the answer, or returns where it redirects to. */
    private Optional<String> exchange(HttpUrl url, Path target, Duration patience)
            throws IOException, InterruptedException {
        Request request = new Request.Builder()
                .url(url)
                .header("User-Agent", "Ductus/" + Formats.VERSION)
                .build();
        open.acquire();
        try {
            awaitEndOfPause(url, patience);
            try (Response response = client.newCall(request).execute()) {
                if (response.code() == 200) {
                    save(response, target);
                    return Optional.empty();
                }
                return Optional.of(location(response));
            }
        } catch (InterruptedIOException e) {
            throw new IOException("no whole answer within " + time.toSeconds() + " s (--request-seconds)", e);
        } catch (SocketException | ProtocolException e) {
            throw new Retries.BusyException(
                    url.host() + (e instanceof ConnectException ? ": cannot connect" : " broke off its answer"),
                    Duration.ZERO);
        } finally {
            open.release();
        }
    }

    private void save(Response response, Path target) throws IOException {
        long limit = (long) megabytes << 20;
        try (OutputStream out = Files.newOutputStream(target)) {
            if (IOUtils.copyLarge(Objects.requireNonNull(response.body()).byteStream(), out, 0, limit + 1) > limit) {
                throw new IOException("it is larger than " + megabytes + " MB (--max-megabytes)");
            }
        }
    }

    private String location(Response response) throws IOException {
        String location = response.header("Location");
        String host = response.request().url().host();
        if (response.isRedirect() && location != null) {
            return location;
        } else if (!Retries.isPassing(response.code())) {
            throw new IOException("the server answered HTTP " + response.code());
        }
        Duration pause = Retries.pauseOf(response.header("Retry-After"));
        pausedUntil.merge(host, Instant.now().plus(pause), BinaryOperator.maxBy(Instant::compareTo));
        throw new Retries.BusyException(
                host + " answered HTTP " + response.code()
                        + (pause.toSeconds() > 0 ? " and asks for a pause of " + pause.toSeconds() + " s" : ""),
                pause);
    }

    /** A pause that one thread was asked for holds for all. */
    private void awaitEndOfPause(HttpUrl url, Duration patience) throws IOException, InterruptedException {
        Duration left = Duration.between(Instant.now(), pausedUntil.getOrDefault(url.host(), Instant.EPOCH));
        if (left.compareTo(patience) > 0) {
            throw new Retries.BusyException(
                    "the server asks for a pause of " + left.toMinutes() + " minutes; run the same command after that",
                    left);
        }
        Thread.sleep(Math.max(0, left.toMillis()));
    }
}
