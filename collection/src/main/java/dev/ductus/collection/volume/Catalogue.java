package dev.ductus.collection.volume;

import dev.ductus.collection.Messages;
import dev.ductus.collection.ResultNames;
import dev.ductus.collection.intake.Selection;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.Description;
import dev.ductus.document.input.TextFiles;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;

/**
 * Reads {@code metadata.csv} beside the scans and in the folder above. A row describes the scan or folder that its column
 * {@code file} names, or with no name the whole folder. Any number of threads may share one.
 */
public final class Catalogue {

    private static final String FILE = "metadata.csv";
    private static final String WHOLE_FOLDER = "";
    private static final Set<String> COLUMNS =
            Set.of("file", "page", "title", "shelfmark", "date", "label", "imageurl");

    private final Charset encoding;
    private final Messages messages;
    /** By folder, by the name in the column {@code file}, and by page. */
    private final Map<Path, Map<String, Map<Integer, Description>>> tables = new ConcurrentHashMap<>();

    public Catalogue(Charset encoding, Messages messages) {
        this.encoding = encoding;
        this.messages = messages;
    }

    /** A result with what the catalogue says now, if its scans are still where they were read. */
    public Selection.Chosen describe(Selection.Chosen chosen) {
        return chosen.result().record().position() > 0
                ? chosen
                : chosen.described(of(chosen.result().scan().path().orElseGet(chosen::beside)));
    }

    /** What is known of a scan's pages, by their numbers. That of 0 holds for all. The map is empty if nothing is known. */
    public Map<Integer, Description> of(Path scan) {
        Path absolute = scan.toAbsolutePath().normalize();
        Map<Integer, Description> found = new TreeMap<>();
        Path folder = absolute.getParent();
        for (int level = 0; level < 2 && folder != null; level++, folder = folder.getParent()) {
            Map<String, Map<Integer, Description>> table = tables.computeIfAbsent(folder, this::read);
            String path = key(folder.relativize(absolute).toString());
            Stream.of(path, ResultNames.stem(path), path.replaceFirst("/?[^/]*$", ""), WHOLE_FOLDER)
                    .flatMap(name -> table.getOrDefault(name, Map.of()).entrySet().stream())
                    .forEach(row -> found.merge(row.getKey(), row.getValue(), Description::or));
        }
        return found;
    }

    private Map<String, Map<Integer, Description>> read(Path folder) {
        Optional<Path> file = Stream.of(FILE, "Metadata.csv", "METADATA.CSV")
                .map(folder::resolve)
                .filter(Files::isRegularFile)
                .findFirst();
        try {
            return file.isEmpty() ? Map.of() : parse(file.get());
        } catch (IOException e) {
            messages.problem(file.orElseThrow() + ": " + UnreadableException.describe(e));
        } catch (UncheckedIOException e) {
            messages.problem(
                    file.orElseThrow() + ": " + UnreadableException.describe(Objects.requireNonNull(e.getCause())));
        }
        return Map.of();
    }

    /** Spreadsheets part the cells by commas, semicolons or tabs, and people put a title above the header. */
    private Map<String, Map<Integer, Description>> parse(Path file) throws IOException {
        List<String> lines = TextFiles.read(file, encoding).lines().toList();
        for (int header = 0; header < lines.size(); header++) {
            for (String delimiter : List.of(",", ";", "\t", "|")) {
                List<String> columns = Stream.of(lines.get(header).split(Pattern.quote(delimiter), -1))
                        .map(Catalogue::column)
                        .toList();
                if (columns.stream().filter(COLUMNS::contains).count() >= Math.min(2, columns.size())) {
                    String rows = String.join("\n", lines.subList(header + 1, lines.size()));
                    CSVFormat format = CSVFormat.DEFAULT
                            .builder()
                            .setDelimiter(delimiter)
                            .setIgnoreSurroundingSpaces(true)
                            .setTrailingData(true)
                            .get();
                    return table(
                            file, columns, format.parse(new StringReader(rows)).getRecords());
                }
            }
        }
        throw new IOException(
                "no row names two of the columns file, page, title, shelfmark, date, label and image_url");
    }

    private Map<String, Map<Integer, Description>> table(Path file, List<String> columns, List<CSVRecord> rows)
            throws IOException {
        Map<String, Map<Integer, Description>> table = new HashMap<>();
        for (CSVRecord row : rows) {
            UnaryOperator<String> cell = column -> row.isSet(columns.indexOf(column))
                    ? row.get(columns.indexOf(column))
                            .replaceAll("(?U)\\s+", " ")
                            .strip()
                    : "";
            Description description = new Description(
                    cell.apply("title"),
                    cell.apply("shelfmark"),
                    cell.apply("date"),
                    cell.apply("label"),
                    cell.apply("imageurl"));
            if (description.equals(Description.NONE)
                    || column(cell.apply("file")).equals("file")) {
                continue;
            }
            String name = key(cell.apply("file"));
            String page = cell.apply("page").replaceFirst("[.,]0+$", "");
            if (!page.matches("[0-9]{0,6}")) {
                throw new IOException(
                        "the page \"" + page + "\" is no number; what a page is called goes in the column label");
            } else if (name.isEmpty() && page.isEmpty() && table.containsKey(name)) {
                throw new IOException("several rows describe the whole folder; name each row's scan in a column file");
            }
            table.computeIfAbsent(name, unseen -> new TreeMap<>())
                    .merge(page.isEmpty() ? 0 : Integer.parseInt(page), description, Description::or);
        }
        warnOfUnknown(file, table.keySet());
        return table;
    }

    private void warnOfUnknown(Path file, Set<String> names) throws IOException {
        Path folder = Objects.requireNonNull(file.getParent());
        Set<String> unknown = new TreeSet<>(names);
        try (Stream<Path> all = Files.walk(folder, names.stream().anyMatch(name -> name.contains("/")) ? 2 : 1)) {
            all.map(path -> key(folder.relativize(path).toString()))
                    .forEach(name -> unknown.removeAll(List.of(name, ResultNames.stem(name))));
        }
        if (!unknown.isEmpty()) {
            messages.warning(file + ": no scan is called " + unknown.iterator().next()
                    + (unknown.size() > 1 ? ", nor as " + (unknown.size() - 1) + " more rows say" : ""));
        }
    }

    private static String column(String heading) {
        String plain = heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
        return plain.equals("filename") ? "file" : plain;
    }

    /** Names are compared without their case and the composition of their accents. */
    private static String key(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replace('\\', '/')
                .replaceAll("^\\./|^\\.$|/$", "");
    }
}
