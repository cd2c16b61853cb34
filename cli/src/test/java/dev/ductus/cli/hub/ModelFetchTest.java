package dev.ductus.cli.hub;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import dev.ductus.models.pretrained.PublishedModel;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fetches a made-up model from a hub on loopback. */
class ModelFetchTest {

    private static final String WEIGHTS = "model.safetensors";
    private static final Map<String, byte[]> CONTENT =
            Map.of("config.json", "{}".getBytes(UTF_8), WEIGHTS, new byte[300_000]);

    static {
        new Random(1).nextBytes(CONTENT.get(WEIGHTS));
    }

    private static final PublishedModel MODEL = new PublishedModel(
            "maker/small",
            "0123abcd",
            Stream.of("config.json", WEIGHTS)
                    .map(name -> new PublishedModel.File(name, CONTENT.get(name).length, Sha256.of(CONTENT.get(name))))
                    .toList());

    @TempDir
    Path folder;

    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final List<Double> progress = new ArrayList<>();
    private final Map<String, String> environment = new HashMap<>();
    private volatile HttpHandler answer = exchange -> send(exchange, Integer.MAX_VALUE);
    private HttpServer server;
    private String address;

    @BeforeEach
    void startHub() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI() + " " + from(exchange));
            answer.handle(exchange);
        });
        server.start();
        address = "127.0.0.1:" + server.getAddress().getPort();
        environment.put("HF_ENDPOINT", "http://" + address + "/mirror");
    }

    @AfterEach
    void stopHub() {
        server.stop(0);
    }

    @Test
    void thePinnedRevisionComesOnceThroughRedirectsWithProgress() throws IOException {
        answer = exchange -> {
            if (exchange.getRequestURI().getPath().startsWith("/cdn/")) {
                send(exchange, Integer.MAX_VALUE);
            } else {
                exchange.getResponseHeaders().set("Location", "/cdn/" + name(exchange));
                refuse(exchange, 302);
            }
        };

        assertThat(fetch()).isTrue();
        assertThat(fetch()).isFalse();

        assertWhole();
        assertThat(requests).hasSize(4).contains("/mirror/maker/small/resolve/0123abcd/model.safetensors 0");
        assertThat(progress).isSorted().hasSizeGreaterThan(4).endsWith(1.0);
    }

    @Test
    void aConnectionThatKeepsBreakingIsResumed() throws IOException {
        answer = exchange -> send(exchange, 50_000);
        fetch();

        assertWhole();
        assertThat(requests).hasSize(7).last().asString().endsWith(" 250000");
    }

    @Test
    void aRefusalLeavesNoFileOfTheModelAndTheNextRunGoesOn() throws IOException {
        breakOff();
        assertThat(folder.toFile().list()).containsExactly(".fetching");

        assertThat(fetch()).isTrue();
        assertWhole();
        assertThat(requests).singleElement().asString().endsWith("model.safetensors 100000");
    }

    @Test
    void aServerThatIgnoresRangesGivesTheWholeFile() throws IOException {
        breakOff();
        answer = exchange -> send(exchange, 0, Integer.MAX_VALUE, CONTENT.get(name(exchange)));

        fetch();
        assertWhole();
    }

    @Test
    void aDamagedPartIsFetchedAgain() throws IOException {
        breakOff();
        Files.write(folder.resolve(".fetching/model.safetensors.part"), new byte[1000]);

        fetch();
        assertWhole();
    }

    @Test
    void otherContentIsNotKept() {
        answer = exchange -> send(exchange, 0, Integer.MAX_VALUE, "<html>Sign in</html>".getBytes(UTF_8));

        assertThatThrownBy(this::fetch).hasMessageContainingAll("config.json", "SHA-256");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aHubThatStallsIsGivenUp() {
        environment.put("HF_HUB_DOWNLOAD_TIMEOUT", "1");
        answer = exchange -> {};

        assertThatThrownBy(this::fetch).hasMessageContainingAll("config.json", "127.0.0.1", "nothing came for 1 s");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aBusyHubIsAskedAgain() throws IOException {
        answer = exchange -> {
            answer = next -> send(next, Integer.MAX_VALUE);
            refuse(exchange, 503);
        };

        fetch();
        assertWhole();
    }

    @Test
    void anAlteredFileIsMendedAndAnotherModelsFileIsLeftAlone() throws IOException {
        fetch();
        Files.writeString(folder.resolve("config.json"), "altered");
        fetch();
        assertWhole();

        Files.delete(folder.resolve("SHA256SUMS"));
        Files.writeString(folder.resolve("config.json"), "another model's");
        assertThatThrownBy(this::fetch).isInstanceOf(UnreadableException.class).hasMessageContaining("config.json");
        assertThat(folder.resolve("config.json")).hasContent("another model's");
    }

    @Test
    void aDiskWithTooLittleRoomIsToldBeforeAnyRequest() {
        PublishedModel huge =
                new PublishedModel("maker/huge", "0", List.of(new PublishedModel.File(WEIGHTS, 1L << 62, "")));

        assertThatThrownBy(() -> new ModelFetch(new Hub(environment), huge, folder, progress::add).run())
                .hasMessageContainingAll("the model needs", "MB free");
        assertThat(requests).isEmpty();
    }

    /** The server is its own proxy here, and a request to a proxy names the whole address. */
    @Test
    void theProxyVariablesAreHonoured() throws IOException {
        environment.put("HTTP_PROXY", "http://reader:p%40ss@" + address);
        String credentials = "Basic " + Base64.getEncoder().encodeToString("reader:p@ss".getBytes(UTF_8));
        answer = exchange -> {
            if (credentials.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))) {
                send(exchange, Integer.MAX_VALUE);
            } else {
                exchange.getResponseHeaders().set("Proxy-Authenticate", "Basic realm=\"library\"");
                refuse(exchange, 407);
            }
        };
        fetch();
        assertWhole();
        assertThat(requests).allMatch(request -> request.startsWith("http://"));

        requests.clear();
        Files.delete(folder.resolve(WEIGHTS));
        environment.put("no_proxy", "localhost, 127.0.0.1");
        answer = exchange -> send(exchange, Integer.MAX_VALUE);
        fetch();
        assertThat(requests).singleElement().asString().startsWith("/mirror");
    }

    /** Runs a fetch that the hub refuses after a third of the weights. */
    private void breakOff() {
        answer = exchange -> {
            if (from(exchange) == 0) {
                send(exchange, 100_000);
            } else {
                refuse(exchange, 403);
            }
        };
        assertThatThrownBy(this::fetch)
                .isInstanceOf(NotFetchedException.class)
                .hasMessageContainingAll(WEIGHTS, "HTTP 403");
        answer = exchange -> send(exchange, Integer.MAX_VALUE);
        requests.clear();
    }

    private boolean fetch() throws IOException {
        return new ModelFetch(new Hub(environment), MODEL, folder, progress::add).run();
    }

    private void assertWhole() {
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("config.json", WEIGHTS, "SHA256SUMS");
        CONTENT.forEach((name, bytes) -> assertThat(folder.resolve(name)).hasBinaryContent(bytes));
    }

    private static void send(HttpExchange exchange, int mostBytes) throws IOException {
        send(exchange, from(exchange), mostBytes, CONTENT.get(name(exchange)));
    }

    private static void send(HttpExchange exchange, int from, int mostBytes, byte[] content) throws IOException {
        exchange.sendResponseHeaders(from == 0 ? 200 : 206, content.length - from);
        exchange.getResponseBody().write(content, from, Math.min(mostBytes, content.length - from));
        exchange.getResponseBody().flush();
        // With bytes outstanding this throws, and the server then drops the connection.
        exchange.getResponseBody().close();
    }

    private static void refuse(HttpExchange exchange, int status) throws IOException {
        exchange.sendResponseHeaders(status, -1);
        exchange.close();
    }

    private static String name(HttpExchange exchange) {
        return exchange.getRequestURI().getPath().replaceFirst(".*/", "");
    }

    private static int from(HttpExchange exchange) {
        return Integer.parseInt(
                Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Range"), "0")
                        .replaceAll("\\D", ""));
    }
}
