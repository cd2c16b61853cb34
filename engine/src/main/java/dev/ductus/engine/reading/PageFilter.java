package dev.ductus.engine.reading;

import dev.ductus.document.image.GreyImage;
import dev.ductus.document.text.TextNormaliser;
import dev.ductus.layout.detect.InkAreas;
import java.util.List;
import java.util.Optional;

/** The filter stage's judgement of a whole page: which of its decoded lines are believed, and what is reported as unread. */
final class PageFilter {
    /** A page on which this share of the lines' length was dropped is mostly not writing that the model reads. */
    private static final double MOSTLY = 0.5;
    /** Fewer dropped frames than this, about two lines, are an ornament or a stain. */
    private static final int MIN_FRAMES = 200;
    /** Mirrored writing with less contrast than this, in grey levels, is certainly show-through. */
    private static final int CERTAINLY_SHOW_THROUGH = 48;
    /** The share of foreign lines from which an illegible page is said to be in another script. */
    private static final double SOME_FOREIGN = 0.15;
    /** Hard Kurrent has a legibility of 0.64 or more over a page, and Arabic handwriting 0.48 or less. */
    private static final double ILLEGIBLE = 0.52;

    private static final double SURE = 0.9;
    private static final double LONE_WORD_CONFIDENCE = 0.5;

    private final GreyImage page;
    private final List<RecognisedLine> all;
    private final List<RecognisedLine> front;

    /**
     * Creates the filter for a page.
     *
     * @param all the page's lines
     * @param front those that are not show-through
     */
    PageFilter(GreyImage page, List<RecognisedLine> all, List<RecognisedLine> front) {
        this.page = page;
        this.all = all;
        this.front = front;
    }

    /** The regions that are writing. Where most lines were noise or foreign, only the sure words of plainly legible lines are. */
    List<List<DecodedLine>> writing(List<List<DecodedLine>> decoded) {
        List<List<DecodedLine>> believed = isMostlyUnread(decoded)
                ? decoded.stream().map(PageFilter::sureWords).toList()
                : decoded;
        return NoiseFilter.isBlankPage(believed) && !isLoneWord(believed) ? List.of() : believed;
    }

    /** What to report of a page that gave this writing, if ink was left unread. */
    Optional<Problem> problem(List<List<DecodedLine>> writing) {
        boolean empty = writing.stream().allMatch(List::isEmpty);
        int foreign = NoiseFilter.frames(ForeignScriptFilter.foreignLines(front));
        if (isMostlyUnread(writing) && hasInk(unreadInk(writing))) {
            return Optional.of(
                    foreign > SOME_FOREIGN * NoiseFilter.frames(front)
                            ? ForeignScriptFilter.problem(front)
                            : new Problem(
                                    Problem.Kind.ILLEGIBLE,
                                    "most of what looks like writing on the page is not legible, and was left out"));
        } else if (empty && 2 * NoiseFilter.frames(front) < NoiseFilter.frames(all)) {
            return Optional.of(new Problem(
                            Problem.Kind.ILLEGIBLE,
                            "the page has only faint mirrored writing, which was taken for show-through"))
                    .filter(any -> all.stream()
                                    .mapToInt(line -> line.strip().contrast())
                                    .average()
                                    .orElse(0)
                            > CERTAINLY_SHOW_THROUGH);
        }
        return Optional.of(new Problem(Problem.Kind.ILLEGIBLE, "the page has ink, but no writing was found on it"))
                .filter(any -> empty && hasInk(unreadInk(writing)));
    }

    private static List<DecodedLine> sureWords(List<DecodedLine> region) {
        return region.stream()
                .filter(line -> NoiseFilter.isPlainlyWriting(line.line().emissions()))
                .map(line -> new DecodedLine(
                        line.line(),
                        line.spec(),
                        line.strip(),
                        line.words().stream()
                                .filter(word -> word.confidence() >= SURE
                                        && TextNormaliser.searchKey(word.text()).length() > 1)
                                .toList()))
                .filter(line -> !TextNormaliser.searchKey(line.text()).isEmpty())
                .toList();
    }

    boolean isMostlyUnread(List<List<DecodedLine>> regions) {
        int total = NoiseFilter.frames(front);
        int read = NoiseFilter.frames(regions.stream()
                .flatMap(List::stream)
                .map(DecodedLine::line)
                .filter(line -> line.emissions().legibility() > ILLEGIBLE)
                .toList());
        return total - read > Math.max(MIN_FRAMES, MOSTLY * total);
    }

    /** Whether the page's only ink is one clear word of a character or two, such as a folio number. */
    private boolean isLoneWord(List<List<DecodedLine>> regions) {
        List<DecodedLine> lines = regions.stream().flatMap(List::stream).toList();
        if (lines.size() != 1
                || lines.get(0).words().stream().anyMatch(word -> word.confidence() < LONE_WORD_CONFIDENCE)
                || lines.get(0).strip().contrast() <= CERTAINLY_SHOW_THROUGH) {
            return false;
        }
        return !hasInk(unreadInk(regions));
    }

    private InkAreas unreadInk(List<List<DecodedLine>> regions) {
        InkAreas ink = new InkAreas(page);
        regions.stream()
                .flatMap(List::stream)
                .map(line -> LineFootprint.of(line.line().line()))
                .forEach(place -> place.middle().forEach(point -> ink.exclude(point, place.height())));
        return ink;
    }

    /** Whether there are strokes that are larger than specks of dust. */
    private boolean hasInk(InkAreas ink) {
        double side = Math.sqrt((double) page.width() * page.height());
        return ink.find(side / 100).stream().anyMatch(area -> area.inked() > Math.pow(side / 40, 2));
    }
}
