package dev.ductus.cli.results;

import dev.ductus.cli.common.Input;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.correction.CorrectionStore;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.document.Line;
import dev.ductus.learning.adaptation.KnownResults;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The folders of results that hold some scans or files, and those that the user names. */
public final class OwnResults implements KnownResults {

    private final ResultFolders opener;
    private final Map<Path, Optional<Path>> roots = new HashMap<>();
    private final Map<Path, ResultFolder> folders = new HashMap<>();
    /** The results that have corrections, by the size of their scans. */
    private final Map<String, List<Result>> corrected = new HashMap<>();

    private final Map<Path, Map<Integer, String>> texts = new HashMap<>();

    public OwnResults(List<Path> named, ResultFolders opener) throws IOException {
        this.opener = opener;
        for (Path path : named) {
            open(path);
        }
    }

    @Override
    public synchronized boolean isUncorrected(Path file) {
        Path absolute = Input.absolute(file);
        try {
            Optional<Path> root = open(Objects.requireNonNull(absolute.getParent()));
            return root.isPresent()
                    && Objects.requireNonNull(folders.get(root.get()))
                            .isOwn(root.get().relativize(absolute).toString().replace(File.separatorChar, '/'));
        } catch (IOException unreadable) {
            // Whoever uses the file reports it.
            return false;
        }
    }

    @Override
    public synchronized Map<Integer, String> checkedText(Path scan) {
        return texts.computeIfAbsent(scan, unseen -> {
            Map<Integer, String> found = new TreeMap<>();
            try {
                for (Result result :
                        corrected.getOrDefault(Long.toString(scan.toFile().length()), List.of())) {
                    if (result.scan().isIn(scan)) {
                        addChecked(result, found);
                    }
                }
            } catch (IOException e) {
                opener.messages().problem(scan + ": its corrections are not used: " + e.getMessage());
            }
            return found;
        });
    }

    private static void addChecked(Result result, Map<Integer, String> texts) throws IOException {
        for (int number : result.record().pageNumbers()) {
            String text = result.page(number).lines().stream()
                    .filter(Line::checked)
                    .map(Line::text)
                    .collect(Collectors.joining("\n"));
            if (!text.isEmpty()) {
                texts.put(number, text);
            }
        }
    }

    private Optional<Path> open(Path path) throws IOException {
        Optional<Path> root = roots.computeIfAbsent(path, ResultFolders::enclosing);
        if (root.isPresent() && !folders.containsKey(root.get())) {
            ResultFolder folder = opener.forReading(root.get());
            folders.put(root.get(), folder);
            CorrectionStore.Listing corrections = folder.stores().corrections().list();
            for (Result result : folder.results()) {
                if (!result.scan().digest().isEmpty()
                        && result.summaries(corrections).stream().anyMatch(page -> page.checkedWords() > 0)) {
                    corrected
                            .computeIfAbsent(result.scan().size(), unseen -> new ArrayList<>())
                            .add(result);
                }
            }
        }
        return root;
    }
}
