package dev.ductus.cli.tesseract;

import dev.ductus.document.format.Format;

/** The outputs of Tesseract that Ductus writes, in the order in which Tesseract writes them. */
public enum TesseractOutput {
    HOCR("hocr", "tessedit_create_hocr", ".hocr", Format.HOCR),
    ALTO("alto", "tessedit_create_alto", ".xml", Format.ALTO),
    PAGE("page", "tessedit_create_page_xml", ".page.xml", Format.PAGE),
    TSV("tsv", "tessedit_create_tsv", ".tsv", Format.TSV),
    PDF("pdf", "tessedit_create_pdf", ".pdf", Format.PDF),
    TEXT("txt", "tessedit_create_txt", ".txt", Format.TEXT);

    final String config;
    final String variable;
    final String ending;
    final Format format;

    TesseractOutput(String config, String variable, String ending, Format format) {
        this.config = config;
        this.variable = variable;
        this.ending = ending;
        this.format = format;
    }
}
