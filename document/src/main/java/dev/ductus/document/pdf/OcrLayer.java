package dev.ductus.document.pdf;

import dev.ductus.document.Line;
import dev.ductus.document.text.TextNormaliser;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.PDContentStream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;

/** Removes the parts of an old OCR layer that new words replace, so that no text is found twice and none is lost. */
final class OcrLayer {
    /** An old glyph counts as replaced within this share of a new line's height above or below that line. */
    private static final double REACH = 0.3;

    private final PDDocument document;
    private final Map<List<Integer>, TextRun> removed = new HashMap<>();
    private final Set<List<Integer>> changedForms = new HashSet<>();

    private OcrLayer(PDDocument document, List<TextRun> runs) {
        this.document = document;
        for (TextRun run : runs) {
            removed.put(run.address(), run);
            IntStream.range(1, run.address().size())
                    .forEach(depth -> changedForms.add(run.address().subList(0, depth)));
        }
    }

    /**
     * Removes each hidden run that lies under the new lines, or that has the same words elsewhere.
     *
     * @param target a page that has resources of its own
     * @param toPixels from the page's user space to the lines' coordinates
     */
    static void remove(
            PDDocument document, PDPage target, List<TextRun> hidden, List<Line> lines, AffineTransform toPixels)
            throws IOException {
        Set<String> newWords = lines.stream()
                .flatMap(line -> line.words().stream())
                .map(word -> TextNormaliser.searchKey(word.text()))
                .collect(Collectors.toSet());
        List<Rectangle2D> places = lines.stream()
                .map(Line::box)
                .map(box -> Visibility.inset(
                        new Rectangle2D.Double(box.x(), box.y(), box.width(), box.height()),
                        -REACH * Math.min(box.width(), box.height())))
                .toList();
        List<TextRun> replaced = hidden.stream()
                .filter(run -> !run.address().isEmpty())
                .filter(run ->
                        liesOn(toPixels.createTransformedShape(run.bounds()).getBounds2D(), places)
                                || repeats(run, newWords))
                .toList();
        if (!replaced.isEmpty()) {
            target.setContents(new OcrLayer(document, replaced).filtered(target, target.getResources(), List.of()));
        }
    }

    /** Whether most points along the middle of a run lie on the places. */
    private static boolean liesOn(Rectangle2D run, List<Rectangle2D> places) {
        boolean level = run.getWidth() >= run.getHeight();
        return DoubleStream.of(0.1, 0.3, 0.5, 0.7, 0.9)
                        .filter(share -> places.stream()
                                .anyMatch(place -> place.contains(
                                        run.getX() + run.getWidth() * (level ? share : 0.5),
                                        run.getY() + run.getHeight() * (level ? 0.5 : share))))
                        .count()
                > 2;
    }

    private static boolean repeats(TextRun run, Set<String> newWords) {
        List<String> words = Stream.of(run.text().split("\\s+"))
                .map(TextNormaliser::searchKey)
                .filter(word -> !word.isEmpty())
                .toList();
        return !words.isEmpty() && newWords.containsAll(words);
    }

    /** A copy of a stream without the removed runs. The stream itself stays, since other pages may draw it too. */
    private PDStream filtered(PDContentStream stream, PDResources resources, List<Integer> address) throws IOException {
        List<Object> kept = new ArrayList<>();
        List<Object> operands = new ArrayList<>();
        int index = 0;
        for (Object token : new PDFStreamParser(stream).parse()) {
            if (!(token instanceof Operator operator)) {
                operands.add(token);
                continue;
            }
            List<Integer> here =
                    Stream.concat(address.stream(), Stream.of(index++)).toList();
            TextRun run = removed.get(here);
            if (run != null) {
                kept.addAll(movementAlone(operator.getName(), operands, run));
            } else {
                if (changedForms.contains(here)
                        && operands.get(0) instanceof COSName name
                        && resources.getXObject(name) instanceof PDFormXObject form) {
                    operands.set(0, resources.add(filteredForm(form, resources, here)));
                }
                kept.addAll(operands);
                kept.add(operator);
            }
            operands.clear();
        }
        PDStream copy = new PDStream(document);
        try (OutputStream out = copy.createOutputStream(COSName.FLATE_DECODE)) {
            new ContentStreamWriter(out).writeTokens(kept);
        }
        return copy;
    }

    private PDFormXObject filteredForm(PDFormXObject form, PDResources outer, List<Integer> address)
            throws IOException {
        PDResources resources = TextLayer.copyOf(Objects.requireNonNullElse(form.getResources(), outer));
        PDStream stream = filtered(form, resources, address);
        form.getCOSObject().forEach((key, value) -> {
            if (!List.of(COSName.LENGTH, COSName.FILTER, COSName.DECODE_PARMS).contains(key)) {
                stream.getCOSObject().setItem(key, value);
            }
        });
        PDFormXObject copy = new PDFormXObject(stream);
        copy.setResources(resources);
        return copy;
    }

    /** Operators that change the text state as a run does, so that visible text after it stays in its place. */
    private static List<Object> movementAlone(String operator, List<Object> operands, TextRun run) {
        List<Object> tokens = new ArrayList<>();
        if (operator.equals("\"")) {
            tokens.addAll(
                    List.of(operands.get(0), Operator.getOperator("Tw"), operands.get(1), Operator.getOperator("Tc")));
        }
        if (!operator.startsWith("T")) {
            tokens.add(Operator.getOperator("T*"));
        }
        tokens.add(new COSArray(List.of(new COSFloat(run.advance()))));
        tokens.add(Operator.getOperator("TJ"));
        return tokens;
    }
}
