package dev.ductus.document.pdf;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.TemporaryFiles;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.input.ImageFile;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentNameDictionary;
import org.apache.pdfbox.pdmodel.common.PDNameTreeNode;
import org.apache.pdfbox.pdmodel.common.filespecification.PDComplexFileSpecification;
import org.apache.pdfbox.pdmodel.common.filespecification.PDEmbeddedFile;

/** The files in a PDF portfolio, whose pages follow those of its cover sheet. Any other PDF has no members. */
final class Portfolio implements Closeable {
    /** A member that unpacks to more is refused, since a small file can unpack without end. */
    private static final long MAX_MEMBER_BYTES = 2L << 30;

    private final List<Member> members = new ArrayList<>();
    private int lastPage;

    /**
     * A file in a portfolio. One that cannot be opened counts as one page, which fails with the reason.
     *
     * @param file its temporary copy
     */
    record Member(String name, COSStream stream, Path file, PageSource source, int firstPage) {
        void replace(byte[] content) throws IOException {
            stream.removeItem(COSName.DECODE_PARMS);
            stream.removeItem(COSName.DL);
            try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
                out.write(content);
            }
            COSDictionary parameters = stream.getCOSDictionary(COSName.PARAMS);
            if (parameters != null) {
                parameters.setInt(COSName.SIZE, content.length);
                parameters.removeItem(COSName.getPDFName("CheckSum"));
            }
        }
    }

    private record Unreadable(String reason) implements PageSource {
        @Override
        public int pageCount() {
            return 1;
        }

        @Override
        public Scan scan(int number) throws IOException {
            throw new IOException(reason);
        }

        @Override
        public void close() {
            // Nothing was opened.
        }
    }

    Portfolio(PDDocument pdf, InputOptions options, boolean withMembers) throws IOException {
        lastPage = pdf.getNumberOfPages();
        PDDocumentNameDictionary names = pdf.getDocumentCatalog().getNames();
        if (withMembers && isPortfolio(pdf) && names != null && names.getEmbeddedFiles() != null) {
            try {
                addAll(names.getEmbeddedFiles(), options, Collections.newSetFromMap(new IdentityHashMap<>()));
            } catch (IOException | RuntimeException e) {
                close();
                throw e;
            }
        }
    }

    static boolean isPortfolio(PDDocument pdf) {
        return pdf.getDocumentCatalog().getCOSObject().containsKey(COSName.getPDFName("Collection"));
    }

    List<Member> members() {
        return members;
    }

    /** The number of pages, those of the cover sheet included. */
    int pageCount() {
        return lastPage;
    }

    private void addAll(PDNameTreeNode<PDComplexFileSpecification> node, InputOptions options, Set<COSBase> seen)
            throws IOException {
        if (!seen.add(node.getCOSObject())) {
            return;
        }
        Map<String, PDComplexFileSpecification> files = node.getNames();
        for (PDComplexFileSpecification file : files == null ? List.<PDComplexFileSpecification>of() : files.values()) {
            PDEmbeddedFile content =
                    file.getEmbeddedFile() != null ? file.getEmbeddedFile() : file.getEmbeddedFileUnicode();
            if (content != null) {
                Path copy = TemporaryFiles.create(".member");
                Member member = new Member(
                        String.valueOf(file.getFilename()),
                        content.getCOSObject(),
                        copy,
                        open(content, copy, options),
                        lastPage + 1);
                members.add(member);
                lastPage += member.source().pageCount();
            }
        }
        for (PDNameTreeNode<PDComplexFileSpecification> kid :
                Objects.requireNonNullElse(node.getKids(), List.<PDNameTreeNode<PDComplexFileSpecification>>of())) {
            addAll(kid, options, seen);
        }
    }

    private static PageSource open(PDEmbeddedFile content, Path copy, InputOptions options) {
        try {
            try (InputStream in = content.createInputStream();
                    FileChannel out = FileChannel.open(copy, StandardOpenOption.WRITE)) {
                if (out.transferFrom(Channels.newChannel(in), 0, MAX_MEMBER_BYTES) == MAX_MEMBER_BYTES) {
                    throw new IOException("it is too large; extract it with pdfdetach -saveall");
                }
            }
            FileKind kind = FileKind.require(copy);
            return kind == FileKind.PDF ? PdfFile.openMember(copy, options) : new ImageFile(copy, kind, options);
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            return new Unreadable(UnreadableException.describe(e));
        }
    }

    @Override
    public void close() throws IOException {
        for (Member member : members) {
            member.source().close();
            Files.deleteIfExists(member.file());
        }
    }
}
