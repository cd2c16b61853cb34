package dev.ductus.tika;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.Provenance;
import dev.ductus.document.Word;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.Pages;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.result.PageResult;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.jspecify.annotations.Nullable;

/** Collects what has been read of a file, and writes it into Tika's metadata. */
final class MetadataReport {
    private final String fileName;
    private final @Nullable Integer pdfPageNumber;
    private final DuctusConfig config;
    private final Set<String> languages = new LinkedHashSet<>();
    private final Set<Provenance> provenances = new LinkedHashSet<>();
    private final DoubleSummaryStatistics confidences = new DoubleSummaryStatistics();
    private final List<Integer> failed = new ArrayList<>();
    private final List<Integer> sentToTesseract = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<Page> kept = new ArrayList<>();
    private boolean empty = true;

    /** {@code pdfPageNumber} is null unless the file is an image from a page of a PDF. */
    MetadataReport(String fileName, @Nullable Integer pdfPageNumber, DuctusConfig config) {
        this.pdfPageNumber = pdfPageNumber;
        this.fileName = fileName;
        this.config = config;
    }

    @Nullable
    Integer pdfPageNumber() {
        return pdfPageNumber;
    }

    /** {@code number} is the page's place in the user's file, which for an image from a PDF is not its own. */
    void add(PageResult result, int number, boolean toTesseract) {
        Page page = result.page();
        empty = false;
        if (toTesseract) {
            sentToTesseract.add(number);
        } else {
            if (!page.language().isEmpty()) {
                languages.add(page.language());
            }
            provenances.addAll(Provenance.of(List.of(page)));
            result.scan().lines().stream()
                    .flatMap(line -> line.words().stream())
                    .mapToDouble(Word::confidence)
                    .forEach(confidences);
            page.problems().forEach(problem -> warn(number, problem));
            if (!page.problems().isEmpty()) {
                failed.add(number);
            }
        }
        keep(page, number);
    }

    /** Keeps a page for the formats that are asked for, and reports nothing else of it. */
    void keep(Page page, int number) {
        if (config.wants(Format.HOCR) || config.wants(Format.ALTO)) {
            empty = false;
            kept.add(Pages.withNumber(page, number));
        }
    }

    /** Reports pages, of which there is one or more, that were not read for one cause. */
    void addUnread(List<Integer> numbers, String cause) {
        failed.addAll(numbers);
        int last = numbers.get(numbers.size() - 1);
        warn(numbers.size() == 1 ? ", page " + last : ", pages " + numbers.get(0) + " to " + last, cause);
    }

    void warn(int number, String problem) {
        warn(", page " + number, problem);
    }

    /** Reports a problem of the whole file. */
    void warn(String problem) {
        warn("", problem);
    }

    private void warn(String place, String problem) {
        empty = false;
        warnings.add("Ductus: " + fileName + place + ": " + problem);
    }

    /** An empty report that gathers the reports of a PDF's images. */
    MetadataReport forPdf() {
        return new MetadataReport("PDF", null, config);
    }

    void append(MetadataReport other) {
        empty &= other.empty;
        languages.addAll(other.languages);
        provenances.addAll(other.provenances);
        confidences.combine(other.confidences);
        failed.addAll(other.failed);
        sentToTesseract.addAll(other.sentToTesseract);
        warnings.addAll(other.warnings);
        kept.addAll(other.kept);
    }

    /** Adds the keys, unless nothing has been reported. */
    void addTo(Metadata metadata) {
        if (empty) {
            return;
        }
        metadata.set(DuctusMetadata.MODEL, new File(config.settings().get(Setting.MODEL)).getName());
        languages.forEach(code -> metadata.add(DuctusMetadata.LANGUAGE, code));
        provenances.forEach(provenance -> metadata.add(DuctusMetadata.PROVENANCE, provenance.toString()));
        if (confidences.getCount() > 0) {
            metadata.set(DuctusMetadata.CONFIDENCE, Math.rint(1000 * confidences.getAverage()) / 1000);
        }
        failed.forEach(number -> metadata.add(DuctusMetadata.FAILED_PAGES, number.toString()));
        sentToTesseract.forEach(number -> metadata.add(DuctusMetadata.TESSERACT_PAGES, number.toString()));
        warnings.forEach(warning -> metadata.add(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING, warning));
        for (Document document : documents()) {
            if (config.wants(Format.HOCR)) {
                metadata.add(DuctusMetadata.HOCR, written(document, Format.HOCR));
            }
            if (config.wants(Format.ALTO)) {
                metadata.add(DuctusMetadata.ALTO, written(document, Format.ALTO));
            }
        }
    }

    /** Page numbers must be unique in a document, so a second PDF, or a second image on a page, starts another. */
    private List<Document> documents() {
        Path source = sourcePath();
        List<Document> documents = new ArrayList<>();
        int first = 0;
        for (int i = 1; i <= kept.size(); i++) {
            if (i == kept.size() || kept.get(i).number() <= kept.get(i - 1).number()) {
                documents.add(new Document(source, kept.subList(first, i)));
                first = i;
            }
        }
        return documents;
    }

    /** The file's name as a path. The name comes from the file's sender, and need not be a possible one. */
    private Path sourcePath() {
        String name = fileName.replaceFirst("(?s).*[/\\\\](?=.)", "");
        try {
            return Path.of(name.replace('/', '_'));
        } catch (InvalidPathException e) {
            return Path.of(name.replaceAll("[^\\x20-\\x7E]|[:*?\"<>|/\\\\]", "_"));
        }
    }

    private String written(Document document, Format format) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            Formats.write(document, format, new Configuration(config.settings()).outputOptions(), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString(UTF_8);
    }
}
