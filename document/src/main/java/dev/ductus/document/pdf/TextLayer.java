package dev.ductus.document.pdf;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.Word;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** Lays recognised words invisibly over their ink, on the pages of one PDF. */
final class TextLayer {
    private final PDDocument pdf;
    private final GlyphlessFont font = new GlyphlessFont();
    private final List<Object> tokens = new ArrayList<>();
    private boolean used;

    TextLayer(PDDocument pdf) {
        this.pdf = pdf;
    }

    /** A copy of some resources, to which fonts and forms can be added without changing other pages. */
    static PDResources copyOf(@Nullable PDResources resources) {
        COSDictionary copy = resources == null ? new COSDictionary() : new COSDictionary(resources.getCOSObject());
        for (COSName kind : List.of(COSName.FONT, COSName.XOBJECT)) {
            COSDictionary named = copy.getCOSDictionary(kind);
            copy.setItem(kind, named == null ? new COSDictionary() : new COSDictionary(named));
        }
        return new PDResources(copy);
    }

    /**
     * Adds regions of a result's page after the target's content.
     *
     * @param openStates the graphics states that the target's content leaves saved
     */
    void add(PDPage target, Page page, List<Region> regions, int openStates) throws IOException {
        used = true;
        target.setResources(copyOf(target.getResources()));
        COSDictionary fonts = target.getResources().getCOSObject().getCOSDictionary(COSName.FONT);
        COSName name = Stream.iterate(1, n -> n + 1)
                .map(n -> COSName.getPDFName("Ductus" + n))
                .filter(free -> !fonts.containsKey(free))
                .findFirst()
                .orElseThrow();
        fonts.setItem(name, font.dictionary());
        AffineTransform fromPixels = new PageFrame(target).fromPixels(page.width(), page.height());
        OptionalInt firstTag = StructureTree.addParagraphs(pdf, target, regions.size(), page.language());

        tokens.clear();
        IntStream.rangeClosed(0, openStates).forEach(state -> write("Q"));
        write("q");
        for (int i = 0; i < regions.size(); i++) {
            if (firstTag.isPresent()) {
                COSDictionary properties = new COSDictionary();
                properties.setInt(COSName.MCID, firstTag.getAsInt() + i);
                write("BDC", COSName.P, properties);
            }
            write("BT");
            write("Tr", COSInteger.get(RenderingMode.NEITHER.intValue()));
            write("Tf", name, COSInteger.ONE);
            regions.get(i).lines().forEach(line -> addLine(fromPixels, line));
            write("ET");
            firstTag.ifPresent(any -> write("EMC"));
        }
        write("Q");
        List<PDStream> contents = new ArrayList<>(List.of(stream(List.of(Operator.getOperator("q")))));
        target.getContentStreams().forEachRemaining(contents::add);
        contents.add(stream(tokens));
        target.setContents(contents);
    }

    /** Embeds the font, and returns whether any page got words. */
    boolean finish() throws IOException {
        if (used) {
            font.embedIn(pdf);
        }
        return used;
    }

    /** All words of a line get one size and one level baseline where they can, or viewers would see several lines. */
    private void addLine(AffineTransform fromPixels, Line line) {
        int quarters = (int) Math.round(line.angleDegrees() / 90);
        AffineTransform upright = AffineTransform.getQuadrantRotateInstance(-quarters);
        Function<Word, Rectangle2D> boxOf = word -> upright.createTransformedShape(new Rectangle2D.Double(
                        word.box().x(),
                        word.box().y(),
                        word.box().width(),
                        word.box().height()))
                .getBounds2D();
        List<Word> words = VisualOrder.hasRightToLeft(line.text())
                ? line.words().stream()
                        .sorted(Comparator.comparingDouble(
                                word -> boxOf.apply(word).getX()))
                        .toList()
                : line.words();
        List<Rectangle2D> boxes = words.stream().map(boxOf).toList();
        double size =
                boxes.stream().mapToDouble(Rectangle2D::getHeight).sorted().toArray()[boxes.size() / 2];
        double middle =
                boxes.stream().mapToDouble(Rectangle2D::getCenterY).average().orElseThrow();
        for (int i = 0; i < boxes.size(); i++) {
            Rectangle2D box = boxes.get(i);
            String text = fromTheLeft(words.get(i).text());
            // Room for a space, without which viewers run the words of a tight hand together.
            double room = i + 1 < boxes.size() ? boxes.get(i + 1).getX() - box.getX() - 0.2 * size : box.getWidth();
            double width = Math.max(0.6 * box.getWidth(), Math.min(box.getWidth(), room));
            double centre = Math.max(
                    box.getCenterY() - 0.4 * box.getHeight(),
                    Math.min(box.getCenterY() + 0.4 * box.getHeight(), middle));
            AffineTransform matrix = new AffineTransform(fromPixels);
            matrix.quadrantRotate(quarters);
            matrix.translate(box.getX(), centre + 0.3 * size);
            matrix.scale(
                    Math.max(1, width) / (GlyphlessFont.ADVANCE * text.codePointCount(0, text.length())),
                    -Math.max(1, size));
            write("Tm", new Matrix(matrix).toCOSArray().toList().toArray(COSBase[]::new));
            write("Tj", font.encode(text + " "));
        }
    }

    private static String fromTheLeft(String word) {
        return VisualOrder.hasRightToLeft(word)
                ? String.join(
                        "",
                        VisualOrder.reordered(
                                word.codePoints().mapToObj(Character::toString).toList(), Function.identity()))
                : word;
    }

    private void write(String operator, COSBase... operands) {
        tokens.addAll(List.of(operands));
        tokens.add(Operator.getOperator(operator));
    }

    private PDStream stream(List<Object> content) throws IOException {
        PDStream stream = new PDStream(pdf);
        try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
            // The stream before this one may end with no white space.
            out.write('\n');
            new ContentStreamWriter(out).writeTokens(content);
        }
        return stream;
    }
}
