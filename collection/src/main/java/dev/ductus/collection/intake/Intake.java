package dev.ductus.collection.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.Messages;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.Stores;
import dev.ductus.collection.correction.Correction;
import dev.ductus.collection.correction.EditedPage;
import dev.ductus.collection.correction.PageLikeness;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.OwnFile;
import dev.ductus.collection.store.Storage;
import dev.ductus.collection.store.StoredJson;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.format.JsonResults;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Turns the edits in files of JSON, ALTO and PAGE XML into corrections. Each version of a file is taken in once. */
final class Intake {

    private static final String TAKEN = ".ductus/taken/";
    /** More scans than this with one name are not searched for a file's page. */
    private static final int MAX_CANDIDATES = 100;

    private final ResultFolder folder;
    private final Stores stores;
    private final Charset encoding;
    private final Messages messages;
    private final Map<String, List<Result>> byScanName = new HashMap<>();

    Intake(ResultFolder folder, Charset encoding, Messages messages) {
        this.folder = folder;
        this.encoding = encoding;
        this.messages = messages;
        stores = folder.stores();
        folder.results().forEach(this::know);
    }

    void know(Result result) {
        List<Result> named = byScanName.computeIfAbsent(result.scan().name(), unseen -> new ArrayList<>());
        named.removeIf(other -> other.name().equals(result.name()));
        named.add(result);
    }

    /** Takes in the edits to the files that Ductus wrote. */
    void takeOwnFiles() throws IOException {
        for (Result result : folder.results()) {
            Map<String, OwnFile> seen = new TreeMap<>(result.record().files());
            for (Map.Entry<String, OwnFile> file : result.record().files().entrySet()) {
                String name = file.getKey();
                Optional<String> state =
                        ResultFile.isNameOfOne(name) ? stores.files().state(name) : Optional.empty();
                if (state.isEmpty()
                        || state.get().equals(file.getValue().state())
                        || state.get().equals(Storage.NOT_A_FILE)) {
                    continue;
                }
                if (file.getValue().isUnchanged(stores.files(), name)) {
                    seen.put(name, new OwnFile(file.getValue().digests(), state.get()));
                } else if (!name.startsWith("annotations/") && takenBy(name).isEmpty()) {
                    takeOwn(result, name);
                }
            }
            if (!seen.equals(result.record().files())) {
                folder.save(result.record().withFiles(seen, result.record().stamps()));
            }
        }
    }

    /** The name of the result that has taken in a file as it is now. */
    Optional<String> takenBy(String name) throws IOException {
        return stores.state().read(marker(name)).map(bytes -> new String(bytes, UTF_8));
    }

    void markTaken(String name, String resultName) throws IOException {
        StoredJson.write(stores.state(), marker(name), Content.of(resultName));
    }

    /**
     * Takes in a file that Ductus did not write, if all its pages are pages of one result.
     *
     * @param nearby whether only results in the file's own folder are considered
     */
    Optional<Result> take(ResultFile file, boolean nearby) throws IOException {
        Optional<Result> edited = take(file, candidates(file, nearby));
        if (edited.isPresent()) {
            markTaken(file.name(), edited.get().name());
        }
        return edited;
    }

    /** As {@link #take(ResultFile, boolean)}, for a result from elsewhere. Only a scan that was read here can be its own. */
    Optional<Result> take(Result other) throws IOException {
        List<Result> read = byScanName.getOrDefault(other.scan().name(), List.of()).stream()
                .filter(result -> !result.scan().digest().isEmpty())
                .limit(MAX_CANDIDATES)
                .toList();
        if (read.isEmpty()) {
            return Optional.empty();
        }
        ResultFile file = ResultFile.ofJson(other.name(), new JsonResults.Stored(other.document(), "", Map.of()));
        return take(file, read);
    }

    private Optional<Result> take(ResultFile file, List<Result> candidates) throws IOException {
        for (Result result : candidates) {
            Map<Integer, EditedPage> pages = new LinkedHashMap<>();
            for (EditedPage edited : file.pages()) {
                findPage(result, edited, file).ifPresent(number -> pages.put(number, edited));
            }
            if (pages.size() == file.pages().size()) {
                apply(result, file.name(), pages);
                return Optional.of(result);
            }
        }
        return Optional.empty();
    }

    private void takeOwn(Result result, String name) throws IOException {
        ResultFile file;
        try {
            file = ResultFile.read(stores.files(), name, encoding);
        } catch (UnreadableException e) {
            messages.warning(e.getMessage() + ", so no correction is taken from it");
            return;
        }
        List<Integer> numbers = result.record().pageNumbers();
        Map<Integer, EditedPage> pages = new LinkedHashMap<>();
        for (EditedPage edited : file.pages()) {
            int number = numbers.size() == 1 ? numbers.get(0) : edited.page().number();
            // The file may have been replaced by another page's, rather than edited.
            if (numbers.contains(number) && fits(result, number, edited, file)) {
                pages.put(number, new EditedPage(edited.page(), name, edited.confirmed(), edited.unchecked(), true));
            }
        }
        if (pages.size() == file.pages().size()) {
            apply(result, name, pages);
            markTaken(name, result.name());
        } else {
            messages.warning(stores.files().describe(name) + " does not fit " + result.source()
                    + " any more, so no correction is taken from it");
        }
    }

    private List<Result> candidates(ResultFile file, boolean nearby) {
        String document = ResultFile.documentName(file.name());
        String place = document.substring(0, Math.max(0, document.lastIndexOf('/')));
        Stream<Result> byDigest = folder.ofScan(file.scanDigest()).stream().map(record -> new Result(stores, record));
        Stream<Result> byScan = byScanName.getOrDefault(file.scanName(), List.of()).stream()
                .filter(result -> !nearby || result.folder().equals(place))
                .sorted(Comparator.comparing((Result result) -> !result.name().equals(document))
                        .thenComparing(result -> !result.folder().equals(place)));
        Stream<Result> byName = folder.named(document).map(record -> new Result(stores, record)).stream();
        return Stream.of(byDigest, byScan, byName)
                .flatMap(results -> results)
                .filter(result -> !result.record().pages().isEmpty())
                .limit(MAX_CANDIDATES)
                .toList();
    }

    private static OptionalInt findPage(Result result, EditedPage edited, ResultFile file) throws IOException {
        int stated = edited.page().number();
        List<Integer> statedFirst = result.record().pageNumbers().stream()
                .filter(number -> number == stated || !file.numbered())
                .sorted(Comparator.comparing(number -> number != stated))
                .toList();
        for (int number : statedFirst) {
            // A blank page fits anything, so only a file's own word puts text on one.
            if (fits(result, number, edited, file)
                    && (number == stated
                            || !result.reading(number).page().regions().isEmpty())) {
                return OptionalInt.of(number);
            }
        }
        return OptionalInt.empty();
    }

    private static boolean fits(Result result, int number, EditedPage edited, ResultFile file) throws IOException {
        Page reading = result.reading(number).page();
        return edited.page().width() == 0
                || (file.scanDigest().equals(result.scan().id()) && reading.width() > 0)
                || PageLikeness.isEditOf(edited.page(), reading)
                || PageLikeness.isEditOf(edited.page(), result.page(number));
    }

    private void apply(Result result, String name, Map<Integer, EditedPage> pages) throws IOException {
        for (Map.Entry<Integer, EditedPage> page : pages.entrySet()) {
            if (page.getValue().page().width() == 0) {
                continue;
            }
            StoredPage reading = result.reading(page.getKey());
            List<Correction> changes = new ArrayList<>();
            stores.corrections().update(result.scan(), page.getKey(), earlier -> {
                changes.addAll(page.getValue().changesTo(reading, earlier));
                return earlier.with(changes);
            });
            if (!changes.isEmpty()) {
                messages.note(stores.files().describe(name) + ": " + changes.size()
                        + (changes.size() == 1 ? " line is" : " lines are") + " taken as corrected on "
                        + result.source()
                        + ", page " + page.getKey());
            }
        }
    }

    private String marker(String name) throws IOException {
        return TAKEN + Sha256.of(stores.files().open(name));
    }
}
