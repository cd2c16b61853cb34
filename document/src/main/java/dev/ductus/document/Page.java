package dev.ductus.document;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What was read on one page. Coordinates are in the frame of the page as a viewer displays it, even where the writing
 * in that frame is sideways or upside down.
 *
 * @param number its place in the file, from 1
 * @param width in pixels; 0 for a page that failed
 * @param dpi the resolution of those pixels; 0 where the file does not say
 * @param rotationDegrees how far the writing is turned clockwise on the page: 0, 90, 180 or 270
 * @param skewDegrees how far its lines slope clockwise beyond that
 * @param language the language model that was used; empty for none
 * @param regions in reading order
 * @param problems what was lost on this page and why, one sentence each
 * @param provenance the models and settings that read it
 * @param leftOut the lines that were found and not taken for writing
 */
public record Page(
        int number,
        Origin origin,
        int width,
        int height,
        double dpi,
        int rotationDegrees,
        double skewDegrees,
        String language,
        List<Region> regions,
        List<String> problems,
        Provenance provenance,
        List<LeftOutLine> leftOut) {
    /** Where a page's text comes from. */
    public enum Origin {
        /** Read from the image; a PDF's visible text, such as a stamp, follows it. */
        RECOGNISED,
        /** Taken from the PDF's own text, with no recognition. */
        EMBEDDED,
        /** The page could not be read; its problems say why. */
        FAILED
    }

    public Page {
        regions = List.copyOf(regions);
        problems = List.copyOf(problems);
        leftOut = List.copyOf(leftOut);
    }

    /** A page that Ductus did not recognise, such as a transcribed one. */
    public Page(
            int number,
            Origin origin,
            int width,
            int height,
            double dpi,
            int rotationDegrees,
            double skewDegrees,
            String language,
            List<Region> regions,
            List<String> problems) {
        this(
                number,
                origin,
                width,
                height,
                dpi,
                rotationDegrees,
                skewDegrees,
                language,
                regions,
                problems,
                Provenance.UNKNOWN,
                List.of());
    }

    /** A page that could not be read, with the reason. */
    public static Page failed(int number, String problem) {
        return new Page(number, Origin.FAILED, 0, 0, 0, 0, 0, "", List.of(), List.of(problem));
    }

    /** The page's lines, in reading order. */
    public List<Line> lines() {
        return regions.stream().flatMap(region -> region.lines().stream()).toList();
    }

    /** The page's words, in reading order. */
    public List<Word> words() {
        return lines().stream().flatMap(line -> line.words().stream()).toList();
    }

    /** A line of text for each line, and an empty one between regions. */
    public String text() {
        return regions.stream().map(Region::text).collect(Collectors.joining("\n\n"));
    }

    /** The mean confidence of the words; 0 with none. */
    public double confidence() {
        return words().stream().mapToDouble(Word::confidence).average().orElse(0);
    }
}
