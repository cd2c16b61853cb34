package dev.ductus.document.truth;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A file of ground truth, and the way to the image that it transcribes. */
public record TruthFile(Path path) {
    private static final Pattern ENDING = Pattern.compile("(?i)(\\.gt\\.txt|(\\.alto|\\.page)?\\.xml)$");
    private static final Set<String> NOT_TRUTH = Set.of("mets.xml", "metadata.xml");
    private static final List<String> IMAGE_ENDINGS =
            List.of("jpg", "jpeg", "png", "tif", "tiff", "webp", "jp2", "bmp", "gif", "pdf");

    /**
     * Finds ground truth: the file itself, or all files below a folder in order of name. Of several files for one page,
     * XML is taken.
     */
    public static List<TruthFile> find(Path fileOrFolder) throws UnreadableException {
        try (Stream<Path> all = Files.walk(fileOrFolder, FileVisitOption.FOLLOW_LINKS)) {
            Map<Path, TruthFile> byPage = new TreeMap<>();
            for (Path path : all.filter(Files::isRegularFile).sorted().toList()) {
                String name = String.valueOf(path.getFileName());
                if (ENDING.matcher(name).find()
                        && !name.startsWith(".")
                        && !NOT_TRUTH.contains(name.toLowerCase(Locale.ROOT))) {
                    TruthFile file = new TruthFile(path);
                    byPage.put(path.resolveSibling(file.name()), file);
                }
            }
            if (byPage.isEmpty()) {
                throw new IOException("no ground truth here: expected NAME.xml (PAGE or ALTO) or NAME.gt.txt");
            }
            return List.copyOf(byPage.values());
        } catch (IOException e) {
            throw new UnreadableException(fileOrFolder, e);
        } catch (UncheckedIOException e) {
            throw new UnreadableException(fileOrFolder, Objects.requireNonNull(e.getCause()));
        }
    }

    /** The ground truth that lies beside an image under the same name, if any. XML is preferred. */
    public static Optional<TruthFile> beside(Path image) {
        String name = String.valueOf(image.getFileName());
        return Stream.of(name.replaceFirst("\\.[^.]*$", ""), name)
                .flatMap(stem ->
                        Stream.of(".xml", ".page.xml", ".alto.xml", ".gt.txt").map(ending -> stem + ending))
                .map(image::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst()
                .map(TruthFile::new);
    }

    /** The results of {@link #find} for each path, in turn. */
    public static List<TruthFile> findAll(List<Path> filesOrFolders) throws UnreadableException {
        List<TruthFile> files = new ArrayList<>();
        for (Path path : filesOrFolders) {
            files.addAll(find(path));
        }
        return files;
    }

    /** The file's name without its ending. */
    public String name() {
        return ENDING.matcher(String.valueOf(path.getFileName())).replaceFirst("");
    }

    /** The name of the file's folder, which usually stands for one hand or collection. */
    public String group() {
        return String.valueOf(
                Objects.requireNonNull(path.toAbsolutePath().normalize().getParent())
                        .getFileName());
    }

    /** The picture of the page that this file transcribes. */
    public Scan scan(TruthPage page, InputOptions options) throws UnreadableException {
        Path image = image(page);
        try (PageSource source = PageSources.open(image, options)) {
            if (source.pageCount() > 1) {
                throw new IOException("has " + source.pageCount() + " pages; ground truth needs one image a page");
            }
            return source.scan(1);
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(image, e);
        }
    }

    /** The image of the same name, or the one the page names; beside the file, or a folder up as in many exports. */
    public Path image(TruthPage page) throws UnreadableException {
        List<String> names = new ArrayList<>();
        for (String ending : IMAGE_ENDINGS) {
            names.add(name() + "." + ending);
            names.add(name() + "." + ending.toUpperCase(Locale.ROOT));
        }
        names.add(name());
        names.add(page.imageName().replaceFirst(".*[/\\\\]", ""));
        for (Path folder : List.of(path.resolveSibling(""), path.resolveSibling(".."))) {
            for (String name : names) {
                if (Files.isRegularFile(folder.resolve(name))) {
                    return folder.resolve(name);
                }
            }
        }
        throw new UnreadableException(
                path, "its image is missing; put " + name() + ".jpg (or .png, .tif, .webp) beside it");
    }
}
