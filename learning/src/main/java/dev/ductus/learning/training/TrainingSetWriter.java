package dev.ductus.learning.training;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.strip.Strip;
import dev.ductus.models.recogniser.StripGeometry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes a prepared training set, as docs/reference/stored-formats.md describes it. Pages may be added from several threads. */
public final class TrainingSetWriter {
    static final int FORMAT_VERSION = 1;

    /** Pages are shrunk to this line height, which is the most that the line finder's augmentation asks for. */
    private static final double PAGE_LINE_HEIGHT = 30;

    private static final float QUICK_PNG = 0.85f;

    private final Path folder;
    private final StripGeometry geometry;
    private final SortedMap<Integer, JsonObject> pages = new TreeMap<>();

    public TrainingSetWriter(Path folder, boolean rightToLeft) throws IOException {
        geometry = StripGeometry.TRAINING.running(rightToLeft);
        this.folder = Files.createDirectories(folder);
    }

    /** Where a page's labels come from. */
    enum Labels {
        /** The ground truth gave every line's place and text. */
        PAGE,
        /** The image is one line, and came with its text. */
        LINE_IMAGE,
        /** The models matched a transcript to the lines they found, so the page cannot teach the line finder. */
        MODEL_ALIGNED
    }

    /** Adds a page under a number that no other page of the set has. */
    void add(int number, String group, String name, Labels labels, GreyImage image, List<TrainingLine> lines)
            throws IOException {
        Files.createDirectories(folder.resolve(Integer.toString(number)));
        JsonObject page = new JsonObject();
        page.addProperty("group", group);
        page.addProperty("name", name);
        page.addProperty("labels", labels.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        double scale = 1;
        if (labels == Labels.PAGE) {
            double height = LineTrace.weightedMedian(
                    lines.stream().map(TrainingLine::trace).toList(), LineTrace::height);
            scale = Math.min(1, PAGE_LINE_HEIGHT / height);
            page.addProperty("image", write(number + "/page.png", image.scaled(scale)));
        }
        JsonArray entries = new JsonArray();
        for (TrainingLine line : lines) {
            JsonObject entry = describe(line.trace().scaled(scale, scale));
            if (labels == Labels.PAGE) {
                entry.addProperty("region", line.region());
            }
            if (!line.text().isEmpty()) {
                entry.addProperty("text", line.text());
                entry.addProperty(
                        "strip",
                        write(
                                number + "/" + entries.size() + ".png",
                                new Strip(line.image(), line.cut(), geometry).toImage()));
                entry.add(
                        "spaces", numbers(line.spaces().stream().map(at -> geometry.margin() + at * geometry.pitch())));
            }
            entries.add(entry);
        }
        page.add("lines", entries);
        synchronized (pages) {
            pages.put(number, page);
        }
    }

    /** Adds a strip that is already cut, as a PNG file, as a page of its own. */
    public void addModelLabelled(int number, String group, byte[] strip, String text) throws IOException {
        Files.write(folder.resolve(number + ".png"), strip);
        JsonObject line = new JsonObject();
        line.add("baseline", new JsonArray());
        line.addProperty("height", geometry.lineHeight());
        line.addProperty("pitch", geometry.pitch());
        line.addProperty("text", text);
        line.addProperty("strip", number + ".png");
        JsonArray lines = new JsonArray();
        lines.add(line);
        JsonObject page = new JsonObject();
        page.addProperty("group", group);
        page.addProperty("name", Integer.toString(number));
        page.addProperty("labels", "model-labelled");
        page.add("lines", lines);
        synchronized (pages) {
            pages.put(number, page);
        }
    }

    /** Writes the manifest, without which the folder is not a set. */
    public void finish() throws IOException {
        Gson gson = new Gson();
        JsonObject set = new JsonObject();
        set.addProperty("formatVersion", FORMAT_VERSION);
        set.add("strip", gson.toJsonTree(geometry));
        synchronized (pages) {
            set.add("pages", gson.toJsonTree(pages.values()));
        }
        Files.writeString(folder.resolve("set.json"), gson.toJson(set));
    }

    private String write(String name, GreyImage image) throws IOException {
        Files.write(folder.resolve(name), image.encode("png", QUICK_PNG));
        return name;
    }

    private static JsonObject describe(LineTrace trace) {
        JsonObject entry = new JsonObject();
        entry.add("baseline", numbers(trace.baseline().stream().flatMap(point -> Stream.of(point.x(), point.y()))));
        entry.addProperty("height", rounded(trace.height()));
        entry.addProperty("pitch", rounded(trace.pitch()));
        return entry;
    }

    private static JsonArray numbers(Stream<Double> values) {
        JsonArray array = new JsonArray();
        values.forEach(value -> array.add(rounded(value)));
        return array;
    }

    private static double rounded(double value) {
        return Math.rint(value * 100) / 100;
    }
}
