package dev.ductus.engine.reading;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Provenance;
import dev.ductus.document.Region;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.engine.reading.Draft.PlacedPage;
import dev.ductus.layout.order.ReadingOrder;
import java.util.List;

/** Makes a page's result from its decoded writing: corrects the words by the lexicon, places them and orders the lines. */
record PagePlacer(
        int number,
        PageContent content,
        Scan scan,
        OrientedPage oriented,
        PageLayout layout,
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
                oriented.body().segmentation().structureOnPage().in(frame::toScan),
                layout.rotationDegrees() + layout.skewDegrees(),
                models.isRightToLeft() != layout.mirrored());
        boolean onWhitePaper =
                regions.stream().flatMap(region -> region.lines().stream()).anyMatch(Line::printed)
                        && scan.image().histogram().quantile(0.5) == WHITE;
        return new PlacedPage(
                new PageResult(
                        page(regions, language, provenance),
                        problems.toList(),
                        new ScanReading(regions, content.figuresOnly(), content.oldOcr(), onWhitePaper)),
                placed.stream().flatMap(List::stream).toList());
    }

    private List<PlacedLine> placeRegion(List<DecodedLine> region, MasterFrame frame) {
        LineFailures failures = problems::lineFailed;
        return DecodedLine.corrected(region, models.lexicon()).stream()
                .flatMap(line -> failures.attempt(line.line().line(), () -> LinePlacer.place(line, frame)).stream())
                .toList();
    }

    private Page page(List<Region> regions, String language, Provenance provenance) {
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
                ReadingOrder.withEmbeddedText(blank ? content.oldOcr() : regions, content.text()),
                problems.toList().stream().map(Problem::message).toList(),
                blank && (content.figuresOnly() || !content.oldOcr().isEmpty()) ? Provenance.UNKNOWN : provenance);
    }
}
