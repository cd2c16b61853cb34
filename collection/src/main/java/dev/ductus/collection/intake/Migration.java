package dev.ductus.collection.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.Messages;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.ResultNames;
import dev.ductus.collection.Stores;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.OwnFile;
import dev.ductus.collection.store.PageSummary;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.Storage;
import dev.ductus.collection.store.StoredJson;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.JsonResults;
import dev.ductus.document.input.TextFiles;
import dev.ductus.document.truth.HocrResults;
import dev.ductus.document.truth.TruthLine;
import dev.ductus.document.truth.TruthPage;
import dev.ductus.document.truth.TruthResult;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gives the results of the releases before 0.3 their records, and takes their readings from the fullest files that they have. */
record Migration(ResultFolder folder, Charset encoding, Messages messages) {

    /** The reading's stamp until its scan is seen again, which shows whether the settings are still the same. */
    static final String EARLIER = "earlier";

    private static final String DONE = ".ductus/migrated";
    private static final List<String> ENDINGS = List.of(".json", ".html", ".xml", ".hocr", ".txt");
    private static final Pattern ID_OF_A_CANVAS = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");
    private static final Pattern PAGE_SUFFIX = Pattern.compile("\\.p([0-9]{4,6})\\.txt$");

    static boolean isNeeded(Stores stores) throws IOException {
        return stores.state().state(DONE).isEmpty()
                && (stores.files().state(EarlierRecords.LEDGER).isPresent()
                        || !stores.files()
                                .list(EarlierRecords.SPARK, Integer.MAX_VALUE)
                                .isEmpty());
    }

    /** The old records stay, so a run that is killed begins again. */
    void run() throws IOException {
        List<EarlierRecords.Entry> entries = EarlierRecords.read(folder.stores().files());
        messages.note(folder.stores().files().describe("") + ": taking over the results of an earlier release");
        for (EarlierRecords.Entry entry : entries) {
            if (!entry.files().isEmpty()) {
                migrate(entry);
            }
        }
        StoredJson.write(folder.stores().state(), DONE, Content.of(""));
    }

    private void migrate(EarlierRecords.Entry entry) throws IOException {
        Storage files = folder.stores().files();
        Map<String, OwnFile> own = new TreeMap<>();
        for (String file : entry.files()) {
            if (files.state(file).isPresent()) {
                own.put(file, new OwnFile(entry.digests().getOrDefault(file, List.of()), ""));
            }
        }
        ResultRecord record = record(entry).withFiles(own, new ResultRecord.Stamps("", "", "", "", entry.stamp()));
        if (!entry.name().isEmpty()) {
            record = withPages(record);
        }
        folder.save(record);
    }

    private static ResultRecord record(EarlierRecords.Entry entry) {
        String id = ScanRef.standIn(entry.input() + entry.name() + entry.stamp());
        String first = entry.files().get(0);
        if (entry.name().isEmpty()) {
            return ResultRecord.empty(ResultRecord.nameOfLoneFile(first), ScanRef.NONE);
        } else if (ID_OF_A_CANVAS.matcher(entry.name()).matches() && !first.startsWith(entry.name())) {
            // A page of a manifest or a METS file was recorded under a digest of its address.
            String name = ResultNames.stem(first.replaceFirst(".*/", ""));
            return ResultRecord.empty(name, new ScanRef(id, name, entry.name(), "", ""));
        }
        // The input of convert was a result, not a scan.
        String scan = ResultFile.isNameOfOne(entry.input()) ? "" : entry.input();
        String name = (scan.isEmpty() ? entry.name() : scan).replaceFirst(".*[/\\\\]", "");
        return ResultRecord.empty(entry.name(), new ScanRef(id, name, scan, scan, ""));
    }

    /** The fullest format gives the reading, and an unchanged file comes before an edited one, whose edits are taken in later. */
    private ResultRecord withPages(ResultRecord record) throws IOException {
        Storage files = folder.stores().files();
        for (boolean unchanged : new boolean[] {true, false}) {
            for (String ending : ENDINGS) {
                ResultRecord filled = record;
                for (Map.Entry<String, OwnFile> file : record.files().entrySet()) {
                    boolean asWritten = file.getValue().digests().isEmpty()
                            || file.getValue().isUnchanged(files, file.getKey());
                    boolean placed = !ending.equals(".txt");
                    if (file.getKey().endsWith(ending)
                            && !file.getKey().startsWith("annotations/")
                            && (!unchanged || (asWritten && placed))) {
                        filled = withFile(filled, file.getKey(), asWritten);
                    }
                }
                if (!filled.pages().isEmpty()) {
                    return filled;
                }
            }
        }
        return record;
    }

    private ResultRecord withFile(ResultRecord record, String name, boolean asWritten) throws IOException {
        Stores stores = folder.stores();
        try {
            if (name.endsWith(".txt")) {
                return withText(record, name);
            }
            ResultFile file = ResultFile.isNameOfOne(name)
                    ? ResultFile.read(stores.files(), name, encoding)
                    : stores.files().withLocalFile(name, path -> ofOtherFormat(name, path, record));
            if (file.pages().stream()
                    .anyMatch(page -> record.pageNumbers().contains(page.page().number()))) {
                return record;
            }
            ScanRef scan = record.scan();
            ResultRecord named = scan.place().isEmpty() && !file.scanName().isEmpty()
                    ? record.withScan(new ScanRef(scan.id(), file.scanName(), "", "", ""))
                    : record;
            // Nothing shows which lines of a changed file are a person's, so all of it is kept.
            return Adoption.store(
                    stores, named, file, asWritten ? StoredPage.Kind.READ : StoredPage.Kind.KEPT, EARLIER);
        } catch (UnreadableException e) {
            messages.warning(e.getMessage() + ", so no reading is taken from it");
            return record;
        }
    }

    private static ResultFile ofOtherFormat(String name, Path file, ResultRecord record) throws IOException {
        if (name.endsWith(".hocr")) {
            Document document = new Document(Path.of(record.scan().name()), HocrResults.read(file));
            return ResultFile.ofJson(name, new JsonResults.Stored(document, "", Map.of()));
        }
        try (BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            for (String line = in.readLine(); line != null; line = in.readLine()) {
                Optional<JsonResults.Stored> stored = JsonResults.ofView(file, line);
                if (stored.isPresent()) {
                    return ResultFile.ofJson(name, stored.get());
                }
            }
        }
        throw new UnreadableException(file, "it is no longer a view that Ductus wrote");
    }

    private ResultRecord withText(ResultRecord record, String name) throws IOException {
        String text = folder.stores().files().withLocalFile(name, file -> TextFiles.read(file, encoding));
        Matcher suffix = PAGE_SUFFIX.matcher(name);
        int number = suffix.find() ? Integer.parseInt(suffix.group(1)) : 1;
        Map<Integer, PageSummary> pages = new TreeMap<>();
        record.pages().forEach(page -> pages.put(page.number(), page));
        for (String ofPage : text.split("\f", -1)) {
            Page page = unplaced(ofPage, number++);
            folder.stores().pages().put(record.scan(), new StoredPage(page, StoredPage.Kind.UNPLACED, EARLIER));
            pages.put(page.number(), PageSummary.of(page));
        }
        return record.withPages(List.copyOf(pages.values()));
    }

    private static Page unplaced(String text, int number) {
        List<TruthLine> lines = new ArrayList<>();
        int region = 0;
        for (String line : text.lines().toList()) {
            region += line.isBlank() ? 1 : 0;
            lines.add(new TruthLine(line, List.of(), List.of(), true, List.of(), region, null));
        }
        return TruthResult.of(
                new TruthPage("", 0, 0, lines),
                number,
                ResultFile.UNKNOWN_SIZE.width(),
                ResultFile.UNKNOWN_SIZE.height());
    }
}
