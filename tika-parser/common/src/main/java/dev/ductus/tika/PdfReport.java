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
final class PdfReport extends Metadata {
    private static final long serialVersionUID = 1;

    private transient @Nullable Report report;
    private Metadata copied = new Metadata();

    /** Empty where no parser of Tika's own made the call. */
    static Optional<PdfReport> of(ParseContext context) {
        return Optional.ofNullable(context.get(ParseRecord.class)).map(PdfReport::in);
    }

    private static PdfReport in(ParseRecord record) {
        for (Metadata metadata : record.getMetadataList()) {
            if (metadata instanceof PdfReport known) {
                return known;
            }
        }
        PdfReport added = new PdfReport();
        record.addMetadata(added);
        return added;
    }

    void append(Report page) {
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
