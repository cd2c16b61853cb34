package dev.ductus.tika;

import java.util.Optional;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.ParseRecord;
import org.jspecify.annotations.Nullable;

/**
 * Takes the reports on a PDF's pages to the outermost document. Tika throws away the metadata of a page that it renders
 * for OCR, but at the end of a parse it copies what its {@link ParseRecord} holds. It never clears that record, so this
 * empties itself when it is copied, and a host that reuses its context does not give one file's text to the next.
 */
final class PdfMetadataReport extends Metadata {
    private static final long serialVersionUID = 1;

    private transient @Nullable MetadataReport report;
    private Metadata copied = new Metadata();

    /** The report of the current parse; empty unless one of Tika's own parsers made the call. */
    static Optional<PdfMetadataReport> of(ParseContext context) {
        return Optional.ofNullable(context.get(ParseRecord.class)).map(PdfMetadataReport::in);
    }

    private static PdfMetadataReport in(ParseRecord record) {
        for (Metadata metadata : record.getMetadataList()) {
            if (metadata instanceof PdfMetadataReport known) {
                return known;
            }
        }
        PdfMetadataReport added = new PdfMetadataReport();
        record.addMetadata(added);
        return added;
    }

    void append(MetadataReport page) {
        if (report == null) {
            report = page.forPdf();
        }
        report.append(page);
    }

    @Override
    public String[] names() {
        copied = new Metadata();
        if (report != null) {
            report.addTo(copied);
            report = null;
        }
        return copied.names();
    }

    @Override
    public String[] getValues(String name) {
        return copied.getValues(name);
    }
}
