package dev.ductus.engine.reading;

import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.Deadline;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.document.text.Direction;
import dev.ductus.layout.LineTrace;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads one page: recognises and decodes its lines, and leaves out what is not writing. */
public final class PageReader {
    /** Of a page, for a device that takes batches. The time limit is looked at between them. */
    private static final int LINES_AT_ONCE = 128;

    private final Models models;
    private final ReadingOptions options;
    private final Deadline deadline;
    private final Set<String> problems = new LinkedHashSet<>();

    public PageReader(Models models, ReadingOptions options, Deadline deadline) {
        this.models = models;
        this.options = options;
        this.deadline = deadline;
    }

    public Page read(int number, PageContent content) throws IOException {
        return read(number, content, line -> {});
    }

    /** Also shows each line that the page keeps to an observer, while its picture is at hand. */
    public Page read(int number, PageContent content, Consumer<KeptLine> observer) throws IOException {
        Scan scan = content.scan();
        if (scan == null) {
            return new Page(
                    number,
                    Page.Origin.EMBEDDED,
                    content.width(),
                    content.height(),
                    content.dpi(),
                    0,
                    0,
                    "",
                    content.text(),
                    List.of());
        }
        problems.addAll(scan.problems());
        LineSearch.Found found =
                Stage.LAYOUT.timed(() -> new LineSearch(models, options, deadline).search(scan.image()));
        List<CutLine> written = Noise.withoutShowThrough(recognise(found.lines()));
        List<CutLine> readable = ForeignScript.without(written);
        if (readable.size() < written.size()) {
            problems.add(ForeignScript.PROBLEM);
        }
        LanguageChoice.Language language = Stage.DECODING.timed(() -> language(readable));
        List<Region> regions =
                new ArrayList<>(decode(found.regions(), new HashSet<>(readable), transcriber(language), observer));
        boolean blank = regions.isEmpty();
        regions.addAll(content.text());
        return new Page(
                number,
                Page.Origin.RECOGNISED,
                content.width(),
                content.height(),
                Math.rint(scan.dpi() * 100) / 100,
                blank ? 0 : found.rotationDegrees(),
                blank ? 0 : found.skewDegrees(),
                blank ? "" : language.code(),
                regions,
                List.copyOf(problems));
    }

    /** The page's lines in reading order. */
    public List<CutLine> findLines(GreyImage scan) throws IOException {
        return new LineSearch(models, options, deadline).search(scan).lines();
    }

    /** The lines of a page that is known to be upright. */
    public List<LineTrace> findUpright(GreyImage image) {
        return models.arrange(models.finder().find(image).pieces()).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The text of each of a page's lines, with none left out as noise. */
    public List<String> readLines(List<CutLine> lines) {
        Transcriber transcriber = transcriber(language(lines));
        List<String> texts = new ArrayList<>();
        for (CutLine line : lines) {
            String before = texts.isEmpty() ? "" : texts.get(texts.size() - 1);
            DecodedLine draft = transcriber.draft(line, before, lines.subList(texts.size() + 1, lines.size()));
            texts.add(logical(transcriber.finish(draft, before).text()));
        }
        return texts;
    }

    /** The text of each picture of a word. The lines that they are from settle the language. */
    public List<String> readWords(List<float[]> pictures, List<CutLine> lines) {
        return pictures.stream()
                .map(transcriber(language(lines))::alone)
                .map(this::logical)
                .toList();
    }

    private String logical(String text) {
        return models.isRightToLeft() ? Direction.reordered(text) : text;
    }

    /** The lines that the recogniser got through, without failing and in time. */
    private List<CutLine> recognise(List<CutLine> lines) {
        List<CutLine> done = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            CutLine line = lines.get(i);
            try {
                deadline.check();
            } catch (Deadline.PassedException e) {
                problems.add(e.getMessage() + ", after " + done.size() + " of " + lines.size() + " lines");
                break;
            }
            if (i % LINES_AT_ONCE == 0) {
                CutLine.readTogether(lines.subList(i, Math.min(lines.size(), i + LINES_AT_ONCE)), models);
            }
            guarded(line, line::emissions).ifPresent(emissions -> done.add(line));
        }
        return done;
    }

    private LanguageChoice.Language language(List<CutLine> lines) {
        return models.languages()
                .of(options.language(), lines.stream().map(CutLine::emissions).toList());
    }

    private Transcriber transcriber(LanguageChoice.Language language) {
        return new Transcriber(models, language.prior(), options.unit());
    }

    private List<Region> decode(
            List<List<CutLine>> cut, Set<CutLine> readable, Transcriber transcriber, Consumer<KeptLine> observer) {
        List<List<KeptLine>> kept = cut.stream()
                .map(region ->
                        decodeRegion(region.stream().filter(readable::contains).toList(), transcriber))
                .filter(region -> !region.isEmpty())
                .toList();
        List<Region> regions = kept.stream()
                .map(region -> new Region(region.stream().map(KeptLine::placed).toList()))
                .toList();
        if (Noise.isPage(regions)) {
            return List.of();
        }
        kept.forEach(region -> region.forEach(observer));
        return regions;
    }

    private List<KeptLine> decodeRegion(List<CutLine> lines, Transcriber transcriber) {
        List<KeptLine> kept = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            CutLine line = lines.get(i);
            List<CutLine> next = lines.subList(i + 1, lines.size());
            String before =
                    kept.isEmpty() ? "" : kept.get(kept.size() - 1).placed().text();
            guarded(line, () -> Stage.DECODING.timed(() -> transcriber.draft(line, before, next)))
                    .filter(draft -> !Noise.isLine(draft.words(), line.emissions()))
                    .flatMap(draft -> guarded(line, () -> finish(transcriber, draft, before)))
                    .filter(decoded -> !decoded.words().isEmpty())
                    .flatMap(decoded -> guarded(line, () -> new KeptLine(decoded, Stage.BOXES.timed(decoded::place))))
                    .ifPresent(kept::add);
        }
        return kept;
    }

    /** Once time is up, a line keeps its first reading. */
    private DecodedLine finish(Transcriber transcriber, DecodedLine draft, String before) {
        try {
            if (transcriber.readsAgain(draft.line())) {
                deadline.check();
            }
        } catch (Deadline.PassedException e) {
            problems.add(e.getMessage() + ", so some lines have the line model's first reading");
            return draft;
        }
        return Stage.RECOGNITION.timed(() -> transcriber.finish(draft, before));
    }

    /** A line that fails costs that line. */
    private <T> Optional<T> guarded(CutLine line, Supplier<T> work) {
        try {
            return Optional.of(work.get());
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            Point start = line.view().toPage(line.trace().start());
            problems.add("the line at " + Math.round(start.x()) + ", " + Math.round(start.y()) + " was not read: "
                    + UnreadableException.describe(e));
            return Optional.empty();
        }
    }
}
