package dev.ductus.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The failures that a real server does not give on demand, from a scripted one. */
class ConnectionTest {
    private static final PageRecord FIRST = new PageRecord("a", 1, "a-1", "{}");
    private static final PageRecord SECOND = new PageRecord("a", 2, "a-2", "{}");
    private static final PageRecord THIRD = new PageRecord("a", 3, "a-3", "{}");

    private final Queue<String> answers = new ConcurrentLinkedQueue<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private HttpServer server;

    /** An answer is a status, a space and a body. */
    @BeforeEach
    void start() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestHeaders().getFirst("Authorization") + " "
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            String answer = answers.size() > 1 ? answers.remove() : answers.element();
            if (answer.startsWith("429")) {
                exchange.getResponseHeaders().add("Retry-After", "7");
            }
            exchange.sendResponseHeaders(Integer.parseInt(answer.substring(0, 3)), 0);
            try (OutputStream out = exchange.getResponseBody()) {
                out.write(answer.substring(4).getBytes(UTF_8));
            }
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aServerThatStaysDownIsGivenUpWithOneNote() {
        answers.add("503 <html>");

        assertThatThrownBy(() -> new Solr(connection(Map.of(), 5)).send(List.of(FIRST)))
                .hasMessageEndingWith("HTTP 503; gave up after 5 s (--retry-seconds)");
        assertThat(requests).hasSizeBetween(2, 8);
        assertThat(notes).hasSize(1);
    }

    @Test
    void theWaitForAReplyThatStallsCountsTowardsTheLimit() {
        server.createContext("/stalled", exchange -> exchange.sendResponseHeaders(200, 1000));
        Connection stalled = new Connection(
                "http://127.0.0.1:" + server.getAddress().getPort() + "/stalled",
                Credentials.from(Map.of()),
                Duration.ofSeconds(1),
                notes::add);

        assertThatThrownBy(() -> new Solr(stalled).send(List.of(FIRST)))
                .hasMessageEndingWith("no answer within 10 s; gave up after 1 s (--retry-seconds)");
        assertThat(notes).isEmpty();
    }

    @Test
    void aServerThatAsksForMoreTimeThanIsLeftIsNotAskedAgain() {
        answers.add("429 {}");

        assertThatThrownBy(() -> new Solr(connection(Map.of(), 5)).send(List.of(FIRST)))
                .hasMessageContaining("HTTP 429");
        assertThat(requests).hasSize(1);
    }

    @Test
    void onlyTheBusyItemsOfABulkAreSentAgain() throws Exception {
        answers.addAll(List.of(bulk(201, 429, 400), bulk(200)));

        Map<PageRecord, String> refused = new OpenSearch(connection(Map.of())).send(List.of(FIRST, SECOND, THIRD));

        assertThat(refused).containsOnlyKeys(THIRD);
        assertThat(refused.get(THIRD)).endsWith("HTTP 400: why");
        assertThat(requests.get(1)).contains("a-2").doesNotContain("a-1", "a-3");
    }

    @Test
    void aRequestThatIsTooLargeIsHalved() throws Exception {
        answers.addAll(List.of("413 ", bulk(201), bulk(201, 201)));

        assertThat(new OpenSearch(connection(Map.of())).send(List.of(FIRST, SECOND, THIRD)))
                .isEmpty();
        assertThat(requests).hasSize(3);
    }

    @Test
    void whatATolerantSolrLeavesOutIsReported() throws Exception {
        answers.add("200 {\"responseHeader\": {\"errors\": [{\"id\": \"a-2\", \"message\": \"why\"}]}}");

        assertThat(new Solr(connection(Map.of())).send(List.of(FIRST, SECOND))).containsOnlyKeys(SECOND);
    }

    @Test
    void aLoginPageIsNotTakenForSuccess() {
        answers.add("200 <html>Please sign in</html>");

        assertThatThrownBy(() -> new Solr(connection(Map.of())).send(List.of(FIRST)))
                .hasMessageContaining("not Solr's");
        assertThatThrownBy(() -> new OpenSearch(connection(Map.of())).send(List.of(FIRST)))
                .hasMessageContaining("not that of OpenSearch");
    }

    @ParameterizedTest
    @CsvSource({"TOKEN,Bearer sesame", "API_KEY,ApiKey sesame", "PASSWORD,Basic bWU6c2VzYW1l"})
    void credentialsAreSentAndNeverShown(String variable, String header) {
        Map<String, String> environment = Map.of(
                "DUCTUS_INDEX_" + variable, "sesame", "DUCTUS_INDEX_USER", variable.equals("PASSWORD") ? "me" : "");
        answers.addAll(List.of("503 {\"error\": \"" + header + "\"}", "403 {\"error\": {\"msg\": \"sesame\"}}"));

        assertThatThrownBy(() -> new Solr(connection(environment)).send(List.of(FIRST)))
                .hasMessageEndingWith("HTTP 403: ***");
        assertThat(requests).hasSize(2).allMatch(request -> request.startsWith(header));
        assertThat(notes).singleElement().asString().contains(" ***;").doesNotContain("sesame", "bWU6");
    }

    @Test
    void secretsInTheWrongPlaceAreRefusedUnquoted() {
        assertThatThrownBy(() -> Credentials.from(Map.of("DUCTUS_INDEX_TOKEN", "sesa\nme")))
                .hasMessageContaining("DUCTUS_INDEX_TOKEN")
                .hasMessageNotContaining("sesa");
        assertThatThrownBy(() -> new Connection(
                        "http://me:sesame@localhost/a", Credentials.from(Map.of()), Duration.ZERO, notes::add))
                .hasMessageContaining("not in the URL")
                .hasMessageNotContaining("sesame");
    }

    private Connection connection(Map<String, String> environment) {
        return connection(environment, 100);
    }

    private Connection connection(Map<String, String> environment, int seconds) {
        return new Connection(
                "http://127.0.0.1:" + server.getAddress().getPort() + "/letters",
                Credentials.from(environment),
                Duration.ofSeconds(seconds),
                notes::add);
    }

    private static String bulk(int... statuses) {
        return Arrays.stream(statuses)
                .mapToObj(status -> "{\"index\": {\"status\": " + status + ", \"error\": {\"reason\": \"why\"}}}")
                .collect(Collectors.joining(",", "200 {\"items\": [", "]}"));
    }
}
