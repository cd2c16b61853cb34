package dev.ductus.collection.intake;

import dev.ductus.collection.Messages;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.ResultNames;
import dev.ductus.collection.Stores;
import dev.ductus.collection.correction.Correction;
import dev.ductus.collection.correction.EditedPage;
import dev.ductus.collection.store.NotWrittenException;
import dev.ductus.collection.store.PageSummary;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.NaturalOrder;
import dev.ductus.document.common.Sha256;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Makes results of files that have no record: copies from elsewhere, and other programs' ALTO and PAGE XML. */
final class Adoption {

    private final ResultFolder folder;
    private final Stores stores;
    private final Intake intake;
    private final Charset encoding;
    private final Messages messages;
    /** For a result that was adopted from the JSON of an earlier release, when that file was last changed. */
    private final Map<String, Long> timesOfEarlierJson = new HashMap<>();

    Adoption(ResultFolder folder, Intake intake, Charset encoding, Messages messages) {
        this.folder = folder;
        this.intake = intake;
        this.encoding = encoding;
        this.messages = messages;
        stores = folder.stores();
    }

    /**
     * Takes each file as an edit of a page that is known, or else as a new page. JSON comes first, since it holds the most,
     * and then the older files. Returns the names of the results that the files belong to.
     *
     * @param adopts whether a file may make a new result. If not, it gets a message.
     */
    Set<String> takeAll(Collection<String> names, boolean adopts) throws IOException {
        Map<String, Long> times = new HashMap<>();
        for (String name : names) {
            times.put(
                    name,
                    Long.parseLong(stores.files()
                            .state(name)
                            .filter(state -> state.contains("@"))
                            .orElse("@0")
                            .replaceFirst(".*@", "")));
        }
        Set<String> results = new LinkedHashSet<>();
        for (String name : names.stream()
                .sorted(Comparator.comparing((String one) -> !ResultFile.isJson(one))
                        .thenComparing(one -> !one.matches("(?s).*\\.(alto|page)\\.xml"))
                        .thenComparing(one -> times.getOrDefault(one, 0L))
                        .thenComparing(NaturalOrder.OF_NAMES))
                .toList()) {
            try {
                take(name, times.getOrDefault(name, 0L), adopts).ifPresent(results::add);
            } catch (NotWrittenException e) {
                throw e;
            } catch (IOException e) {
                // A folder that results were written into may hold any other XML and JSON.
                if (adopts) {
                    messages.problem(stores.files().describe(name) + ": " + UnreadableException.describe(e));
                }
            }
        }
        return results;
    }

    /**
     * The name of the result that a file belongs to, as its own file or as an edit of its pages; empty for any other file.
     *
     * @param takesIn whether the folder may be written to
     */
    Optional<String> resultOf(String name, boolean takesIn) throws IOException {
        Optional<ResultRecord> owner = folder.owner(name);
        if (owner.isPresent()) {
            return owner.map(ResultRecord::name);
        }
        try {
            Optional<String> earlier = intake.takenBy(name);
            return earlier.isPresent() || !takesIn
                    ? earlier
                    : intake.take(ResultFile.read(stores.files(), name, encoding), false)
                            .map(Result::name);
        } catch (NotWrittenException e) {
            throw e;
        } catch (IOException e) {
            // The file is then taken for a loose one, and its fault is reported there.
            return Optional.empty();
        }
    }

    private Optional<String> take(String name, long time, boolean adopts) throws IOException {
        Optional<ResultRecord> owner = folder.owner(name);
        if (owner.isPresent()) {
            return owner.map(ResultRecord::name);
        }
        Optional<String> earlier = intake.takenBy(name);
        if (earlier.isPresent() && (!adopts || folder.named(earlier.get()).isPresent()) && !stores.isTemporary()) {
            return earlier;
        }
        ResultFile file = ResultFile.read(stores.files(), name, encoding);
        String document = ResultFile.documentName(name);
        if (file.source() == ResultFile.Source.OWN_XML && time < timesOfEarlierJson.getOrDefault(document, 0L)) {
            // Neither file shows which was edited, and the JSON was changed last.
            return Optional.of(document);
        }
        boolean ownResult = ResultFile.isJson(name) && folder.named(document).isEmpty() && stores.isTemporary();
        Optional<Result> edited = ownResult ? Optional.empty() : intake.take(file, stores.isTemporary());
        if (edited.isPresent()) {
            return edited.map(Result::name);
        } else if (!adopts) {
            messages.warning(stores.files().describe(name)
                    + " fits no page of these results, so no correction is taken from it");
            return Optional.empty();
        }
        ResultRecord record = adopt(file, document);
        if (file.source() == ResultFile.Source.EARLIER_JSON) {
            timesOfEarlierJson.put(record.name(), time);
        }
        intake.markTaken(name, record.name());
        return Optional.of(record.name());
    }

    /** A file joins the result of its name if that is of the same scan and lacks its pages. */
    private ResultRecord adopt(ResultFile file, String document) throws IOException {
        List<Integer> numbers =
                file.pages().stream().map(edited -> edited.page().number()).toList();
        String scanName = file.scanName().isBlank() ? document.replaceFirst(".*/", "") : file.scanName();
        Optional<ResultRecord> named = folder.named(document);
        Optional<ResultRecord> joined = named.filter(record -> record.files().isEmpty()
                && (file.numbered() || record.scan().name().equals(scanName))
                && Collections.disjoint(record.pageNumbers(), numbers));
        ResultRecord record = joined.isPresent() ? joined.get() : newRecord(file, document, scanName);
        if (named.isPresent() && joined.isEmpty()) {
            messages.warning(stores.files().describe(file.name()) + " fits no page of "
                    + named.get().scan().name() + ", so it is a result of its own: " + record.name());
        }
        record = store(
                stores,
                record,
                file,
                file.source() == ResultFile.Source.JSON ? StoredPage.Kind.READ : StoredPage.Kind.KEPT,
                "");
        folder.save(record);
        intake.know(new Result(stores, record));
        return record;
    }

    private ResultRecord newRecord(ResultFile file, String document, String scanName) throws IOException {
        String id = file.scanDigest().isEmpty()
                ? ScanRef.standIn(file.name() + Sha256.of(stores.files().open(file.name())))
                : file.scanDigest();
        return folder.assign(
                        new ScanRef(id, scanName, "", "", ""),
                        ResultNames.forInput(document + ".x", Set.of()).filter(name -> !name.endsWith(".x")),
                        name -> true,
                        any -> false,
                        false)
                .record();
    }

    /** Stores a file's pages, and its checked lines as corrections. Returns the record with those pages. */
    static ResultRecord store(Stores stores, ResultRecord record, ResultFile file, StoredPage.Kind kind, String stamp)
            throws IOException {
        Map<Integer, PageSummary> pages = new TreeMap<>();
        record.pages().forEach(page -> pages.put(page.number(), page));
        for (EditedPage edited : file.pages()) {
            Page page = edited.page();
            stores.pages()
                    .put(
                            record.scan(),
                            new StoredPage(page, kind, stamp, file.asWritten().getOrDefault(page.number(), Set.of())));
            List<Correction> checked = page.lines().stream()
                    .filter(line -> edited.confirmed().contains(line.text()))
                    .map(line -> Correction.of(page, line, line.text(), file.name()))
                    .toList();
            if (!checked.isEmpty()) {
                stores.corrections().update(record.scan(), page.number(), earlier -> earlier.withUnknown(checked));
            }
            pages.put(page.number(), PageSummary.of(page));
        }
        return record.withPages(List.copyOf(pages.values()));
    }
}
