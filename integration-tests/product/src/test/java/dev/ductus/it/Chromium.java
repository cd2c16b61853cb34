package dev.ductus.it;

import dev.ductus.document.testing.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Headless Chromium. */
final class Chromium {
    private Chromium() {}

    /** The document at an address once its scripts have run. */
    static String dom(String address, Path profile, String... options) throws IOException, InterruptedException {
        List<Object> command = new ArrayList<>(List.of(
                Project.tool("chromium"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + profile,
                "--dump-dom"));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            command.add("--no-sandbox");
        }
        command.addAll(List.of(options));
        command.add(address);
        return Project.run(command.toArray()).successfulOutput();
    }

    /** Opens an address, takes the steps of a {@link Browser}, and gives their answers. */
    static List<String> browse(Path downloads, String address, String... steps)
            throws IOException, InterruptedException {
        try (Browser browser = new Browser(downloads)) {
            browser.take("open:" + address);
            return browser.take(steps);
        }
    }
}
