package dev.ductus.tika;

import dev.ductus.document.Region;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.pdf.PdfFile;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.SharedEngine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.tika.exception.TikaException;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.PasswordProvider;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * The parse of one PDF. Tika's PDF parser writes the document, and Ductus adds what it reads in the pages' own images.
 * While it runs it lies in the context, where the OCR parser finds it for the images that Tika sends of this PDF.
 */
final class PdfParse {
    private final Path file;
    private final TikaPdfParser tika;
    private final DuctusConfig config;
    private final TikaHost host;
    private final MetadataReport report;
    private final @Nullable PdfParse outer;

    /** The hash codes of the texts that the pages gave. */
    private final Set<Integer> texts;

    private final boolean isEarlierVersion;
    private @Nullable PdfPageFilter filter;
    private @Nullable PdfScans scans;
    private boolean reported;

    /** The listener of a parse in which Tika renders the pages. */
    private static final class NoScans implements PdfPageFilter.Listener {
        @Override
        public boolean pageBegins(int number) {
            return false;
        }

        @Override
        public void pageEnds(String text) {
            // The OCR parser has written the page's text already.
        }
    }

    PdfParse(Path file, TikaPdfParser tika, DuctusConfig config, TikaHost host) {
        this.file = file;
        this.tika = tika;
        this.config = config;
        this.host = host;
        report = new MetadataReport(Objects.requireNonNullElse(host.fileName(), "PDF"), null, config);
        outer = host.context().get(PdfParse.class);
        // Tika can parse the earlier revisions of a PDF as embedded documents, and they have the same scans.
        isEarlierVersion = "VERSION".equals(host.metadata().get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE));
        texts = isEarlierVersion && outer != null ? outer.texts : new HashSet<>();
    }

    /** The parse of the innermost PDF that Tika is in. */
    static Optional<PdfParse> current(ParseContext context) {
        return Optional.ofNullable(context.get(PdfParse.class));
    }

    void run(ContentHandler handler, SharedEngine engine, OcrOptions options)
            throws IOException, SAXException, TikaException {
        ParseContext context = host.context();
        PasswordProvider passwords = context.get(PasswordProvider.class);
        context.set(PdfParse.class, this);
        try {
            PdfFile source = config.rendersPdfs() || tika.hasExplicitStrategy() || options.limitsRenderings()
                    ? null
                    : open(passwords);
            if (source == null) {
                filter = new PdfPageFilter(handler, context, new NoScans(), this::reportOnce);
                tika.parse(filter);
                return;
            }
            PageWriter writer = new PageWriter(config, host.withNewMetadata(), options, report);
            try (PdfScans own = new PdfScans(source, handler, tika, config, writer, report, this::isNew)) {
                own.begin(file, engine, host);
                scans = own;
                filter = new PdfPageFilter(handler, context, own, this::reportOnce);
                tika.parseWithOcrByPage(filter);
                own.rethrowFailure();
            }
        } finally {
            context.set(PdfParse.class, outer);
            context.set(PasswordProvider.class, passwords);
            reportOnce();
        }
    }

    private void reportOnce() {
        if (!reported) {
            reported = true;
            report.addTo(host.metadata());
        }
    }

    /** Whether Tika is parsing an image that it has taken out of this PDF's current page. */
    boolean isSendingImage() {
        return filter != null && filter.announced() == PdfPageFilter.Announced.IMAGE;
    }

    /** Whether Tika is on a page that it treats as it would without Ductus, and not in an attachment of that page. */
    boolean hidesDuctus() {
        return scans != null
                && scans.allowsTikasOcr()
                && filter != null
                && filter.isInPage()
                && filter.announced() != PdfPageFilter.Announced.ATTACHMENT;
    }

    /** Whether an image that Tika sends shows a page of this PDF, which Ductus reads by itself. */
    boolean owns(TikaHost image) {
        return scans != null && (image.isRendering() || isSendingImage());
    }

    boolean allowsTikasOcr() {
        return scans != null && scans.allowsTikasOcr();
    }

    /** Takes the report on an image that Tika sent of one of the pages. */
    void addReport(MetadataReport image) {
        report.append(image);
    }

    private boolean isNew(List<Region> regions) {
        return regions.isEmpty()
                || texts.add(regions.stream().map(Region::text).toList().hashCode())
                || !isEarlierVersion;
    }

    /**
     * Opens the PDF with Tika's password, or else with Ductus's, which Tika then gets too. The result is null if the
     * file does not open; Tika then fails in its own way, or renders the pages.
     */
    @SuppressWarnings("ReferenceEquality")
    private @Nullable PdfFile open(@Nullable PasswordProvider passwords) {
        PdfFile source =
                open(Objects.requireNonNullElse(passwords == null ? null : passwords.getPassword(host.metadata()), ""));
        String own = config.settings().get(Setting.PASSWORD);
        if (source == null && !own.isEmpty()) {
            source = open(own);
            if (source != null) {
                host.context()
                        .set(
                                PasswordProvider.class,
                                metadata -> metadata == host.metadata()
                                        ? own
                                        : passwords == null ? "" : passwords.getPassword(metadata));
            }
        }
        return source;
    }

    private @Nullable PdfFile open(String password) {
        InputOptions options = new Configuration(config.settings()).inputOptions();
        try {
            return PdfFile.openOwnPages(
                    file,
                    new InputOptions(
                            options.maxMegapixels(), password, options.replaceOcr() && tika.writesTextByPage()));
        } catch (IOException | RuntimeException | LinkageError e) {
            return null;
        }
    }
}
