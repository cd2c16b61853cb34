package dev.ductus.collection;

import dev.ductus.collection.correction.CorrectionStore;
import dev.ductus.collection.correction.Corrections;
import dev.ductus.collection.store.PageSummary;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.LazyList;
import dev.ductus.document.common.NaturalOrder;
import dev.ductus.document.input.Description;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** One input's result. Its pages are loaded when they are asked for. */
public record Result(Stores stores, ResultRecord record) {

    /** Results in the order of their pages: folder by folder, and by position or name within each. */
    public static List<Result> inOrder(Collection<Result> results) {
        List<Result> byName = NaturalOrder.sorted(results, result -> Path.of(result.name()));
        Map<String, List<Result>> folders =
                byName.stream().collect(Collectors.groupingBy(Result::folder, LinkedHashMap::new, Collectors.toList()));
        return folders.values().stream()
                .flatMap(folder -> folder.stream().sorted(Comparator.comparingInt(result -> result.record.position())))
                .toList();
    }

    public String name() {
        return record.name();
    }

    /** The folder of its files, below the folder of results; empty at the top. */
    public String folder() {
        return name().substring(0, Math.max(0, name().lastIndexOf('/')));
    }

    public ScanRef scan() {
        return record.scan();
    }

    /** Its scan's name, with the folder that it has among the results. */
    public String source() {
        return folder().isEmpty() ? scan().name() : folder() + "/" + scan().name();
    }

    public Description description(int page) {
        return Description.ofPage(record.descriptions(), page);
    }

    public StoredPage reading(int number) throws IOException {
        return stores.pages()
                .get(scan(), number)
                .orElseThrow(() -> new UnreadableException(
                        stores.files().describe(name()),
                        "the reading of page " + number + " is missing or damaged; read its scan again with --force"));
    }

    /** Fails for a result that is known from plain text alone. */
    public void requireBoxes() throws IOException {
        if (reading(record.pageNumbers().get(0)).kind() == StoredPage.Kind.UNPLACED) {
            throw new UnreadableException(
                    stores.files().describe(name()),
                    "an earlier release kept only its plain text; read its scan again with --format json");
        }
    }

    public Corrections corrections(int number) throws IOException {
        return stores.corrections().get(scan(), number);
    }

    /** A page with its corrections. */
    public Page page(int number) throws IOException {
        return corrections(number).appliedTo(reading(number).page());
    }

    /** All pages with their corrections. A failure to load one is thrown when it is asked for, as {@link UncheckedIOException}. */
    public Document document(Path scanFile) {
        List<Supplier<Page>> pages = record.pageNumbers().stream()
                .<Supplier<Page>>map(number -> () -> {
                    try {
                        return page(number);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList();
        return new Document(scanFile, new LazyList<>(pages));
    }

    /** The document for formats that only name the scan. */
    public Document document() {
        return document(Path.of(scan().name().replace('\uFFFD', '_')));
    }

    /** The pages' summaries. They come from the record, unless a correction is newer. */
    public List<PageSummary> summaries(CorrectionStore.Listing corrections) throws IOException {
        if (corrections.state(scan()).equals(record.stamps().corrections())) {
            return record.pages();
        }
        List<PageSummary> fresh = new ArrayList<>();
        for (int number : record.pageNumbers()) {
            fresh.add(PageSummary.of(page(number)));
        }
        return fresh;
    }
}
