package dev.ductus.document.pdf;

import dev.ductus.document.common.Deadline;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.contentstream.PDContentStream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.PDXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.jspecify.annotations.Nullable;

/** Removes the text that a page does not show, so that a new OCR layer replaces the old one instead of doubling it. */
final class OcrLayer {
    private static final Set<String> SHOWS_TEXT = Set.of("Tj", "TJ", "'", "\"");

    private final Set<COSStream> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    /** A scan that the page draws later and that hides all text before it; null once that scan is reached. */
    private @Nullable COSStream covering;

    private record Visibility(boolean invisibleMode, boolean transparent) {}

    private OcrLayer(@Nullable COSStream covering) {
        this.covering = covering;
    }

    static void remove(PDDocument document, PDPage page) throws IOException {
        PageInventory inventory = new PageInventory(document, page, Deadline.never());
        if (inventory.hasHiddenText() && (inventory.imageCover() > 0 || inventory.paints())) {
            PDStream contents = new PDStream(document);
            write(
                    new OcrLayer(inventory.covering()).filter(page, page.getResources(), new Visibility(false, false)),
                    contents);
            page.setContents(contents);
        }
    }

    private List<Object> filter(PDContentStream stream, PDResources resources, Visibility inherited)
            throws IOException {
        List<Object> kept = new ArrayList<>();
        List<Object> operands = new ArrayList<>();
        Deque<Visibility> saved = new ArrayDeque<>();
        Visibility state = inherited;
        for (Object token : new PDFStreamParser(stream).parse()) {
            if (!(token instanceof Operator operator)) {
                operands.add(token);
                continue;
            }
            String name = operator.getName();
            Object operand = operands.isEmpty() ? null : operands.get(0);
            if (name.equals("q")) {
                saved.push(state);
            } else if (name.equals("Q") && !saved.isEmpty()) {
                state = saved.pop();
            } else if (name.equals("Tr") && operand instanceof COSNumber mode) {
                state = new Visibility(mode.intValue() == RenderingMode.NEITHER.intValue(), state.transparent());
            } else if (name.equals("gs") && operand instanceof COSName key) {
                PDExtendedGraphicsState parameters = resources.getExtGState(key);
                Float alpha = parameters == null ? null : parameters.getNonStrokingAlphaConstant();
                state = alpha == null ? state : new Visibility(state.invisibleMode(), alpha == 0);
            } else if (name.equals("Do") && operand instanceof COSName key) {
                enter(resources.getXObject(key), resources, state);
            }
            if (!SHOWS_TEXT.contains(name) || !(state.invisibleMode() || state.transparent() || covering != null)) {
                kept.addAll(operands);
                kept.add(operator);
            }
            operands.clear();
        }
        return kept;
    }

    private void enter(@Nullable PDXObject object, PDResources outer, Visibility state) throws IOException {
        if (object instanceof PDFormXObject form && visited.add(form.getCOSObject())) {
            write(
                    filter(form, form.getResources() == null ? outer : form.getResources(), state),
                    form.getContentStream());
        } else if (object != null && object.getCOSObject().equals(covering)) {
            covering = null;
        }
    }

    private static void write(List<Object> tokens, PDStream stream) throws IOException {
        try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
            new ContentStreamWriter(out).writeTokens(tokens);
        }
    }
}
