package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.LeftOutLine;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Provenance;
import dev.ductus.document.Region;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.engine.decoding.DecodedLine;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.Draft.PlacedPage;
import dev.ductus.engine.recognition.LineFailures;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.Problem;
import dev.ductus.engine.result.ScanReading;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.order.ReadingOrder;
import dev.ductus.models.classifier.LineClassifier;
import dev.ductus.models.classifier.LineKind;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes a page's result from its decoded writing: corrects the words by the lexicon, places them and orders the lines. */
record PagePlacer(
        int number,
        PageContent content,
        Scan scan,
        SurveyedPage surveyed,
        PageLayout layout,
        LineLabels labels,
        Models models,
        ProblemLog problems) {

    private static final int WHITE = 255;

    PlacedPage place(List<List<DecodedLine>> writing, String language, Provenance provenance) {
        MasterFrame frame = MasterFrame.of(content, scan.image());
        List<List<PlacedLine>> placed = writing.stream()
                .map(region -> placeRegion(region, frame))
                .filter(region -> !region.isEmpty())
                .toList();
        List<Region> regions = ReadingOrder.ofRecognised(
                placed.stream()
                        .map(lines -> new Region(
                                lines.stream().map(PlacedLine::placed).toList()))
                        .toList(),
                layout.body().structureOnPage().in(frame::toScan),
                layout.rotationDegrees() + layout.skewDegrees(),
                models.isRightToLeft() != layout.mirrored());
        boolean onWhitePaper =
                regions.stream().flatMap(region -> region.lines().stream()).anyMatch(Line::printed)
                        && scan.image().histogram().quantile(0.5) == WHITE;
        return new PlacedPage(
                new PageResult(
                        page(regions, leftOut(placed, frame), language, provenance),
                        problems.toList(),
                        new ScanReading(regions, content.figuresOnly(), content.oldOcr(), onWhitePaper)),
                placed.stream().flatMap(List::stream).toList());
    }

    private List<PlacedLine> placeRegion(List<DecodedLine> region, MasterFrame frame) {
        LineFailures failures = problems::lineFailed;
        return DecodedLine.corrected(region, models.lexicon()).stream()
                .flatMap(line -> failures
                        .attempt(
                                line.line().line(),
                                () -> LinePlacer.place(
                                        line, labels.of(line.line()).probability(), surveyed.combs(), frame))
                        .stream())
                .toList();
    }

    /** The lines that have no place in the text. One that was taken for writing and gave no word counts as marks. */
    private List<LeftOutLine> leftOut(List<List<PlacedLine>> placed, MasterFrame frame) {
        Set<SegmentedLine> inText = placed.stream()
                .flatMap(List::stream)
                .map(line -> line.decoded().line().line())
                .collect(Collectors.toSet());
        return labels.all().stream()
                .filter(line -> !inText.contains(line.line()))
                .map(line -> {
                    LineClassifier.Label label = labels.of(line);
                    SegmentedLine found = line.line();
                    return new LeftOutLine(
                            label.kind() == LineKind.WRITING
                                    ? LeftOutLine.Kind.MARKS
                                    : LeftOutLine.Kind.valueOf(label.kind().name()),
                            label.probability(),
                            line.emissions().greedyText(),
                            frame.toPage(Box.around(LineFootprint.of(found).middle())
                                    .grown(found.trace().height() / 2)),
                            frame.toPage(found.trace().baseline().stream()
                                    .map(found.view()::toPage)
                                    .toList()));
                })
                .toList();
    }

    /** A reading that has less text than a PDF's old OCR layer is completed by the layer's lines at other places. */
    private List<Region> withOldOcr(List<Region> regions) {
        ToIntFunction<List<Region>> letters = all -> all.stream()
                .mapToInt(region -> TextNormaliser.searchKey(region.text()).length())
                .sum();
        if (regions.isEmpty()) {
            return content.oldOcr();
        } else if (letters.applyAsInt(regions) >= letters.applyAsInt(content.oldOcr())) {
            return regions;
        }
        List<Box> read = regions.stream()
                .flatMap(region -> region.lines().stream())
                .map(Line::box)
                .toList();
        return Stream.concat(
                        regions.stream(),
                        content.oldOcr().stream()
                                .map(region -> region.lines().stream()
                                        .filter(line -> read.stream().noneMatch(box -> holdsMiddle(box, line.box())))
                                        .toList())
                                .filter(lines -> !lines.isEmpty())
                                .map(Region::new))
                .toList();
    }

    private static boolean holdsMiddle(Box box, Box other) {
        return box.union(new Box(other.x() + other.width() / 2, other.y() + other.height() / 2, 0, 0))
                .equals(box);
    }

    private Page page(List<Region> regions, List<LeftOutLine> leftOut, String language, Provenance provenance) {
        boolean blank = regions.isEmpty();
        return new Page(
                number,
                blank && content.figuresOnly() ? Page.Origin.EMBEDDED : Page.Origin.RECOGNISED,
                content.width(),
                content.height(),
                Math.rint(content.dpi() * 100) / 100,
                blank ? 0 : layout.rotationDegrees(),
                blank ? 0 : layout.skewDegrees(),
                blank ? "" : language,
                ReadingOrder.withEmbeddedText(withOldOcr(regions), content.text()),
                problems.toList().stream().map(Problem::message).toList(),
                blank && (content.figuresOnly() || !content.oldOcr().isEmpty()) ? Provenance.UNKNOWN : provenance,
                leftOut);
    }
}
