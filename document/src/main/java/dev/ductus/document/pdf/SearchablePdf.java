package dev.ductus.document.pdf;

import dev.ductus.document.Document;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.common.TemporaryFiles;
import dev.ductus.document.input.Description;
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
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.pdfbox.io.MemoryUsageSetting;
import org.apache.pdfbox.multipdf.PDFMergerUtility;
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
    private static final long MAX_BYTES_IN_MEMORY = 32 << 20;

    private final PDDocument pdf;
    private final TextLayer layer;
    private final Set<String> provenances = new LinkedHashSet<>();

    /** A scan in a volume. {@code labels} gives a page's label by its number, or an empty string. */
    public record Part(Document document, IntFunction<String> labels) {}

    private SearchablePdf(PDDocument pdf) {
        this.pdf = pdf;
        layer = new TextLayer(pdf);
    }

    /** Writes the searchable PDF. A source PDF keeps all its pages, read or not, and an image file gives a page for each that was read. */
    public static void write(Document document, InputOptions options, Description description, OutputStream out)
            throws IOException {
        if (isPdf(document)) {
            overlay(document.source(), document.pages(), 0, options, out);
        } else {
            writeVolume(List.of(new Part(document, number -> "")), description, true, options, out);
        }
    }

    /** Writes the pages of several image files as one PDF, with their pictures or with the invisible text alone. */
    public static void writeImages(
            List<Document> documents, boolean withPictures, InputOptions options, OutputStream out) throws IOException {
        List<Part> parts = documents.stream()
                .map(document -> new Part(document, number -> ""))
                .toList();
        writeVolume(parts, Description.NONE, withPictures, options, out);
    }

    /** Writes several scans as one PDF. If all are image files, it is PDF/A-2b. */
    public static void writeVolume(
            List<Part> parts, Description description, boolean withPictures, InputOptions options, OutputStream out)
            throws IOException {
        try (PDDocument pdf = new PDDocument(MemoryUsageSetting.setupMixed(MAX_BYTES_IN_MEMORY).streamCache)) {
            SearchablePdf writer = new SearchablePdf(pdf);
            List<String> labels = new ArrayList<>();
            boolean onlyImages = true;
            for (Part part : parts) {
                boolean ofPdf = isPdf(part.document());
                onlyImages &= !ofPdf;
                writer.add(part.document(), ofPdf, withPictures, options)
                        .mapToObj(part.labels())
                        .forEach(labels::add);
            }
            writer.layer.finish();
            ArchivalMetadata.describe(pdf, description, labels, onlyImages);
            writer.save(out);
        }
    }

    private static boolean isPdf(Document document) throws IOException {
        return FileKind.of(document.source())
                        .orElseThrow(() -> new IOException(document.source() + " is no longer a scan"))
                == FileKind.PDF;
    }

    /** Adds a scan's pages, and returns their numbers in the scan. */
    private IntStream add(Document document, boolean ofPdf, boolean withPictures, InputOptions options)
            throws IOException {
        try {
            return ofPdf ? append(document, options) : assemble(document, withPictures, options);
        } catch (IOException e) {
            // Until the PDF is saved, only the temporary folder is written to.
            throw TemporaryFiles.fault().map(fault -> new IOException(fault, e)).orElse(e);
        }
    }

    private IntStream append(Document document, InputOptions options) throws IOException {
        Path searchable = TemporaryFiles.create(".pdf");
        try {
            try (OutputStream out = Files.newOutputStream(searchable)) {
                overlay(document.source(), document.pages(), 0, options, out);
            }
            try (PDDocument member = PdfFile.load(searchable, options)) {
                if (member.isEncrypted()) {
                    throw new IOException(
                            document.source() + " is encrypted, and would lose its protection in a volume");
                }
                new PDFMergerUtility().appendDocument(pdf, member);
                return IntStream.rangeClosed(1, member.getNumberOfPages());
            }
        } finally {
            Files.delete(searchable);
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

    private IntStream assemble(Document document, boolean withPictures, InputOptions options) throws IOException {
        IntStream.Builder numbers = IntStream.builder();
        try (ImageFile file = new ImageFile(document.source(), FileKind.require(document.source()), options)) {
            for (Page page : document.pages()) {
                numbers.add(page.number());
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
        return numbers.build();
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
