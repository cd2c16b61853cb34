package dev.ductus.learning.adaptation;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.ductus.document.UnreadableException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The folder from which an unfinished adaptation resumes. It holds lines of the user's pages, so it is deleted at the end.
 * See docs/reference/stored-formats.md.
 */
final class WorkFolder {
    static final String NAME = "unfinished";
    private static final int FORMAT_VERSION = 1;
    private static final String STAMP = "ductus-adaptation";
    private static final Gson GSON = new Gson();

    private final Path folder;

    /** A page without its pictures. */
    private record PageHead(String name, SamplePage.Content content, String language, List<Label> labels) {}

    /** Opens the work in a package's folder. Work on other scans, or with other settings, is begun again. */
    WorkFolder(Path out, String stamp, Consumer<String> notes) throws IOException {
        folder = out.resolve(NAME);
        String content = FORMAT_VERSION + " " + stamp;
        if (isIn(out) && !Files.readString(folder.resolve(STAMP)).equals(content)) {
            notes.accept(
                    out + ": the scans or settings have changed since this adaptation was begun, so it begins again");
            delete();
        }
        Files.createDirectories(folder);
        replace(STAMP, content.getBytes(UTF_8));
    }

    static boolean isIn(Path out) {
        return Files.isRegularFile(out.resolve(NAME).resolve(STAMP));
    }

    Path resolve(String name) {
        return folder.resolve(name);
    }

    void save(int number, SamplePage page) throws IOException {
        List<byte[]> parts = new ArrayList<>();
        parts.add(GSON.toJson(new PageHead(
                        page.name(),
                        page.content(),
                        page.language(),
                        page.lines().stream().map(SampleLine::first).toList()))
                .getBytes(UTF_8));
        page.lines().forEach(line -> parts.addAll(List.of(line.strip(), line.master())));
        write("page-" + number, parts);
    }

    /** The pages that earlier runs sampled. */
    Sample sample() throws IOException {
        List<SamplePage> pages = new ArrayList<>();
        while (Files.exists(folder.resolve("page-" + pages.size()))) {
            List<byte[]> parts = read("page-" + pages.size());
            PageHead head = GSON.fromJson(new String(parts.get(0), UTF_8), PageHead.class);
            pages.add(new SamplePage(
                    head.name(),
                    head.content(),
                    head.language(),
                    IntStream.range(0, head.labels().size())
                            .mapToObj(i -> new SampleLine(
                                    parts.get(1 + 2 * i),
                                    parts.get(2 + 2 * i),
                                    head.labels().get(i)))
                            .toList()));
        }
        return new Sample(pages);
    }

    void save(TrainingState state, Adam optimiser) throws IOException {
        List<byte[]> parts = new ArrayList<>(List.of(GSON.toJson(state).getBytes(UTF_8)));
        for (float[] row : optimiser.rows()) {
            ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * row.length);
            bytes.asFloatBuffer().put(row);
            parts.add(bytes.array());
        }
        write("state", parts);
    }

    /** The state that was last saved, or a new one. The optimiser gets the weights that were saved with it. */
    TrainingState restore(Adam optimiser) throws IOException {
        if (!Files.exists(folder.resolve("state"))) {
            return new TrainingState();
        }
        List<byte[]> parts = read("state");
        List<float[]> rows = optimiser.rows();
        for (int row = 0; row < rows.size(); row++) {
            ByteBuffer.wrap(parts.get(1 + row)).asFloatBuffer().get(rows.get(row));
        }
        return GSON.fromJson(new String(parts.get(0), UTF_8), TrainingState.class);
    }

    /** Deletes the stamp last, so that the folder is known for Ductus's own as long as anything is in it. */
    void delete() throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.filter(one -> !one.equals(folder) && !one.equals(folder.resolve(STAMP)))
                    .sorted(Comparator.reverseOrder())
                    .toList()) {
                Files.delete(path);
            }
        }
        Files.delete(folder.resolve(STAMP));
        Files.delete(folder);
    }

    private void write(String name, List<byte[]> parts) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(
                parts.stream().mapToInt(part -> Integer.BYTES + part.length).sum() + Long.BYTES);
        parts.forEach(part -> bytes.putInt(part.length).put(part));
        replace(name, bytes.putLong(checksum(bytes.array())).array());
    }

    private List<byte[]> read(String name) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(folder.resolve(name)));
        if (bytes.limit() < Long.BYTES || bytes.getLong(bytes.limit() - Long.BYTES) != checksum(bytes.array())) {
            throw new UnreadableException(
                    folder.resolve(name), "is damaged; delete " + folder.getParent() + " to begin again");
        }
        List<byte[]> parts = new ArrayList<>();
        while (bytes.remaining() > Long.BYTES) {
            byte[] part = new byte[bytes.getInt()];
            bytes.get(part);
            parts.add(part);
        }
        return parts;
    }

    /** The checksum of a file's bytes before the last eight, which hold it. */
    private static long checksum(byte[] file) {
        CRC32 checksum = new CRC32();
        checksum.update(file, 0, file.length - Long.BYTES);
        return checksum.getValue();
    }

    private void replace(String name, byte[] bytes) throws IOException {
        Files.move(Files.write(folder.resolve("part"), bytes), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
}
