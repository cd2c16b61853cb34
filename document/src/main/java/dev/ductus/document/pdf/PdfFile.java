package dev.ductus.document.pdf;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Reduction;
import dev.ductus.document.input.Scan;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.io.RandomAccessRead;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.rendering.ImageType;

/** The pages of a PDF, and then those of the files in it if it is a portfolio. */
public final class PdfFile implements PageSource {
    private final PDDocument document;
    private final InputOptions options;
    private final Portfolio portfolio;

    private interface PageWork<T> {
        T apply(PageSource source, int number) throws IOException;
    }

    public PdfFile(Path file, InputOptions options) throws IOException {
        this(load(file, options), options, true);
    }

    private PdfFile(PDDocument document, InputOptions options, boolean withMembers) throws IOException {
        this.options = options;
        this.document = document;
        // PDFBox's cache would keep every decoded scan until the heap is full.
        document.setResourceCache(null);
        try {
            portfolio = new Portfolio(document, options, withMembers);
            if (portfolio.pageCount() == 0) {
                throw new IOException("the PDF has no pages");
            }
        } catch (IOException | RuntimeException e) {
            document.close();
            throw e;
        }
    }

    /** Opens a PDF that lies in a portfolio. A portfolio is refused there, since one can hold itself. */
    static PdfFile openMember(Path file, InputOptions options) throws IOException {
        PDDocument document = load(file, options);
        if (Portfolio.isPortfolio(document)) {
            document.close();
            throw new IOException("it is a portfolio too; extract it with pdfdetach -saveall");
        }
        return new PdfFile(document, options, false);
    }

    /** Opens a PDF's own pages, for a host that extracts a portfolio's files itself. Only the options' password is tried. */
    public static PdfFile openOwnPages(Path file, InputOptions options) throws IOException {
        return new PdfFile(loadWith(file, options.password()), options, false);
    }

    /** Draws one of the PDF's own pages as PDFBox does by default, in grey and without its text. */
    public BufferedImage renderWithoutText(int number, int dpi) throws IOException {
        PageFrame frame = new PageFrame(document.getPage(number - 1));
        options.checkSize(frame.width() * dpi / frame.unitsPerInch(), frame.height() * dpi / frame.unitsPerInch());
        PageRenderer renderer = new PageRenderer(document, false, Deadline.never());
        renderer.setRenderingHints(null);
        return renderer.renderImageWithDPI(number - 1, dpi, ImageType.GRAY);
    }

    static PDDocument load(Path file, InputOptions options) throws IOException {
        try {
            return loadWithEither(file, options.password());
        } catch (InvalidPasswordException e) {
            throw new IOException(
                    options.password().isEmpty()
                            ? "the PDF is encrypted; give its password (password)"
                            : "the PDF is encrypted and the password does not open it",
                    e);
        } catch (IOException e) {
            throw new IOException("the PDF is damaged or cut short: " + UnreadableException.describe(e), e);
        }
    }

    /** One password serves a whole batch, in which some files need none. */
    private static PDDocument loadWithEither(Path file, String password) throws IOException {
        try {
            return loadWith(file, password);
        } catch (InvalidPasswordException e) {
            return loadWith(file, "");
        }
    }

    static PDDocument loadWith(Path file, String password) throws IOException {
        RandomAccessRead bytes = new RandomAccessReadBufferedFile(file);
        try {
            return Loader.loadPDF(bytes, password);
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    @Override
    public int pageCount() {
        return portfolio.pageCount();
    }

    @Override
    public PageContent content(int number, Reduction reduction, Deadline deadline) throws IOException {
        return number > document.getNumberOfPages()
                ? ofMember(number, (source, own) -> source.content(own, reduction, deadline))
                : new PdfPage(document, number - 1, options, deadline).content(reduction);
    }

    @Override
    public Scan scan(int number) throws IOException {
        return number > document.getNumberOfPages()
                ? ofMember(number, PageSource::scan)
                : new PdfPage(document, number - 1, options, Deadline.never()).wholePicture();
    }

    private <T> T ofMember(int number, PageWork<T> work) throws IOException {
        Portfolio.Member member = portfolio.members().stream()
                .filter(any -> any.firstPage() <= number)
                .reduce((one, later) -> later)
                .orElseThrow();
        try {
            return work.apply(member.source(), number - member.firstPage() + 1);
        } catch (IOException e) {
            throw new IOException("the portfolio's file " + member.name() + ": " + UnreadableException.describe(e), e);
        }
    }

    @Override
    public void close() throws IOException {
        try (document) {
            portfolio.close();
        }
    }
}
