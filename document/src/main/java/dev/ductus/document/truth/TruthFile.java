package dev.ductus.document.truth;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.IgnoredNames;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A file of ground truth, and the way to the image that it transcribes. */
public record TruthFile(Path path) {
    private static final Pattern ENDING = Pattern.compile("(?i)(\\.gt\\.txt|(\\.alto|\\.page)?\\.xml)$");
    private static final Pattern PAGE_SUFFIX = Pattern.compile("\\.p([0-9]{4,6})$");
    private static final Set<String> NOT_TRUTH = Set.of("mets.xml", "metadata.xml");
    private static final List<String> IMAGE_ENDINGS =
            List.of("jpg", "jpeg", "png", "tif", "tiff", "webp", "jp2", "bmp", "gif", "pdf");

    /** Finds ground truth: the file itself, or one file for each page below a folder, in order of name. */
    public static List<TruthFile> find(Path fileOrFolder) throws UnreadableException {
        try (Stream<Path> all = Files.walk(fileOrFolder, FileVisitOption.FOLLOW_LINKS)) {
            List<TruthFile> files = new ArrayList<>();
            for (Path path : all.filter(Files::isRegularFile).sorted().toList()) {
                String name = String.valueOf(path.getFileName());
                if (ENDING.matcher(name).find()
                        && !isIgnored(fileOrFolder.relativize(path))
                        && !NOT_TRUTH.contains(name.toLowerCase(Locale.ROOT))) {
                    files.add(new TruthFile(path));
                }
            }
            if (files.isEmpty()) {
                throw new IOException("no ground truth here: expected NAME.xml (PAGE or ALTO) or NAME.gt.txt");
            }
            return TruthDuplicates.onePerPage(files);
        } catch (IOException e) {
            throw new UnreadableException(fileOrFolder, e);
        } catch (UncheckedIOException e) {
            throw new UnreadableException(fileOrFolder, Objects.requireNonNull(e.getCause()));
        }
    }

    private static boolean isIgnored(Path relative) {
        return StreamSupport.stream(relative.spliterator(), false)
                .anyMatch(name -> IgnoredNames.contains(name.toString()));
    }

    /** Whether a file is named as PAGE XML or ALTO may be. */
    public static boolean isNameOfXml(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(".xml") && !NOT_TRUTH.contains(name);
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
        return files.stream().distinct().toList();
    }

    /** The file's name without its ending. */
    public String name() {
        return ENDING.matcher(String.valueOf(path.getFileName())).replaceFirst("");
    }

    /** The number that a name such as {@code diary.p0002.xml} gives its page. */
    public Optional<Integer> pageNumber() {
        return PAGE_SUFFIX
                .matcher(name())
                .results()
                .map(found -> Integer.valueOf(found.group(1)))
                .findFirst();
    }

    /** The file's name without its ending and its page's number. */
    public String documentName() {
        return PAGE_SUFFIX.matcher(name()).replaceFirst("");
    }

    /** The name of the file's folder, which usually stands for one hand or collection. */
    public String group() {
        return String.valueOf(
                Objects.requireNonNull(path.toAbsolutePath().normalize().getParent())
                        .getFileName());
    }

    /** The picture of the page that this file transcribes, in the frame in which its lines were drawn. */
    public Scan scan(TruthPage page, InputOptions options) throws UnreadableException {
        Path image = image(page);
        try (PageSource source = PageSources.open(image, options)) {
            int number = source.pageCount() == 1 ? 1 : pageNumber().orElse(0);
            if (number < 1 || number > source.pageCount()) {
                throw new IOException(
                        "has " + source.pageCount()
                                + " pages; ground truth needs one image a page, or the page's number in its name, as in NAME.p0002.xml");
            }
            int orientation = source instanceof ImageFile file
                    ? file.displayMetadata(number).orientation()
                    : 1;
            return TruthFrame.matching(page, source.scan(number), orientation);
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(image, e);
        }
    }

    /** The image of the same name beside the file, or else the one that the page names, or one in the folder above. */
    public Path image(TruthPage page) throws UnreadableException {
        List<String> names = new ArrayList<>();
        for (String ending : IMAGE_ENDINGS) {
            names.add(name() + "." + ending);
            names.add(name() + "." + ending.toUpperCase(Locale.ROOT));
        }
        names.add(name());
        names.add(page.imageName().replaceFirst(".*[/\\\\]", ""));
        IMAGE_ENDINGS.forEach(ending -> names.add(documentName() + "." + ending));
        // An OCR-D workspace names its images by their paths from its top folder.
        List<String> named = page.imageName().isBlank()
                ? List.of()
                : List.of(page.imageName().replaceFirst("^file://", "").replace('\\', '/'));
        return firstFile("", names)
                .or(() -> firstFile("", named))
                .or(() -> firstFile("..", named))
                .or(() -> firstFile("..", names))
                .or(() -> firstFile("../..", named))
                .orElseThrow(() -> new UnreadableException(
                        path, "its image is missing; put " + name() + ".jpg (or .png, .tif, .webp) beside it"));
    }

    private Optional<Path> firstFile(String folder, List<String> names) {
        for (String name : names) {
            try {
                Path file = path.resolveSibling(folder).resolve(name);
                if (Files.isRegularFile(file)) {
                    return Optional.of(file);
                }
            } catch (InvalidPathException e) {
                // A name from another system names no file here.
            }
        }
        return Optional.empty();
    }
}
