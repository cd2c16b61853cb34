package dev.ductus.models.pretrained;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of a pretrained model, checked against the digests that are known for them. */
public final class ModelFolder {
    /** Lists the digests of a folder's files, as {@code sha256sum} writes them. A folder need not have it. */
    public static final String CHECKSUMS = "SHA256SUMS";

    private static final Pattern CHECKSUM = Pattern.compile("(?m)^([0-9a-f]{64}) [ *](?:\\./)?(.+)$");
    private static final String WEIGHTS = ".safetensors";
    private static final String REMEDY = "; get the model again (ductus models fetch)";

    private final Path path;

    /** The digest of each file that a model is made from, by its name. */
    private final Map<String, String> digests = new TreeMap<>();

    private ModelFolder(Path path) {
        this.path = path;
    }

    static ModelFolder check(Path path) throws UnreadableException {
        ModelFolder folder = new ModelFolder(path);
        Map<String, String> expected = folder.expectedDigests();
        for (String name : folder.fileNames(expected)) {
            Path file = path.resolve(name);
            String remedy = expected.containsKey(name) ? REMEDY : "";
            try {
                folder.digests.put(name, Sha256.of(Files.newInputStream(file)));
            } catch (IOException e) {
                throw new UnreadableException(file, UnreadableException.describe(e) + remedy);
            }
            if (expected.containsKey(name) && !expected.get(name).equals(folder.digests.get(name))) {
                throw new UnreadableException(file, "the file is cut short or altered, as its SHA-256 shows" + remedy);
            }
        }
        return folder;
    }

    /** The text of {@link #CHECKSUMS} for a published model. */
    public static String checksums(PublishedModel model) {
        return model.files().stream()
                .map(file -> file.sha256() + "  " + file.name() + "\n")
                .collect(Collectors.joining());
    }

    List<Path> weights() {
        return digests.keySet().stream()
                .filter(name -> name.endsWith(WEIGHTS))
                .map(path::resolve)
                .toList();
    }

    /** The model's name, with the start of its revision on the hub or else of a digest of its files. */
    String identity() {
        PublishedModel known = PublishedModel.DEFAULT;
        return known.has(digests)
                ? known.identity()
                : Sha256.versioned(
                        String.valueOf(path.toAbsolutePath().normalize().getFileName()),
                        digests.toString().getBytes(UTF_8));
    }

    private Map<String, String> expectedDigests() throws UnreadableException {
        Path list = path.resolve(CHECKSUMS);
        try {
            String text = path.equals(PublishedModel.DEFAULT.cacheFolder())
                    ? checksums(PublishedModel.DEFAULT)
                    : Files.exists(list) ? Files.readString(list) : "";
            return CHECKSUM.matcher(text)
                    .results()
                    .collect(Collectors.toMap(line -> line.group(2), line -> line.group(1), (first, last) -> last));
        } catch (IOException e) {
            throw new UnreadableException(list, e);
        }
    }

    private List<String> fileNames(Map<String, String> expected) throws UnreadableException {
        List<String> weights;
        try (Stream<Path> files = Files.list(path)) {
            // A copy made on a Mac has a hidden file of attributes beside each file.
            weights = Stream.concat(files.map(file -> file.getFileName().toString()), expected.keySet().stream())
                    .filter(name -> name.endsWith(WEIGHTS) && !name.startsWith("."))
                    .distinct()
                    .toList();
        } catch (IOException e) {
            throw new UnreadableException(path, e);
        }
        return Stream.concat(Stream.of(LlamaConfig.FILE, Tokenizer.FILE), weights.stream())
                .toList();
    }
}
