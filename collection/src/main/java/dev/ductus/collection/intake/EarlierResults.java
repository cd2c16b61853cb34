package dev.ductus.collection.intake;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.Storage;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.format.Format;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds the scans of results from before 0.3. Those releases stored no digest of a scan, but a stamp of its size and time
 * and of the settings. Where that stamp comes out again, the scan and the settings are the same, and no page is read again.
 */
public final class EarlierResults {

    private static final List<String> RELEASES = List.of("0.2.0", "0.1.0-SNAPSHOT");
    private static final List<String> SETTINGS = List.of(
            ("lang language-model words lexicon model unit layout pages orientation existing-ocr encoding threads device"
                            + " max-gpu-megabytes max-megapixels max-pages max-lines max-page-seconds")
                    .split(" ", -1));
    private static final Map<String, String> IGNORED =
            Map.of("threads", "auto", "device", "auto", "max-gpu-megabytes", "2048");
    /** These two were named only where they differed from their defaults. */
    private static final List<Map.Entry<String, String>> OPTIONAL =
            List.of(Map.entry("alternatives", "auto"), Map.entry("quality", "standard"));

    private final ResultFolder folder;
    private final UnaryOperator<String> settings;
    private final Map<String, List<ResultRecord>> byLastName;

    /** {@code settings} gives a setting's value by its name. */
    public EarlierResults(ResultFolder folder, UnaryOperator<String> settings) {
        this.folder = folder;
        this.settings = settings;
        byLastName = folder.records().stream()
                .filter(record -> !record.stamps().ledger().isEmpty())
                .collect(Collectors.groupingBy(record -> lastName(record.scan().name())));
    }

    public boolean isEmpty() {
        return byLastName.isEmpty();
    }

    /** Makes an earlier result the result of a file that the command line reads, if its stamp shows that it is. */
    public void bindFile(ScanRef scan, String stamp) throws IOException {
        if (!isEmpty()) {
            bind(scan, modelFiles() + scan.state(), stamp);
        }
    }

    /** As {@link #bindFile}, for a file of a Spark job, with its path below the job's input. */
    public void bindSparkFile(ScanRef scan, String relative, String stamp) throws IOException {
        bind(scan, relative + scan.state(), stamp);
    }

    /** Makes an earlier result that of a canvas or a METS file's image, which those releases knew by {@code state}. */
    public void bindListed(ScanRef scan, String state, String stamp) throws IOException {
        Optional<ResultRecord> earlier =
                folder.atPlace(UUID.nameUUIDFromBytes(state.getBytes(UTF_8)).toString());
        if (earlier.isPresent()) {
            boolean same = matches(earlier.get().stamps().ledger(), List.of(Set.of()), modelFiles() + state);
            rebind(earlier.get(), scan, same ? stamp : Migration.EARLIER);
        }
    }

    private void bind(ScanRef scan, String state, String stamp) throws IOException {
        for (ResultRecord earlier : byLastName.getOrDefault(lastName(scan.name()), List.of())) {
            if (folder.named(earlier.name()).equals(Optional.of(earlier))
                    && matches(earlier.stamps().ledger(), formatChoices(earlier), state)) {
                rebind(earlier, scan, stamp);
                return;
            }
        }
    }

    private void rebind(ResultRecord earlier, ScanRef scan, String stamp) throws IOException {
        Result old = new Result(folder.stores(), earlier);
        for (int number : earlier.pageNumbers()) {
            folder.stores()
                    .copy(
                            old,
                            number,
                            scan,
                            page -> new StoredPage(page.page(), page.kind(), stamp, page.earlierLines()));
        }
        folder.save(earlier.withScan(scan).withFiles(earlier.files(), ResultRecord.Stamps.NONE));
    }

    private boolean matches(String stamp, List<Set<Format>> formatChoices, String state) {
        String described = Stream.concat(
                        SETTINGS.stream().map(key -> key + "=" + IGNORED.getOrDefault(key, settings.apply(key))),
                        OPTIONAL.stream()
                                .filter(setting ->
                                        !settings.apply(setting.getKey()).equals(setting.getValue()))
                                .map(setting -> setting.getKey() + "=" + settings.apply(setting.getKey())))
                .collect(Collectors.joining(", ", "Settings[", "]"));
        return RELEASES.stream()
                .flatMap(release -> formatChoices.stream().map(formats -> release + formats))
                .flatMap(start -> Stream.of(start + true, start + false))
                .anyMatch(start -> UUID.nameUUIDFromBytes((start + described + state).getBytes(UTF_8))
                        .toString()
                        .equals(stamp));
    }

    /** The stamp holds the formats of the last run, which are any of those that the result has. */
    private static List<Set<Format>> formatChoices(ResultRecord record) {
        List<Set<Format>> choices = new ArrayList<>(List.of(EnumSet.noneOf(Format.class)));
        for (Format format : Format.values()) {
            if (record.files().keySet().stream().anyMatch(file -> file.endsWith(format.ending()))) {
                for (Set<Format> without : List.copyOf(choices)) {
                    Set<Format> with = EnumSet.of(format);
                    with.addAll(without);
                    choices.add(with);
                }
            }
        }
        return choices;
    }

    private String modelFiles() {
        return Stream.of("language-model", "words", "lexicon", "model")
                .map(key -> new File(settings.apply(key)))
                .map(file -> file.isDirectory() ? new File(file, "model.json") : file)
                .filter(File::isFile)
                .map(file -> Storage.state(file.length(), file.lastModified()))
                .collect(Collectors.joining());
    }

    /** Spark's records name no scan, so a result's name may stand for its scan's, with or without the ending. */
    private static String lastName(String name) {
        return name.replaceFirst("(?s)\\..*", "");
    }
}
