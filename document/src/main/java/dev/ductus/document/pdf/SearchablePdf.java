package dev.ductus.document.pdf;

import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.common.TemporaryFiles;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.InputOptions;
import java.awt.geom.AffineTransform;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.util.Matrix;

/** Writes a document's source as a PDF that looks the same, with each recognised word lying invisibly over its ink. */
public final class SearchablePdf {
    private static final double ASSUMED_DPI = 300;
    /** The largest page that viewers accept. */
    private static final double MAX_POINTS = 14_400;
    /** The images of a long TIFF beyond this size are kept in a temporary file. */
    private static final long MAX_BYTES_IN_MEMORY = 64 << 20;

    private final PDDocument pdf;
    private final TextLayer layer;
    private final Set<String> provenances = new LinkedHashSet<>();

    private SearchablePdf(PDDocument pdf) {
        this.pdf = pdf;
        layer = new TextLayer(pdf);
    }

    /** Writes the searchable PDF. A source PDF keeps all its pages, read or not, and an image file gives a page for each that was read. */
    public static void write(Document document, InputOptions options, OutputStream out) throws IOException {
        FileKind kind = FileKind.of(document.source())
                .orElseThrow(() -> new IOException(document.source() + " is no longer a scan"));
        if (kind == FileKind.PDF) {
            overlay(document.source(), document.pages(), 0, options, out);
            return;
        }
        writeImages(List.of(document), true, options, out);
    }

    /** Writes the pages of several image files as one PDF, with their pictures or with the invisible text alone. */
    public static void writeImages(
            List<Document> documents, boolean withPictures, InputOptions options, OutputStream out) throws IOException {
        try (PDDocument pdf = new PDDocument(MemoryUsageSetting.setupMixed(MAX_BYTES_IN_MEMORY).streamCache)) {
            SearchablePdf writer = new SearchablePdf(pdf);
            try {
                for (Document document : documents) {
                    writer.assemble(document, withPictures, options);
                }
            } catch (IOException e) {
                // Until the PDF is saved, only the temporary folder is written to.
                throw TemporaryFiles.fault()
                        .map(fault -> new IOException(fault, e))
                        .orElse(e);
            }
            writer.layer.finish();
            writer.save(out);
        }
    }

    /** Writes a PDF whose first page is the result's page {@code pagesBefore + 1}. One that gains no word is copied. */
    private static void overlay(Path source, List<Page> pages, int pagesBefore, InputOptions options, OutputStream out)
            throws IOException {
        try (PDDocument pdf = PdfFile.load(source, options)) {
            SearchablePdf writer = new SearchablePdf(pdf);
            for (Page page : pages) {
                int index = page.number() - pagesBefore - 1;
                if (page.origin() == Page.Origin.RECOGNISED && index >= 0 && index < pdf.getNumberOfPages()) {
                    writer.overlay(pdf.getPage(index), page);
                }
            }
            boolean changed = writer.layer.finish();
            changed |= pagesBefore == 0 && writer.overlayMembers(pages, options);
            if (!changed) {
                Files.copy(source, out);
                return;
            } else if (pdf.isEncrypted()) {
                writer.keepProtection(source, options.password());
            }
            writer.save(out);
        }
    }

    private void overlay(PDPage target, Page page) throws IOException {
        PageFrame frame = new PageFrame(target);
        PageInventory inventory = PageInventory.of(pdf, target, Deadline.never());
        // The result also holds what the page says itself, such as a stamp, and that must not be added again.
        EmbeddedText text = new EmbeddedText(frame, page.width(), page.height());
        List<Region> recognised = new ArrayList<>(page.regions());
        recognised.removeAll(text.ownText(inventory));
        recognised.removeAll(text.oldOcr(inventory));
        if (!recognised.isEmpty()) {
            target.setResources(TextLayer.copyOf(target.getResources()));
            List<Line> lines = recognised.stream()
                    .flatMap(region -> region.lines().stream())
                    .toList();
            OcrLayer.remove(pdf, target, inventory.oldOcr(), lines, frame.toPixels(page.width(), page.height()));
            addText(target, page, recognised, inventory.openStates());
        }
    }

    private void addText(PDPage target, Page page, List<Region> regions, int openStates) throws IOException {
        layer.add(target, page, regions, openStates);
        if (page.provenance().isKnown()) {
            provenances.add(page.provenance().toString());
        }
    }

    /** Makes the PDFs in a portfolio searchable, and returns whether there are any. Its images stay as they are. */
    private boolean overlayMembers(List<Page> pages, InputOptions options) throws IOException {
        boolean changed = false;
        try (Portfolio portfolio = new Portfolio(pdf, options, true)) {
            for (Portfolio.Member member : portfolio.members()) {
                if (member.source() instanceof PdfFile) {
                    ByteArrayOutputStream searchable = new ByteArrayOutputStream();
                    overlay(member.file(), pages, member.firstPage() - 1, options, searchable);
                    member.replace(searchable.toByteArray());
                    changed = true;
                }
            }
        }
        return changed;
    }

    /** The owner's password is not known, so the copy gets a random one and keeps the restrictions. */
    private void keepProtection(Path source, String password) throws IOException {
        String opening = "";
        try {
            PdfFile.loadWith(source, "").close();
        } catch (InvalidPasswordException e) {
            opening = password;
        }
        StandardProtectionPolicy policy = new StandardProtectionPolicy(
                UUID.randomUUID().toString(),
                opening,
                new AccessPermission(pdf.getEncryption().getPermissions()));
        policy.setEncryptionKeyLength(256);
        pdf.protect(policy);
    }

    private void assemble(Document document, boolean withPictures, InputOptions options) throws IOException {
        try (ImageFile file = new ImageFile(document.source(), FileKind.require(document.source()), options)) {
            for (Page page : document.pages()) {
                if (page.origin() == Page.Origin.FAILED) {
                    // A blank page keeps the later pages at their numbers.
                    pdf.addPage(new PDPage(PDRectangle.A4));
                    continue;
                }
                double points = Math.min(
                        PageFrame.POINTS_PER_INCH / (page.dpi() > 0 ? page.dpi() : ASSUMED_DPI),
                        MAX_POINTS / Math.max(page.width(), page.height()));
                PDPage target =
                        new PDPage(new PDRectangle((float) (page.width() * points), (float) (page.height() * points)));
                pdf.addPage(target);
                try (PDPageContentStream content = new PDPageContentStream(pdf, target)) {
                    if (withPictures) {
                        AffineTransform placement = new PageFrame(target).fromPixels(1, 1);
                        placement.concatenate(WholePageImage.placement(
                                file.displayMetadata(page.number()).orientation()));
                        content.drawImage(ImageEmbedder.embed(pdf, file, page.number()), new Matrix(placement));
                    }
                }
                if (!page.regions().isEmpty()) {
                    addText(target, page, page.regions(), 0);
                }
            }
        }
    }

    /** Saves without object streams, which PDF/A-1 forbids and which would raise the file's PDF version. */
    private void save(OutputStream out) throws IOException {
        // PDF 2 has given up the information dictionary, and PDF/A-4 forbids it.
        if (!provenances.isEmpty() && pdf.getVersion() < 2) {
            pdf.getDocumentInformation().setCustomMetadataValue("DuctusProvenance", String.join("; ", provenances));
        }
        BufferedOutputStream buffered = new BufferedOutputStream(out);
        pdf.save(buffered, CompressParameters.NO_COMPRESSION);
        buffered.flush();
    }
}
