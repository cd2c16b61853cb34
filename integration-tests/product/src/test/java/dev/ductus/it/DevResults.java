package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The command line's results for the whole development corpus. They are read once a build, whichever test asks first. */
final class DevResults {
    private DevResults() {}

    /** The folder of one set's results, or of all sets for an empty name. */
    static synchronized Path of(String set) throws IOException, InterruptedException {
        Path corpus = Project.shared("corpus/dev");
        long built = Files.getLastModifiedTime(Project.ROOT.resolve("cli/target/built"))
                .toMillis();
        Path out =
                Files.createDirectories(Project.ROOT.resolve("integration-tests/product/target/dev-results-" + built));
        try (FileChannel file =
                        FileChannel.open(out.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock lock = file.lock()) {
            if (lock.channel().size() == 0) {
                Project.ductus("read", corpus, "--out", out, "--format", "text,hocr,alto,page,json")
                        .successfulOutput();
                file.write(ByteBuffer.wrap("done".getBytes(UTF_8)));
            }
        }
        return out.resolve(set);
    }
}
