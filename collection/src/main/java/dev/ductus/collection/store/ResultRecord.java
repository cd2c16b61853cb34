package dev.ductus.collection.store;

import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.input.Description;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The record of one input's result.
 *
 * @param name what its files are called, below the folder and without endings
 * @param position its place in the manifest or METS file that lists it; 0 where its name gives its order
 * @param descriptions by page number; that of 0 holds for all pages
 * @param files by their paths below the folder
 */
public record ResultRecord(
        String name,
        ScanRef scan,
        int position,
        List<PageSummary> pages,
        Map<Integer, Description> descriptions,
        Map<String, OwnFile> files,
        Stamps stamps)
        implements Serializable {

    /**
     * What the files and the summaries were made from. An empty text matches nothing.
     *
     * @param job a digest of the request that the files answer in full
     * @param corrections the state of the corrections that they hold
     * @param readings changes whenever the machine's text does
     * @param alternatives the value of that setting
     * @param ledger the stamp of a release before 0.3, while its scan has not been seen again
     */
    public record Stamps(String job, String corrections, String readings, String alternatives, String ledger)
            implements Serializable {

        public static final Stamps NONE = new Stamps("", "", "", "", "");

        public Stamps {
            Stream.of(job, corrections, readings, alternatives, ledger).forEach(Objects::requireNonNull);
        }
    }

    public ResultRecord {
        Stream.of(scan, stamps).forEach(Objects::requireNonNull);
        pages = List.copyOf(pages);
        descriptions = Collections.unmodifiableMap(new TreeMap<>(descriptions));
        files = Collections.unmodifiableMap(new TreeMap<>(files));
        Stream.concat(Stream.of(name), files.keySet().stream()).forEach(ResultRecord::requireInside);
    }

    public static ResultRecord empty(String name, ScanRef scan) {
        return new ResultRecord(name, scan, 0, List.of(), Map.of(), Map.of(), Stamps.NONE);
    }

    /** The name under which a file that belongs to no scan is recorded. No result has it, since it begins with a dot. */
    public static String nameOfLoneFile(String file) {
        return ".files/" + file;
    }

    public List<Integer> pageNumbers() {
        return pages.stream().map(PageSummary::number).toList();
    }

    public ResultRecord withScan(ScanRef other) {
        return new ResultRecord(name, other, position, pages, descriptions, files, stamps);
    }

    public ResultRecord withPages(List<PageSummary> others) {
        return new ResultRecord(name, scan, position, others, descriptions, files, stamps);
    }

    public ResultRecord described(int place, Map<Integer, Description> others) {
        return new ResultRecord(name, scan, place, pages, others, files, stamps);
    }

    public ResultRecord withFiles(Map<String, OwnFile> others, Stamps madeFrom) {
        return new ResultRecord(name, scan, position, pages, descriptions, others, madeFrom);
    }

    /** A record may come with a folder from anywhere, and its files get replaced and deleted. */
    private static void requireInside(String name) {
        Path path = Path.of(name).normalize();
        if (path.getRoot() != null || path.startsWith("..") || path.startsWith(IgnoredNames.CORRECTIONS)) {
            throw new IllegalArgumentException(name + " is not a result's place");
        }
    }
}
