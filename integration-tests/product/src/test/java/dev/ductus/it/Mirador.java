package dev.ductus.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Mirador with its text overlay, in Chromium. */
final class Mirador {
    private Mirador() {}

    /** Puts the viewer into a folder, as {@code viewer.html}. */
    static void install(Path folder) throws IOException, InterruptedException {
        Files.copy(Readers.file("viewer.js"), folder.resolve("viewer.js"), StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(
                folder.resolve("viewer.html"),
                "<!DOCTYPE html><meta charset=utf-8><div id=viewer></div><script src=viewer.js></script>");
    }

    /** Opens a manifest from a served folder, and gives the lines of text that the overlay draws. */
    static List<String> lines(Path folder, FolderServer server, String manifest)
            throws IOException, InterruptedException {
        install(folder);
        String dom = Chromium.dom(
                server.url() + "/viewer.html?manifest=" + server.url() + "/" + manifest,
                folder.resolve("profile"),
                "--window-size=1200,1400",
                "--virtual-time-budget=8000");
        // A span with no width is not drawn.
        return Pattern.compile("(?s)<text\\b[^>]*>(.*?)</text>")
                .matcher(dom)
                .results()
                .map(line -> Pattern.compile("<tspan[^>]*textLength=\"[0-9][^>]*>([^<]*)")
                        .matcher(line.group(1))
                        .results()
                        .map(span -> span.group(1))
                        .collect(Collectors.joining()))
                .map(line -> line.replace("&amp;", "&").replace('\u00AD', '-').strip())
                .toList();
    }
}
