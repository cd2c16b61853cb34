package dev.ductus.cli.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.store.Storage;
import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.IndexPage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/** Writes the index page of an output folder, for all the HTML views on record there. */
final class IndexFile {

    /** The second name serves where a result or a user's file has the first. */
    private static final List<String> NAMES = List.of("index.html", "ductus-index.html");

    private static final Pattern PICTURE = Pattern.compile(".*/[0-9a-f-]{36}\\.jpg");

    private IndexFile() {}

    /** Keeps an index page up to date, and makes one if that is {@code wanted}. */
    static void write(ResultFolder folder, boolean wanted, Console console) throws IOException {
        Storage files = folder.stores().files();
        if (!wanted && NAMES.stream().allMatch(name -> folder.originOf(name).isEmpty())) {
            return;
        }
        List<String> views = new ArrayList<>();
        StringBuilder states = new StringBuilder();
        for (Result result : folder.results()) {
            for (String file : result.record().files().keySet()) {
                Optional<String> state = file.endsWith(Format.HTML.ending()) ? files.state(file) : Optional.empty();
                state.ifPresent(any -> views.add(file));
                state.ifPresent(found -> states.append(file).append(found));
            }
        }
        String origin = Sha256.of(states.toString().getBytes(UTF_8));
        for (String name : views.isEmpty() ? List.<String>of() : NAMES) {
            if (!views.contains(name) && (files.state(name).isEmpty() || folder.isOwn(name))) {
                if (files.state(name).isEmpty() || !folder.originOf(name).equals(Optional.of(origin))) {
                    write(folder, name, origin, views, console);
                }
                return;
            }
        }
        if (!views.isEmpty()) {
            console.problem(
                    ExitCode.NOT_WRITTEN,
                    files.describe("") + ": no index page was written, since other files are called "
                            + String.join(" and ", NAMES));
        }
    }

    private static void write(ResultFolder folder, String name, String origin, List<String> views, Console console)
            throws IOException {
        Storage files = folder.stores().files();
        Set<String> shown = new HashSet<>();
        // A picture is named by its content, so it never replaces another.
        IndexPage.Pictures pictures = jpeg -> {
            String picture = IgnoredNames.INDEX_PICTURES + "/" + UUID.nameUUIDFromBytes(jpeg) + ".jpg";
            if (shown.add(picture) && files.state(picture).isEmpty()) {
                files.write(picture, out -> out.write(jpeg));
            }
            return picture;
        };
        folder.writeFile(
                name,
                origin,
                out -> IndexPage.write(Path.of(files.describe("")), views, pictures, console::problem, out),
                false);
        for (String picture : files.list(IgnoredNames.INDEX_PICTURES, 1)) {
            if (!shown.contains(picture) && PICTURE.matcher(picture).matches()) {
                files.delete(picture);
            }
        }
    }
}
