package dev.ductus.cli.tesseract;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.format.Pages;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.pdf.SearchablePdf;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the pages of one call as Tesseract's outputs, numbered from 1 through all its images. */
public record TesseractWriter(List<Document> documents, TesseractCall call, OutputOptions options) {
    /** OCRmyPDF turns a page from a confidence of 14, which this reaches with a few sure words. */
    private static final double MAX_ORIENTATION_CONFIDENCE = 30;

    private static final double CONFIDENCE_A_WORD = 4;

    public List<Page> pages() {
        List<Page> pages = new ArrayList<>();
        documents.forEach(document ->
                document.pages().forEach(page -> pages.add(Pages.withNumber(page, pages.size() + 1))));
        return pages;
    }

    /** Writes an output. For PAGE XML, which holds one page, {@code pages} is one of {@link #pages}; otherwise it is all. */
    public void write(TesseractOutput output, List<Page> pages, OutputStream out) throws IOException {
        if (output == TesseractOutput.PDF) {
            writePdf(out);
        } else if (output == TesseractOutput.TEXT) {
            out.write(pages.stream()
                    .map(page -> page.regions().isEmpty() ? "" : page.text() + "\n")
                    .collect(Collectors.joining(call.variables().getOrDefault("page_separator", "\f")))
                    .getBytes(UTF_8));
        } else {
            Map<Integer, String> names = new HashMap<>();
            documents.forEach(document ->
                    document.pages().forEach(page -> names.put(names.size() + 1, document.name())));
            Formats.write(
                    new Document(documents.get(0).source(), pages), output.format, options.withImageNames(names), out);
        }
    }

    /** The report of {@code --psm 0} on a page that has words. */
    public static String orientation(Page page) {
        double confidence = Math.min(
                MAX_ORIENTATION_CONFIDENCE, CONFIDENCE_A_WORD * page.words().size() * page.confidence());
        return String.format(
                Locale.ROOT,
                "Page number: %d%nOrientation in degrees: %d%nRotate: %d%nOrientation confidence: %.2f%nScript: Latin%nScript confidence: %.2f%n",
                page.number() - 1,
                page.rotationDegrees(),
                (360 - page.rotationDegrees()) % 360,
                confidence,
                confidence);
    }

    /** The report of {@code --psm 2}. Its angle is the anticlockwise turn that levels the lines, in radians. */
    public static String skew(Page page) {
        return String.format(
                Locale.ROOT,
                "Orientation: %d%nWritingDirection: 0%nTextlineOrder: 2%nDeskew angle: %.4f",
                page.rotationDegrees() / 90,
                Math.toRadians(page.skewDegrees()));
    }

    private void writePdf(OutputStream out) throws IOException {
        boolean withPictures = !call.isOn("textonly_pdf");
        for (Document document : documents) {
            if (withPictures && FileKind.require(document.source()) == FileKind.PDF) {
                if (documents.size() > 1) {
                    throw new UnreadableException(
                            document.source(), "a PDF in a list cannot be joined with other files");
                }
                SearchablePdf.write(document, options.input(), options.description(), out);
                return;
            }
        }
        SearchablePdf.writeImages(documents, withPictures, options.input(), out);
    }
}
