package dev.ductus.cli;

import dev.ductus.document.format.Format;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;

/** The options of the commands that write results in any format. */
final class FormatOptions {
    @Option(
            names = "--format",
            split = ",",
            paramLabel = "FORMAT",
            defaultValue = "text",
            description = "Any of text (the default), hocr, alto, page, pdf, json, html, tsv and csv (tables alone).")
    List<Format> formats = List.of();

    @Option(names = "--split-pages", description = "Write a file for each page, as NAME.p0001.txt and so on.")
    boolean splitPages;

    Set<Format> set() {
        return EnumSet.copyOf(formats);
    }
}
