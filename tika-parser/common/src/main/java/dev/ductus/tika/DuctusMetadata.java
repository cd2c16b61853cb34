package dev.ductus.tika;

import org.apache.tika.metadata.Property;

/** The metadata that Ductus adds in Tika. The language and the confidence leave out pages that went to Tesseract. */
public final class DuctusMetadata {
    /** The recogniser: {@code line}, or the file name of a model package. */
    public static final Property MODEL = Property.externalText("ductus:model");
    /** The language models that were used, one value each. */
    public static final Property LANGUAGE = Property.externalTextBag("ductus:language");
    /** The models, with their versions, and the settings that read the pages; one value for each combination. */
    public static final Property PROVENANCE = Property.externalTextBag("ductus:provenance");

    /** The mean confidence of the words, from 0 to 1. */
    public static final Property CONFIDENCE = Property.externalReal("ductus:confidence");
    /** The numbers of the pages that were not read, or not whole. */
    public static final Property FAILED_PAGES = Property.externalTextBag("ductus:failed-pages");
    /** The numbers of the pages that went to Tesseract. */
    public static final Property TESSERACT_PAGES = Property.externalTextBag("ductus:tesseract-pages");
    /** Ductus's reading as an hOCR document, where {@code formats} asks for it. */
    public static final Property HOCR = Property.externalTextBag("ductus:hocr");
    /** Ductus's reading as an ALTO document, where {@code formats} asks for it. */
    public static final Property ALTO = Property.externalTextBag("ductus:alto");

    private DuctusMetadata() {}
}
