package dev.ductus.tika;

import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.ParseRecord;
import org.jspecify.annotations.Nullable;

/**
 * What Ductus keeps while Tika parses one outermost document. It lies among the metadata of Tika's {@link ParseRecord},
 * which Tika copies to that document at the end of the parse and never clears. Being copied therefore empties it, so a
 * host that reuses its context does not give one file's text or time to the next. Not public API.
 */
public final class OutermostDocument extends Metadata {
    private static final long serialVersionUID = 1;

    private transient @Nullable MetadataReport pdfReport;
    private transient @Nullable PdfPageDeduplicator deduplicator;
    private transient @Nullable Long startNanos;
    private Metadata copied = new Metadata();

    /** The state of the current parse; a new one each time unless one of Tika's own parsers made the call. */
    public static OutermostDocument of(ParseContext context) {
        ParseRecord record = context.get(ParseRecord.class);
        if (record == null || record.getDepth() == 0) {
            return new OutermostDocument();
        }
        for (Metadata metadata : record.getMetadataList()) {
            if (metadata instanceof OutermostDocument known) {
                return known;
            }
        }
        OutermostDocument added = new OutermostDocument();
        record.addMetadata(added);
        return added;
    }

    /** The value of {@link System#nanoTime} when this was first asked in the parse. */
    public long startNanos() {
        if (startNanos == null) {
            startNanos = System.nanoTime();
        }
        return startNanos;
    }

    /** Takes the report on a page of a PDF that no {@link PdfParse} wraps. That PDF's own metadata is out of reach. */
    void addPdfReport(MetadataReport page) {
        if (pdfReport == null) {
            pdfReport = page.forPdf();
        }
        pdfReport.append(page);
    }

    @Nullable
    PdfPageDeduplicator deduplicator() {
        return deduplicator;
    }

    void setDeduplicator(PdfPageDeduplicator current) {
        deduplicator = current;
    }

    @Override
    public String[] names() {
        copied = new Metadata();
        if (pdfReport != null) {
            pdfReport.addTo(copied);
        }
        pdfReport = null;
        deduplicator = null;
        startNanos = null;
        return copied.names();
    }

    @Override
    public String[] getValues(String name) {
        return copied.getValues(name);
    }
}
