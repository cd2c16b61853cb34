package dev.ductus.it;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.xml.sax.ContentHandler;

/** What differs between the versions of Tika, as far as tests go. */
interface TikaVersion {
    /** Tika as it is with the jar on its class path. */
    Parser tika();

    /** Tika as it was before. */
    Parser plainTika();

    /** Tika with a PDF parser of its own that renders stamped scans, without their text. */
    Parser tikaForStamps() throws Exception;

    void parse(Parser parser, Path file, ContentHandler handler, Metadata metadata, ParseContext context)
            throws Exception;

    /** A request with Tesseract's {@code skipOcr}. */
    ParseContext withoutOcr();

    /** A request for OCR on every page, beside its text. */
    ParseContext withOcrOfAllPages();

    /** A request that has a PDF's images parsed as embedded documents, as tika-app does. */
    ParseContext withInlineImages();

    /** Tika with Tesseract's parser configured by its operator, and Ductus after it. */
    Parser tikaWithTesseract(Map<String, Object> options) throws Exception;

    String jarName();

    /** Sets properties of a bean by name. */
    static <T> T configured(T bean, Map<String, Object> properties) throws ReflectiveOperationException {
        for (Map.Entry<String, Object> property : properties.entrySet()) {
            Arrays.stream(bean.getClass().getMethods())
                    .filter(method -> method.getName().equalsIgnoreCase("set" + property.getKey()))
                    .findFirst()
                    .orElseThrow()
                    .invoke(bean, property.getValue());
        }
        return bean;
    }
}
