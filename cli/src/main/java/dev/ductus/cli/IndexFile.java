package dev.ductus.cli;

import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.common.NaturalOrder;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.IndexPage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;

/** Writes the index page of an output folder, for all the HTML views on record there. */
final class IndexFile {
    /** The second name serves where a result or a user's file has the first. */
    private static final List<String> NAMES = List.of("index.html", "ductus-index.html");

    private IndexFile() {}

    static void write(Path folder, Console console) throws IOException {
        ResultWriter writer = new ResultWriter(folder, false);
        List<String> views = NaturalOrder.sorted(
                writer.ledger().entries().stream()
                        .filter(entry -> !entry.name().isEmpty())
                        .flatMap(entry -> entry.files().stream())
                        .filter(file ->
                                file.endsWith(Format.HTML.ending()) && Files.isRegularFile(folder.resolve(file)))
                        .distinct()
                        .toList(),
                Path::of);
        if (views.isEmpty()) {
            return;
        }
        OwnResults own = new OwnResults();
        String name = NAMES.stream()
                .filter(one ->
                        !views.contains(one) && (!Files.exists(folder.resolve(one)) || own.test(folder.resolve(one))))
                .findFirst()
                .orElse("");
        if (name.isEmpty()) {
            console.problem(
                    Main.NOT_WRITTEN,
                    folder + ": no index page was written, since other files are called "
                            + String.join(" and ", NAMES));
            return;
        }
        writer.write(
                name,
                out -> IndexPage.write(
                        folder,
                        views,
                        jpeg -> store(folder, jpeg),
                        problem -> console.problem(Main.NOT_ALL_READ, problem),
                        out));
    }

    /** A picture is named by its content, so it never replaces another. */
    private static String store(Path folder, byte[] jpeg) throws IOException {
        String name = IgnoredNames.INDEX_PICTURES + "/" + UUID.nameUUIDFromBytes(jpeg) + ".jpg";
        if (!Files.exists(folder.resolve(name))) {
            AtomicFile.write(folder.resolve(name), out -> out.write(jpeg));
        }
        return name;
    }
}
