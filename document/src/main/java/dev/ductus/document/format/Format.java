package dev.ductus.document.format;

/** A format that results are written in; docs/reference/formats.md describes each. */
public enum Format {
    /** Plain text in UTF-8. */
    TEXT(".txt"),
    /** hOCR, with boxes, confidences and other readings. */
    HOCR(".hocr"),
    /** ALTO 4, with boxes, confidences and other readings. */
    ALTO(".alto.xml"),
    /** PAGE XML, which holds exactly one page. */
    PAGE(".page.xml"),
    /** The source with invisible words over the ink. Writing it reads the source again. */
    PDF(".pdf"),
    /** The whole result, which can be loaded again. */
    JSON(".json"),
    /** One self-contained page to view and search results. Writing it reads the source again. */
    HTML(".html"),
    /** A row for each page, region, line and word, in the columns of Tesseract's TSV. */
    TSV(".tsv"),
    /** The tables alone, for a spreadsheet. */
    CSV(".csv");

    private final String ending;

    Format(String ending) {
        this.ending = ending;
    }

    /** The ending of a file's name, with its dot. */
    public String ending() {
        return ending;
    }
}
