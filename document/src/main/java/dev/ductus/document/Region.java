package dev.ductus.document;

import java.util.List;
import java.util.stream.Collectors;

/** One or more lines that belong together, such as a paragraph, an address or a marginal note. */
public record Region(List<Line> lines) {
    public Region {
        lines = List.copyOf(lines);
        if (lines.isEmpty()) {
            throw new IllegalArgumentException("a region needs a line");
        }
    }

    /** A line of text for each line. */
    public String text() {
        return lines.stream().map(Line::text).collect(Collectors.joining("\n"));
    }

    /** The box around its lines. */
    public Box box() {
        return lines.stream().map(Line::box).reduce(Box::union).orElseThrow();
    }
}
