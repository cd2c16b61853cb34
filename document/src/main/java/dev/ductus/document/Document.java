package dev.ductus.document;

import dev.ductus.document.common.LazyList;
import java.nio.file.Path;
import java.util.List;

/** The pages that were read from one file, in order. */
public record Document(Path source, List<Page> pages) {
    public Document {
        pages = pages instanceof LazyList ? pages : List.copyOf(pages);
    }

    /** The source's file name, without its folders. */
    public String name() {
        return String.valueOf(source.getFileName());
    }

    /** Everything that was lost, as one line each that names the file, the page and the cause. */
    public List<String> problems() {
        return pages.stream()
                .flatMap(page ->
                        page.problems().stream().map(problem -> source + ", page " + page.number() + ": " + problem))
                .toList();
    }
}
