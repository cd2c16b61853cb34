package dev.ductus.document.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.Reading;
import dev.ductus.document.UnreadableException;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes the page that searches the HTML views of a batch. It takes words and pictures from the views themselves, so it
 * also covers those that earlier runs wrote. Not public API.
 */
public final class IndexPage {
    private static final Pattern PICTURE = Pattern.compile("<img data-page=\"([0-9]{1,9})\"[^>]*base64,([^\"]*+)\">");

    /** Gson escapes {@code <}, so the output is safe inside a script element. */
    private static final Gson GSON = new Gson();

    private IndexPage() {}

    /** Stores a page's picture, and returns its path from the index page. */
    public interface Pictures {
        String store(byte[] jpeg) throws IOException;
    }

    /** {@code views} are paths below {@code folder}. One that cannot be read is reported and left out. */
    public static void write(
            Path folder, List<String> views, Pictures pictures, Consumer<String> problems, OutputStream stream)
            throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
        out.write(HtmlView.resource("index.html").replace("/* index.css */", HtmlView.resource("index.css")));
        for (String view : views) {
            try {
                out.write("<script type=\"application/json\" class=\"view\">"
                        + GSON.toJson(entry(folder, view, pictures)) + "</script>\n");
            } catch (UnreadableException e) {
                problems.accept(e.getMessage() + ", so the index page lacks it");
            }
        }
        out.write("<script>\n" + HtmlView.resource("terms.js") + HtmlView.resource("index.js")
                + "</script>\n</body>\n</html>\n");
        out.flush();
    }

    private static Map<String, Object> entry(Path folder, String view, Pictures pictures) throws IOException {
        Path file = folder.resolve(view);
        Document document = null;
        Map<Integer, String> stored = new HashMap<>();
        try (BufferedReader in = open(file)) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                Matcher picture = PICTURE.matcher(line);
                if (line.startsWith(HtmlView.RESULT_START)) {
                    document = JsonResults.parse(file, line.substring(HtmlView.RESULT_START.length()))
                            .document();
                } else if (picture.matches()) {
                    stored.put(Integer.valueOf(picture.group(1)), pictures.store(decoded(file, picture.group(2))));
                }
            }
        }
        if (document == null) {
            throw new UnreadableException(file, "it is no longer a view that Ductus wrote");
        }
        // A map with a fixed order gives the same page each time.
        return new TreeMap<>(Map.of(
                "path",
                view.replace(File.separatorChar, '/'),
                "source",
                document.name(),
                "pages",
                document.pages().stream()
                        .map(page -> List.of(
                                page.number(),
                                page.width(),
                                page.height(),
                                stored.getOrDefault(page.number(), ""),
                                lines(page)))
                        .toList()));
    }

    private static BufferedReader open(Path file) throws UnreadableException {
        try {
            return new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
        } catch (IOException e) {
            throw new UnreadableException(file, e);
        }
    }

    private static byte[] decoded(Path file, String base64) throws UnreadableException {
        try {
            return Base64.getDecoder().decode(base64);
        } catch (IllegalArgumentException e) {
            throw new UnreadableException(file, "a picture in it is damaged");
        }
    }

    /** Each word is its text, the whole of it if it is broken, its other readings, and its box. */
    private static List<List<List<Object>>> lines(Page page) {
        HyphenatedWords hyphenated = new HyphenatedWords(page);
        return page.lines().stream()
                .map(line -> line.words().stream()
                        .map(word -> List.<Object>of(
                                word.text(),
                                hyphenated.isFirstHalf(word) ? hyphenated.whole(word) : "",
                                word.alternatives().stream().map(Reading::text).collect(Collectors.joining(" ")),
                                word.box().x(),
                                word.box().y(),
                                word.box().width(),
                                word.box().height()))
                        .toList())
                .toList();
    }
}
