package dev.ductus.benchmark;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** tika-server with the drop-in jar, on one core and on loopback. Each request has {@code print} as that setting. */
record TikaServer(Path root, Path work, String print) {
    /** Starts a server, and returns the seconds that it takes to answer for each file of a folder in turn. */
    double seconds(Path folder) throws IOException, InterruptedException {
        int port = freePort();
        Path log = Files.createTempFile(work, "server", ".log");
        String jars = root.resolve("integration-tests/tika3/target/tika-server.jar")
                + File.pathSeparator
                + root.resolve("tika-parser/tika3/target/ductus-tika3-all.jar");
        Process server = Runner.pinned(
                        1,
                        Runner.JAVA,
                        "-cp",
                        jars,
                        "org.apache.tika.server.core.TikaServerCli",
                        "--host",
                        "127.0.0.1",
                        "--port",
                        port)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try (Stream<Path> files = Files.list(folder)) {
            while (!Files.readString(log).contains("Started Apache Tika server")) {
                if (!server.isAlive()) {
                    throw new IOException("tika-server failed:\n" + Files.readString(log));
                }
                Thread.sleep(200);
            }
            long start = System.nanoTime();
            for (Path file : files.toList()) {
                put(port, file);
            }
            return (System.nanoTime() - start) / 1e9;
        } finally {
            List<ProcessHandle> forked = server.descendants().toList();
            server.destroyForcibly().waitFor();
            forked.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private void put(int port, Path file) throws IOException, InterruptedException {
        HttpResponse<String> reply = HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/rmeta/text"))
                                .header("X-Tika-Ductus-print", print)
                                .PUT(HttpRequest.BodyPublishers.ofFile(file))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        if (!reply.body().contains("ductus:")) {
            throw new IOException(
                    "Ductus did not read " + file + " in tika-server, which answered " + reply.statusCode());
        }
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }
}
