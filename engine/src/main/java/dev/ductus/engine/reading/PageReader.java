package dev.ductus.engine.reading;

import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.Deadline;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.document.text.Texts;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.ReadingOrder;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads one page: recognises and decodes its lines, and leaves out what is not writing. */
public final class PageReader {
    /** The problem of a page whose lines in another script were left out. */
    public static final String FOREIGN_SCRIPT = "the page has writing in a script that the model cannot read";

    /** A hard Latin hand may have a line that looks foreign, but not this share of its length. */
    private static final double LEAST_FOREIGN_SHARE = 0.3;

    /** In frames, of which a character has nearly three. A few marks on a picture or a blank page are no script. */
    private static final int LEAST_FOREIGN_LENGTH = 90;

    private final Models models;
    private final ReadingOptions options;
    private final Deadline deadline;
    private final List<String> problems = new ArrayList<>();

    public PageReader(Models models, ReadingOptions options, Deadline deadline) {
        this.models = models;
        this.options = options;
        this.deadline = deadline;
    }

    public Page read(int number, PageContent content) throws IOException {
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
        LineSearch.Found found = new LineSearch(models, options, deadline).search(scan.image());
        List<CutLine> readable = withoutForeign(Noise.withoutShowThrough(recognise(found.lines())));
        Models.Language language = language(readable);
        List<Region> regions = new ArrayList<>(decode(found.regions(), new HashSet<>(readable), language.prior()));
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
                problems);
    }

    /** The page's lines in reading order. */
    public List<CutLine> findLines(GreyImage scan) throws IOException {
        return new LineSearch(models, options, deadline).search(scan).lines();
    }

    /** The lines of a page that is known to be upright. */
    public List<LineTrace> findUpright(GreyImage image) {
        return ReadingOrder.arrange(models.finder().find(image).pieces()).stream()
                .flatMap(List::stream)
                .toList();
    }

    /** The text of each of a page's lines, with none left out as noise. */
    public List<String> readLines(List<CutLine> lines) {
        TextPrior prior = language(lines).prior();
        List<String> texts = new ArrayList<>();
        for (CutLine line : lines) {
            String before = texts.isEmpty() ? "" : texts.get(texts.size() - 1);
            texts.add(LineDecoder.decode(line.emissions(), prior, before).stream()
                    .map(DecodedWord::text)
                    .collect(Collectors.joining(" ")));
        }
        return texts;
    }

    /** The lines that the recogniser got through, without failing and in time. */
    private List<CutLine> recognise(List<CutLine> lines) {
        List<CutLine> done = new ArrayList<>();
        for (CutLine line : lines) {
            try {
                deadline.check();
            } catch (Deadline.PassedException e) {
                problems.add(e.getMessage() + ", after " + done.size() + " of " + lines.size() + " lines");
                break;
            }
            guarded(line, line::emissions).ifPresent(emissions -> done.add(line));
        }
        return done;
    }

    /** Read as Latin, another script gives nonsense, which the language model then turns into words. */
    private List<CutLine> withoutForeign(List<CutLine> lines) {
        Map<Boolean, List<CutLine>> byScript = lines.stream()
                .collect(Collectors.partitioningBy(
                        line -> line.emissions().writing().isForeign()));
        int foreign = frames(byScript.getOrDefault(true, List.of()));
        if (foreign < Math.max(LEAST_FOREIGN_LENGTH, LEAST_FOREIGN_SHARE * frames(lines))) {
            return lines;
        }
        problems.add(FOREIGN_SCRIPT);
        return byScript.getOrDefault(false, List.of());
    }

    /** A foreign line often reads as very few characters. One that reads as none may be a row of dots. */
    private static int frames(List<CutLine> lines) {
        return lines.stream()
                .filter(line -> !Texts.searchKey(line.emissions().greedyText()).isEmpty())
                .mapToInt(line -> line.emissions().frames())
                .sum();
    }

    private Models.Language language(List<CutLine> lines) {
        return models.language(
                options.language(), lines.stream().map(CutLine::emissions).toList());
    }

    private List<Region> decode(List<List<CutLine>> cut, Set<CutLine> readable, TextPrior prior) {
        List<List<Line>> regions = new ArrayList<>();
        for (List<CutLine> region : cut) {
            List<Line> lines = new ArrayList<>();
            for (CutLine line : region.stream().filter(readable::contains).toList()) {
                String before =
                        lines.isEmpty() ? "" : lines.get(lines.size() - 1).text();
                guarded(line, () -> LineDecoder.decode(line.emissions(), prior, before))
                        .filter(words -> !Noise.isLine(words, line.emissions()))
                        .flatMap(words -> guarded(line, () -> line.place(words)))
                        .ifPresent(lines::add);
            }
            regions.add(lines);
        }
        List<Region> found = regions.stream()
                .filter(lines -> !lines.isEmpty())
                .map(Region::new)
                .toList();
        return Noise.isPage(found) ? List.of() : found;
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
