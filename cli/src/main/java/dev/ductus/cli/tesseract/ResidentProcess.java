package dev.ductus.cli.tesseract;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * Answers a series of calls of {@code bin/ductus-tesseract}, which would each spend most of their time on starting Java.
 *
 * <p>The script starts this process with the environment and working folder that the calls share. A call is a folder in
 * {@code home} that holds the files {@code arguments} and {@code in} and the named pipe {@code wake}. The script writes the
 * folder's name to the named pipe {@code calls} once a second, so that a new process takes over from one that has ended. This
 * process writes the files {@code out}, {@code err} and {@code exit}, and then a line to {@code wake}.
 */
public final class ResidentProcess {
    /** The first argument that bin/ductus-tesseract passes. */
    public static final String NAME = "tesseract-resident";

    private final Path home;
    private final Map<String, String> environment;
    private final LazyEngine engine = new LazyEngine();
    private final Set<Path> taken = new HashSet<>();

    public ResidentProcess(Path home, Map<String, String> variables) {
        this.home = home;
        environment = new HashMap<>(variables);
        // The caller's limit is for one call, and this process answers several at once.
        environment.remove(Environment.THREAD_LIMIT);
    }

    /** Returns once no caller has been waiting for a time, and for at least two of its one-second reminders. */
    public void serve(Duration idle) throws IOException, InterruptedException {
        BlockingQueue<String> names = new LinkedBlockingQueue<>();
        ExecutorService threads = Executors.newCachedThreadPool();
        try (engine;
                RandomAccessFile pipe = openPipe(home.resolve("calls"))) {
            threads.execute(() -> {
                try {
                    for (String name = pipe.readLine(); name != null; name = pipe.readLine()) {
                        names.add(name);
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            while (true) {
                String name = names.poll(Math.max(2, idle.toSeconds()), TimeUnit.SECONDS);
                if (name == null) {
                    return;
                }
                taken.removeIf(call -> !Files.exists(call));
                if (taken.add(home.resolve(name))) {
                    threads.execute(() -> answer(home.resolve(name)));
                }
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private void answer(Path call) {
        int exitCode = TesseractCommand.FAILED;
        try (RandomAccessFile wake = openPipe(call.resolve("wake"))) {
            try (InputStream in = Files.newInputStream(call.resolve("in"));
                    OutputStream out = new BufferedOutputStream(Files.newOutputStream(call.resolve("out")));
                    PrintWriter err = new PrintWriter(Files.newBufferedWriter(call.resolve("err")))) {
                String text = new String(Files.readAllBytes(call.resolve("arguments")), UTF_8);
                List<String> arguments = List.of(text.split("\0", -1));
                exitCode = new TesseractCommand(in, out, err, environment, engine)
                        .run(arguments.subList(0, arguments.size() - 1));
            } finally {
                Files.writeString(call.resolve("exit"), Integer.toString(exitCode));
                wake.write('\n');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A named pipe that is opened both ways never waits for its other end. */
    private static RandomAccessFile openPipe(Path pipe) throws IOException {
        return new RandomAccessFile(pipe.toFile(), "rw");
    }
}
