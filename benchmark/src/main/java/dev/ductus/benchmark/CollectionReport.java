package dev.ductus.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Time and memory of the commands that work on a large folder of results. */
record CollectionReport(Path launcher, Path work, Runner runner, Pages pages) {
    private static final int PAGES = Integer.parseInt(System.getenv().getOrDefault("PAGES", "20000"));
    private static final int PAGES_A_VOLUME = 200;
    private static final int QUERIES = 60;
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    void print() throws IOException, InterruptedException {
        Path scans = pages.folder(pages.count());
        Path read = work.resolve("read");
        runner.run(2, launcher, "read", scans, "--out", read, "--format", "json,text", "--quiet");
        Table table = new Table("Command", "Pages", "Seconds", "Peak MB");
        Path results = work.resolve("results");
        Path blanks = Files.createDirectory(work.resolve("blanks"));
        int made = 0;
        for (int count : List.of(PAGES / 10, PAGES)) {
            for (; made < count; made++) {
                Files.writeString(
                        blanks.resolve(made + ".pgm"), "P5 8 1 255 " + String.format(Locale.ROOT, "%08d", made));
            }
            Object[] reading = {launcher, "read", blanks, "--out", work.resolve("blank-results"), "--quiet"};
            runner.run(2, reading);
            row(table, "`read` with nothing to do", count, runner.run(2, reading));
            row(table, "`report`", count, runner.run(2, launcher, "report", work.resolve("blank-results")));
        }
        repeat(read, scans, results);
        row(table, "The first `search`, which indexes", PAGES, runner.run(2, launcher, "search", results, "zzz"));
        serve(results, scans, phrases(read));
    }

    private static void row(Table table, String name, int count, Run run) {
        table.row(name, count, run.seconds(), Collections.max(run.peaks()));
    }

    /** Stores the real pages again and again, each time as another scan's. */
    private void repeat(Path read, Path scans, Path results) throws IOException, InterruptedException {
        for (int page = 0; page < PAGES; page++) {
            Path folder = Files.createDirectories(work.resolve("copies/" + page / PAGES_A_VOLUME));
            String json = Files.readString(read.resolve(page % pages.count() + ".json"));
            Files.writeString(
                    folder.resolve(page + ".json"),
                    page < pages.count()
                            ? json
                            : json.replaceFirst(
                                            "\"sha256\":\"\\w{8}",
                                            String.format(Locale.ROOT, "\"sha256\":\"%08d", page))
                                    .replaceFirst("\"source\":\"[0-9]+", "\"source\":\"" + page));
        }
        runner.run(2, launcher, "convert", work.resolve("copies"), "--scans", scans, "--out", results, "--quiet");
    }

    /** Pairs of long words that stand on the pages. */
    private List<String> phrases(Path read) throws IOException {
        List<String> phrases = new ArrayList<>();
        for (int page = 0; page < pages.count(); page++) {
            Pattern.compile("\\p{L}{4,} \\p{L}{4,}")
                    .matcher(Files.readString(read.resolve(page + ".txt")))
                    .results()
                    .forEach(pair -> phrases.add("\"" + pair.group() + "\""));
        }
        Collections.shuffle(phrases, new Random(1));
        return phrases.subList(0, Math.min(QUERIES, phrases.size()));
    }

    private void serve(Path results, Path scans, List<String> phrases) throws IOException, InterruptedException {
        Table table = new Table("`serve` on " + PAGES + " pages", "Figure");
        long start = System.nanoTime();
        Process server = Runner.pinned(2, launcher, "serve", results, "--port", 0, "--scans", scans)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try (Stream<Path> index = Files.walk(results.resolve(".ductus/index"))) {
            String url = server.inputReader(UTF_8).readLine().replaceFirst(".*(http\\S+).*", "$1");
            String page = get(url + "api/collection").replaceFirst("(?s).*?\"cover\":\"([^\"]+).*", "$1");
            table.row("Seconds from the start to the list of volumes", secondsSince(start));
            while (get(url + "api/search?q=zzz").contains("indexing")) {
                Thread.sleep(100);
            }
            List<Double> searches = new ArrayList<>();
            for (String phrase : phrases) {
                start = System.nanoTime();
                get(url + "api/search?q=" + URLEncoder.encode(phrase, UTF_8));
                searches.add(secondsSince(start));
            }
            Collections.sort(searches);
            table.row(
                    "Seconds within which 95% of phrases give their first 20 hits",
                    searches.get(searches.size() * 95 / 100));
            start = System.nanoTime();
            for (int turned = 0; turned < pages.count(); turned++) {
                get(url + "pictures/" + page);
                page = get(url + "api/pages/" + page).replaceFirst("(?s).*?\"next\":\"([^\"]+).*", "$1");
            }
            table.row("Seconds for the next page with its scan", secondsSince(start) / pages.count());
            table.row("Peak MB", Runner.peakMegabytes(server).orElseThrow());
            table.row(
                    "KB of the index for each page",
                    index.mapToLong(file -> file.toFile().length()).sum() / 1000.0 / PAGES);
        } finally {
            server.destroy();
            server.waitFor();
        }
    }

    private static double secondsSince(long nanos) {
        return (System.nanoTime() - nanos) / 1e9;
    }

    private static String get(String url) throws IOException, InterruptedException {
        HttpResponse<String> answer =
                CLIENT.send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
        if (answer.statusCode() != 200) {
            throw new IOException(url + ": " + answer.body());
        }
        return answer.body();
    }
}
