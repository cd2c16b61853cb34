package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A process of {@code ductus serve} on loopback. Closing kills it. */
final class Served implements AutoCloseable {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Process process;
    private final int port;

    Served(Path results, int port, Object... options) throws IOException {
        process = Project.launcher(Stream.concat(Stream.of("serve", results, "--port", port), Stream.of(options))
                        .toArray())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        this.port = Integer.parseInt(process.inputReader(UTF_8).readLine().replaceFirst(".*:([0-9]+)/ .*", "$1"));
    }

    int port() {
        return port;
    }

    String url() {
        return "http://127.0.0.1:" + port + "/";
    }

    HttpResponse<byte[]> get(String path) throws IOException, InterruptedException {
        return CLIENT.send(
                HttpRequest.newBuilder(URI.create(url() + path)).build(), HttpResponse.BodyHandlers.ofByteArray());
    }

    JsonObject json(String path) throws IOException, InterruptedException {
        return JsonParser.parseString(new String(get(path).body(), UTF_8)).getAsJsonObject();
    }

    /** The first volume, as the list of volumes gives it. */
    JsonObject volume() throws IOException, InterruptedException {
        return json("api/collection").getAsJsonArray("volumes").get(0).getAsJsonObject();
    }

    /** The status of a request that is sent as it is written, since HTTP clients set Host and tidy paths themselves. */
    int status(String request, String body, String... headers) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\nContent-Length: "
                                    + body.length() + "\r\n\r\n" + body)
                            .getBytes(UTF_8));
            return Integer.parseInt(new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
        }
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
