package dev.ductus.document.pdf;

import dev.ductus.document.common.Deadline;
import java.awt.geom.Area;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.PDXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.form.PDTransparencyGroup;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.pattern.PDTilingPattern;
import org.apache.pdfbox.pdmodel.graphics.state.PDGraphicsState;
import org.apache.pdfbox.pdmodel.graphics.state.PDSoftMask;
import org.apache.pdfbox.pdmodel.graphics.state.PDTextState;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;

/** Runs a page's content, with its forms, patterns, soft masks and annotations, and tells an inventory what it draws. */
final class ContentWalker extends PDFTextStripper {
    private static final Set<String> SHOWS_TEXT = Set.of("Tj", "TJ", "'", "\"");

    private final PDPage page;
    private final Rectangle2D pageBounds;
    private final Deadline deadline;
    private final PageInventory inventory;
    private final PathTracker paths = new PathTracker();
    private final Set<COSBase> visited = Collections.newSetFromMap(new IdentityHashMap<>());
    private final List<TextPosition> glyphs = new ArrayList<>();
    private @Nullable Rectangle2D glyphBounds;
    private Frame frame = new Frame(List.of(), false, false, false);

    /** One run of a content stream, and what it inherits from the streams around it. */
    private static final class Frame {
        /** Null for a stream that is not part of the page's own content. */
        final @Nullable List<Integer> address;

        final boolean seeThrough;
        final boolean transparent;
        final boolean knockout;
        /** For each open marked-content sequence, whether it is a layer that a viewer can switch off. */
        final Deque<Boolean> layers = new ArrayDeque<>();

        int operators;
        /** PDFBox carries some operators out by calling others, which must not be counted. */
        boolean inOperator;
        /** The depth of the graphics stack from which text clips; PDFBox's state does not keep such clips. */
        int textClipDepth = Integer.MAX_VALUE;

        Frame(@Nullable List<Integer> address, boolean seeThrough, boolean transparent, boolean knockout) {
            this.address = address;
            this.seeThrough = seeThrough;
            this.transparent = transparent;
            this.knockout = knockout;
        }

        @Nullable
        List<Integer> operatorAddress() {
            return address == null
                    ? null
                    : Stream.concat(address.stream(), Stream.of(operators)).toList();
        }
    }

    private interface Content {
        void run() throws IOException;
    }

    ContentWalker(PDPage page, Deadline deadline, PageInventory inventory) {
        this.page = page;
        this.deadline = deadline;
        this.inventory = inventory;
        pageBounds = page.getCropBox().toGeneralPath().getBounds2D();
        // PDFBox would drop a visible glyph that repeats a hidden one.
        setSuppressDuplicateOverlappingText(false);
    }

    /** Walks the page, and returns its glyphs in the order of its articles, with their accents merged. */
    List<TextPosition> walk(PDDocument document) throws IOException {
        writeText(document, Writer.nullWriter());
        return getCharactersByArticle().stream().flatMap(List::stream).toList();
    }

    @Override
    protected void processPages(PDPageTree all) throws IOException {
        processPage(page);
        for (PDAnnotation annotation : Annotations.shown(page)) {
            outsideContent(() -> showAnnotation(annotation));
        }
    }

    @Override
    protected void writePage() {
        // GlyphWords cuts the words, because PDFBox's own cuts fail for text that is turned against its page.
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        if (frame.inOperator) {
            super.processOperator(operator, operands);
            return;
        }
        deadline.check();
        frame.inOperator = true;
        try {
            if (SHOWS_TEXT.contains(operator.getName())) {
                showRun(operator, operands);
            } else {
                observe(operator, operands);
                super.processOperator(operator, operands);
                follow(operator.getName(), operands);
            }
        } finally {
            frame.inOperator = false;
            frame.operators++;
        }
    }

    private void observe(Operator operator, List<COSBase> operands) throws IOException {
        COSBase first = operands.isEmpty() ? null : operands.get(0);
        switch (operator.getName()) {
            case "BMC", "BDC" -> frame.layers.push(COSName.OC.equals(first));
            case "EMC" -> frame.layers.poll();
            case "sh" -> inventory.addPath(pageBounds, 0);
            case "BI" -> place(null, Objects.requireNonNullElseGet(operator.getImageParameters(), COSDictionary::new));
            case "Do" -> {
                if (first instanceof COSName name) {
                    PDXObject object = getResources().getXObject(name);
                    if (object instanceof PDImageXObject image) {
                        place(image, image.getCOSObject());
                    } else if (object == null && frame.address != null) {
                        throw new IOException(
                                "the page's image " + name.getName() + " is missing; the file may be cut short");
                    }
                }
            }
            default ->
                paths.accept(operator.getName(), operands, getGraphicsState())
                        .ifPresent(path -> inventory.addPath(path.bounds(), path.freeSegments()));
        }
    }

    /** Acts on the state that an operator has left. A pattern or soft mask is walked once, when it is first set. */
    private void follow(String operator, List<COSBase> operands) throws IOException {
        PDSoftMask mask = operator.equals("gs") ? getGraphicsState().getSoftMask() : null;
        PDTransparencyGroup group = mask == null ? null : mask.getGroup();
        if (group != null && visited.add(group.getCOSObject())) {
            outsideContent(() -> processSoftMask(group));
        } else if (operator.equalsIgnoreCase("scn")
                && !operands.isEmpty()
                && operands.get(operands.size() - 1) instanceof COSName name
                && getResources().getPattern(name) instanceof PDTilingPattern pattern
                && visited.add(pattern.getCOSObject())) {
            Matrix placement = Matrix.concatenate(getInitialMatrix(), pattern.getMatrix());
            inventory.spreadOver(pageBounds);
            outsideContent(() -> processTilingPattern(pattern, null, null, placement));
        }
        if (getGraphicsStackSize() < frame.textClipDepth) {
            frame.textClipDepth = Integer.MAX_VALUE;
        }
        if (List.of().equals(frame.address)) {
            inventory.setOpenStates(getGraphicsStackSize() - 1);
        }
    }

    private void place(@Nullable PDImageXObject image, COSDictionary about) {
        PDGraphicsState state = getGraphicsState();
        Area area = Visibility.imageArea(state);
        boolean covers = !isSeeThrough() && Visibility.paintsOpaquely(state) && PlacedImage.isOpaque(about);
        Rectangle2D bounds = area.getBounds2D().createIntersection(pageBounds);
        boolean unclipped = state.getCurrentClippingPath().contains(Visibility.inset(pageBounds, 0.5));
        inventory.addImage(
                PlacedImage.of(image, about, state.getCurrentTransformationMatrix(), bounds, covers && unclipped),
                covers ? area : null);
    }

    private boolean isSeeThrough() {
        return frame.seeThrough || frame.layers.contains(true) || frame.textClipDepth < Integer.MAX_VALUE;
    }

    @Override
    public void showForm(PDFormXObject form) throws IOException {
        boolean seeThrough = isSeeThrough() || form.getCOSObject().containsKey(COSName.OC);
        within(
                new Frame(frame.operatorAddress(), seeThrough, frame.transparent, frame.knockout),
                () -> super.showForm(form));
    }

    @Override
    public void showTransparencyGroup(PDTransparencyGroup group) throws IOException {
        PDGraphicsState state = getGraphicsState();
        boolean knockout = frame.knockout || group.getGroup().isKnockout();
        within(
                new Frame(
                        frame.operatorAddress(),
                        isSeeThrough()
                                || !Visibility.paintsOpaquely(state)
                                || group.getCOSObject().containsKey(COSName.OC),
                        frame.transparent || (state.getNonStrokeAlphaConstant() == 0 && !frame.knockout),
                        knockout),
                () -> super.showTransparencyGroup(group));
    }

    private void outsideContent(Content content) throws IOException {
        within(new Frame(null, true, false, false), content);
    }

    private void within(Frame inner, Content content) throws IOException {
        Frame outer = frame;
        frame = inner;
        try {
            content.run();
        } finally {
            frame = outer;
        }
    }

    private void showRun(Operator operator, List<COSBase> operands) throws IOException {
        Matrix before = getTextMatrix() == null ? null : getTextMatrix().clone();
        glyphs.clear();
        glyphBounds = null;
        super.processOperator(operator, operands);
        Rectangle2D bounds = glyphBounds;
        if (before == null || bounds == null) {
            return;
        }
        PDGraphicsState state = getGraphicsState();
        boolean hidden = Visibility.paintsNoText(state, frame.knockout)
                || (!state.getTextState().getRenderingMode().isClip()
                        && frame.address != null
                        && (frame.transparent || Visibility.isClippedAway(bounds, state, pageBounds)));
        // The operators ' and " begin a new line first.
        Matrix start = operator.getName().startsWith("T") ? before : getTextLineMatrix();
        boolean clips = state.getTextState().getRenderingMode().isClip();
        if (clips) {
            frame.textClipDepth = Math.min(frame.textClipDepth, getGraphicsStackSize());
        }
        List<Integer> address = clips ? null : frame.operatorAddress();
        inventory.addText(new TextRun(
                address == null ? List.of() : address, List.copyOf(glyphs), bounds, advanceFrom(start), hidden));
    }

    private float advanceFrom(Matrix start) {
        PDTextState text = getGraphicsState().getTextState();
        boolean vertical = text.getFont() != null && text.getFont().isVertical();
        double x = vertical ? start.getShearX() : start.getScaleX();
        double y = vertical ? start.getScaleY() : start.getShearY();
        double moved = ((getTextMatrix().getTranslateX() - start.getTranslateX()) * x
                        + (getTextMatrix().getTranslateY() - start.getTranslateY()) * y)
                / (x * x + y * y);
        double advance = -1000 * moved / (text.getFontSize() * (vertical ? 1 : text.getHorizontalScaling() / 100));
        return Double.isFinite(advance) ? (float) advance : 0;
    }

    @Override
    protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement) throws IOException {
        Rectangle2D bounds = Visibility.glyphBounds(matrix, font, displacement, getGraphicsState());
        glyphBounds = glyphBounds == null ? bounds : glyphBounds.createUnion(bounds);
        if (PageRenderer.hasNoText(font, code) && !Visibility.paintsNoText(getGraphicsState(), false)) {
            inventory.addGlyphWithoutText(bounds);
        }
        super.showGlyph(matrix, font, code, displacement);
    }

    @Override
    protected void processTextPosition(TextPosition glyph) {
        glyphs.add(glyph);
        super.processTextPosition(glyph);
    }
}
