package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Reading;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import dev.ductus.document.format.Format;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.document.text.TextNormaliser;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** What {@code ductus index} does with any server. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class SearchContract {
    static final Path RELEASED = Project.ROOT.resolve("compatibility/formats");

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** A page that was found, with the values of {@code boxes} that match. */
    record Hit(String source, int page, List<String> boxes, String title) {}

    abstract void startServer() throws Exception;

    abstract void stopServer() throws Exception;

    abstract String flag();

    /** The URL of a new index, made as the manual says. */
    abstract String newIndex(String name) throws Exception;

    /** The URL of an index that was made for something else. */
    abstract String otherIndex(String name) throws Exception;

    /** The URL of a new index with the fields of version 1. */
    abstract String releasedIndex(String name) throws Exception;

    abstract int countAsReleased(String index, String word) throws Exception;

    /** Searches as the manual does, the best hit first. */
    abstract List<Hit> search(String index, String query) throws Exception;

    abstract int countPages(String index) throws Exception;

    @Test
    void aHandwrittenWordIsFoundWithItsBoxAndSoIsAnotherReading() throws Exception {
        Path scan = Project.shared("corpus/dev/en-loc/mss1288000539-4.jpg");
        Set<String> truth = TextNormaliser.terms(Files.readString(scan.resolveSibling("mss1288000539-4.gt.txt")));
        Page page = read(scan);
        String index = newIndex("real");

        index(index, scan, Project.SAMPLE).successfulOutput();

        Word sure = page.words().stream()
                .filter(word -> word.text().matches("[a-z]{7,}") && truth.contains(word.text()))
                .findFirst()
                .orElseThrow();
        assertIsFound(index, sure.text(), scan, sure);
        Map<String, Word> rescued = new TreeMap<>();
        page.words()
                .forEach(word -> word.alternatives()
                        .forEach(other -> rescued.put(TextNormaliser.searchKey(other.text()), word)));
        rescued.keySet().retainAll(truth);
        rescued.keySet().removeAll(TextNormaliser.terms(page.text()));
        assertThat(rescued).as("true words that only another reading holds").isNotEmpty();
        String other = rescued.keySet().iterator().next();
        assertIsFound(index, other, scan, rescued.get(other));
    }

    @Test
    void aSecondRunMakesNoDuplicatesWhereverTheFolderHasMoved(@TempDir Path folder) throws Exception {
        Path scans = Files.createDirectories(folder.resolve("scans/box 1"));
        Files.write(scans.resolve("a \"b\" !&<é>.pdf"), Pdfs.of(Pdfs.scan(), Pdfs.scan()));
        Files.write(scans.resolveSibling("a.png"), NoteImage.png(NoteImage.IMAGE));
        String index = newIndex("twice");

        assertThat(index(index, folder.resolve("scans"), "--root", folder.resolve("scans"), "--batch", 2)
                        .err())
                .contains("3 pages indexed");
        Path results = folder.resolve("results");
        Project.ductus("read", folder.resolve("scans"), "--out", results, "--format", "json,text")
                .successfulOutput();
        index(index, results, "--results", "--root", results).successfulOutput();

        assertThat(countPages(index)).isEqualTo(3);
        assertThat(search(index, "meadow"))
                .extracting(hit -> hit.source() + " " + hit.page())
                .containsExactlyInAnyOrder("a.png 1", "box 1/a \"b\" !&<é>.pdf 1", "box 1/a \"b\" !&<é>.pdf 2");
    }

    @Test
    void theBestReadingRanksFirstAndWordsAreFoundAsPeopleTypeThem(@TempDir Path folder) throws Exception {
        result(folder, "doubt", List.of(word("furry", 10, "ferry")));
        result(
                folder,
                "sure",
                List.of(word("the", 10), word("ferry", 20), word("l'Été", 30), word("har-", 40)),
                List.of(word("bour", 50), word("<b>&", 60), word("1931", 70)));
        String index = newIndex("ranks");

        index(index, folder, "--results", "--root", folder).successfulOutput();

        assertThat(search(index, "ferry")).extracting(Hit::source).containsExactly("sure", "doubt");
        assertThat(search(index, "ete").get(0).boxes())
                .isNotEmpty()
                .allMatch(value -> value.startsWith("30,1931,5,5 "));
        assertThat(search(index, "harbour").get(0).boxes())
                .containsExactly("40,1931,5,5+50,1931,5,5 <em>harbour har bour</em>");
        assertThat(search(index, "1931").get(0).boxes()).containsExactly("70,1931,5,5 <em>1931</em>");
        assertThat(search(index, "b").get(0).boxes()).containsExactly("60,1931,5,5 <em>b</em>");
    }

    @Test
    void phrasesAndNearSpellingsFindWhatDuctusSearchFinds(@TempDir Path folder) throws Exception {
        result(
                folder,
                "best",
                List.of(word("Lord", 10)),
                List.of(word("Fair-", 20)),
                List.of(word("fax", 30), word("wrote", 40), word("Lord", 50)));
        result(
                folder,
                "other",
                List.of(word("Lard", 10, "Lord"), word("Fairfax", 20), word("then", 30), word("wrote", 40)));
        result(folder, "near", List.of(word("Lord", 10), word("Farfox", 20)));
        result(folder, "apart", List.of(word("Fairfax", 10), word("and", 20), word("his", 30), word("lord", 40)));
        Files.writeString(folder.resolve("metadata.csv"), "title,date\nLetter book,1755\n");
        String index = newIndex("phrases");
        index(index, folder, "--results", "--root", folder).successfulOutput();

        assertThat(search(index, "\"lord fairfax\""))
                .allMatch(hit -> hit.title().equals("Letter book"))
                .map(SearchContract::places)
                .containsExactly("best [10, 20, 30]", "other [10, 20]", "near [10, 20]");
        for (String query :
                List.of("\"lord fairfax\"", "Fairfax lord", "\"fairfax wrote\"~2", "fair*", "Fairfex", "absent")) {
            List<String> embedded = Project.ductus("search", folder, query, "--json")
                    .successfulOutput()
                    .lines()
                    .map(line -> JsonParser.parseString(line).getAsJsonObject())
                    .map(hit -> hit.get("file").getAsString() + " "
                            + hit.getAsJsonArray("boxes").asList().stream()
                                    .map(box -> box.getAsJsonArray().get(0))
                                    .toList())
                    .toList();
            assertThat(search(index, query))
                    .map(SearchContract::places)
                    .as(query)
                    .containsExactlyInAnyOrderElementsOf(embedded);
        }
    }

    /** A hit's source, and the left edge of each of its boxes. */
    private static String places(Hit hit) {
        return hit.source() + " "
                + hit.boxes().stream()
                        .flatMap(
                                value -> Stream.of(value.replaceFirst(" .*", "").split("\\+", -1)))
                        .map(box -> box.replaceFirst(",.*", ""))
                        .toList();
    }

    @Test
    void indexingAgainSendsCorrectionsAndDropsThePagesThatAFileHasLost(@TempDir Path folder) throws Exception {
        Path pdf = Files.write(folder.resolve("a \"b\".pdf"), Pdfs.of(Pdfs.scan(), Pdfs.scan()));
        Path results = folder.resolve("results");
        String index = newIndex("shorter");
        index(index, pdf, "--root", folder).successfulOutput();
        Files.write(pdf, Pdfs.of(Pdfs.scan()));
        Project.ductus("read", pdf, "--out", results, "--format", "alto").successfulOutput();
        Path alto = results.resolve("a \"b\".alto.xml");
        Files.writeString(alto, Files.readString(alto).replace("meadow", "paddock"));

        index(index, results, "--results", "--root", results).successfulOutput();

        assertThat(countPages(index)).isOne();
        assertThat(search(index, "paddock")).hasSize(1);
    }

    @Test
    void anIndexWithTheReleasedFieldsKeepsTakingPagesAndAnswering(@TempDir Path folder) throws Exception {
        result(folder, "a", List.of(word("furry", 10, "ferry")));
        String index = releasedIndex("released");

        assertThat(index(index, folder, "--results", "--root", folder).err()).contains("version 1", "1 page indexed");
        assertThat(countAsReleased(index, "ferry")).isOne();
    }

    @Test
    void aServerThatIsDownForAWhileLosesNoPage(@TempDir Path folder) throws Exception {
        Path tiff = Files.write(folder.resolve("a.tif"), Images.tiff("CCITT T.6", false, Images.bitonal()));
        Path scans = Files.createDirectory(folder.resolve("scans"));
        for (int i = 0; i < 60; i++) {
            Files.copy(tiff, scans.resolve(i + ".tif"));
        }
        String index = newIndex("outage");
        Path log = folder.resolve("log");
        Process run = Project.launcher("index", scans, flag(), index, "--batch", 2, "--threads", 1)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Project.await("some pages have arrived", () -> countPages(index) > 0);
            stopServer();
            try {
                Project.await(
                        "the outage is noticed", () -> Files.readString(log).contains("trying again"));
            } finally {
                startServer();
            }
            assertThat(run.waitFor()).as(Files.readString(log)).isZero();
        } finally {
            Project.kill(run);
        }

        assertThat(countPages(index)).isEqualTo(60);
    }

    @Test
    void aPageThatTheServerRefusesIsNamedAndCostsNoOther(@TempDir Path folder) throws Exception {
        for (String name : List.of("a", "b", "c")) {
            result(folder, name, List.of(word("ferry", 10)));
        }
        // Lucene takes no term above 32,766 bytes.
        result(folder, "b", List.of(word("x".repeat(40_000), 10)));
        String index = newIndex("refusal");

        Project.Result result = index(index, folder, "--results", "--root", folder);

        assertThat(result.exitCode()).isEqualTo(3);
        assertThat(result.err()).contains("b, page 1: refused by " + index, "HTTP 400", "2 pages indexed");
        assertThat(search(index, "ferry")).extracting(Hit::source).containsExactlyInAnyOrder("a", "c");
    }

    @Test
    void anIndexWithOtherFieldsIsLeftAlone() throws Exception {
        String index = otherIndex("other");

        Project.Result result = index(index, Project.SAMPLE);

        assertThat(result.exitCode()).isEqualTo(3);
        assertThat(result.err()).contains("lacks Ductus's fields");
        assertThat(countPages(index)).isZero();
    }

    static JsonObject request(String method, String url, String json) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(url))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(json))
                .build();
        return JsonParser.parseString(CLIENT.send(request, HttpResponse.BodyHandlers.ofString())
                        .body())
                .getAsJsonObject();
    }

    static Hit hit(JsonObject fields, JsonObject highlights) {
        return new Hit(
                fields.get("source").getAsString(),
                fields.get("page").getAsInt(),
                highlights.getAsJsonArray("boxes").asList().stream()
                        .map(JsonElement::getAsString)
                        .toList(),
                fields.has("title") ? fields.get("title").getAsString() : "");
    }

    Project.Result index(String index, Object... arguments) throws Exception {
        return Project.ductus(Stream.concat(Stream.of("index", flag(), index), Stream.of(arguments))
                .toArray());
    }

    private void assertIsFound(String index, String query, Path scan, Word word) throws Exception {
        Box box = word.box();
        assertThat(search(index, query))
                .filteredOn(hit ->
                        hit.source().equals(scan.toAbsolutePath().normalize().toString()))
                .singleElement()
                .satisfies(hit -> assertThat(hit.boxes())
                        .anyMatch(value ->
                                value.contains(box.x() + "," + box.y() + "," + box.width() + "," + box.height())));
    }

    private static Page read(Path scan) throws IOException {
        return Note.ENGINE.read(scan).pages().get(0);
    }

    static Word word(String text, int x, String... others) {
        return new Word(
                text,
                new Box(x, 1931, 5, 5),
                0.6,
                Stream.of(others).map(other -> new Reading(other, 0.3)).toList());
    }

    @SafeVarargs
    static void result(Path folder, String name, List<Word>... lines) throws IOException {
        List<Point> corners = new Box(0, 0, 9, 9).corners();
        Region region = new Region(
                Stream.of(lines).map(words -> new Line(words, corners, corners)).toList());
        Page page = new Page(1, Page.Origin.RECOGNISED, 2000, 2000, 0, 0, 0, "en", List.of(region), List.of());
        try (OutputStream out = Files.newOutputStream(folder.resolve(name + ".json"))) {
            Note.ENGINE.write(new Document(Path.of(name), List.of(page)), Format.JSON, out);
        }
    }
}
