package dev.ductus.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The time that a batch's index page takes to answer a search in Chromium. */
record IndexReport(Path launcher, Path work, Runner runner, Pages pages) {
    private static final int PAGES = 1000;
    private static final List<String> QUERIES = List.of("e", "the", "my dear", "zzz");

    /** Runs after the page's own script. Reading an element's height makes the browser lay the hits out. */
    private static final String TIMER = """
    <script>
    const times = [performance.now()];
    for (const text of "%s".split(",")) {
      const start = performance.now();
      query.value = text;
      query.oninput();
      document.body.offsetHeight;
      times.push(performance.now() - start);
    }
    document.documentElement.innerHTML = `times ${times.join(" ")} end`;
    </script>
    """;

    void print() throws IOException, InterruptedException {
        Path scans = pages.folder(pages.count());
        Path results = Files.createDirectory(work.resolve("results"));
        Path out = work.resolve("views");
        runner.run(2, launcher, "read", scans, "--out", results, "--format", "json", "--quiet");
        for (int i = pages.count(); i < PAGES; i++) {
            Files.copy(results.resolve(i % pages.count() + ".json"), results.resolve(i + ".json"));
        }
        runner.run(2, launcher, "convert", results, "--scans", scans, "--out", out, "--format", "html", "--quiet");
        Path timed = Files.writeString(
                out.resolve("timed.html"),
                Files.readString(out.resolve("index.html")) + TIMER.formatted(String.join(",", QUERIES)));
        List<Object> chromium = new ArrayList<>(List.of(
                "chromium",
                "--headless",
                "--disable-background-networking",
                "--user-data-dir=" + work.resolve("profile"),
                "--dump-dom",
                timed.toUri()));
        if (System.getProperty("user.name").equals("root")) {
            // Chromium does not start as root otherwise.
            chromium.add("--no-sandbox");
        }
        String[] times = runner.run(1, chromium.toArray())
                .output()
                .replaceFirst("(?s).*times ([0-9. ]+) end.*", "$1")
                .split(" ", -1);
        Table table = new Table(PAGES + " pages, " + Files.size(timed) / 1_000_000 + " MB, one core", "Seconds");
        for (int i = 0; i < times.length; i++) {
            table.row(
                    i == 0 ? "Opening the page" : "Searching for `" + QUERIES.get(i - 1) + "`",
                    Double.parseDouble(times[i]) / 1000);
        }
    }
}
