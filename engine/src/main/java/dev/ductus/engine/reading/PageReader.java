package dev.ductus.engine.reading;

import dev.ductus.document.Box;
import dev.ductus.document.Line;
import dev.ductus.document.Page;
import dev.ductus.document.Point;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.Deadline;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.Scan;
import dev.ductus.layout.LineTrace;
import dev.ductus.layout.Polarity;
import dev.ductus.layout.ReadingOrder;
import dev.ductus.layout.Sighting;
import dev.ductus.layout.View;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads one page: decides which way up it is, finds its lines, and decodes them. */
public final class PageReader {
    /** How much better a turned view must read than the page as displayed. */
    private static final double UPRIGHT_BIAS = 1.3;

    private static final double LEAST_NOTE_LEGIBILITY = 0.65;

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
        GreyImage image = positive(scan.image());
        Attempt main = orient(image);
        List<List<CutLine>> cut = withNotes(image, main);
        List<CutLine> readable = Noise.withoutShowThrough(
                recognise(cut.stream().flatMap(List::stream).toList()));
        Models.Language language = language(readable);
        List<Region> regions = new ArrayList<>(decode(cut, new HashSet<>(readable), language.prior()));
        boolean blank = regions.isEmpty();
        regions.addAll(content.text());
        double skew = blank
                ? 0
                : Math.round(10
                                * Math.toDegrees(
                                        ReadingOrder.skew(main.sighting().pieces())))
                        / 10.0;
        return new Page(
                number,
                Page.Origin.RECOGNISED,
                image.width(),
                image.height(),
                Math.rint(scan.dpi() * 100) / 100,
                blank ? 0 : main.view().rotationDegrees(),
                skew,
                blank ? "" : language.code(),
                regions,
                problems);
    }

    /** The page's lines in reading order. */
    public List<CutLine> findLines(GreyImage scan) throws IOException {
        GreyImage image = positive(scan);
        return withNotes(image, orient(image)).stream().flatMap(List::stream).toList();
    }

    /** The pieces that the finder sees on an upright page. */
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

    private GreyImage positive(GreyImage image) {
        return options.anyOrientation() && Polarity.isNegative(image) ? image.inverted() : image;
    }

    private Attempt orient(GreyImage image) throws IOException {
        Attempt upright = attempt(new View(image, 0), models.finder()::find);
        if (!options.anyOrientation()) {
            return upright;
        }
        List<Attempt> turned = new ArrayList<>();
        if (upright.sighting().sidewaysLength() > 0.6 * upright.sighting().uprightLength()) {
            Attempt quarter = attempt(new View(image, 90), models.finder()::find);
            turned.add(quarter);
            turned.add(attemptLike(quarter, new View(image, 270)));
        }
        if (upright.mayBeUpsideDown()) {
            turned.add(attemptLike(upright, new View(image, 180)));
        }
        return turned.stream()
                .max(Comparator.comparingDouble(Attempt::merit))
                .filter(best -> best.merit() > UPRIGHT_BIAS * upright.merit())
                .orElse(upright);
    }

    /** The page's regions, and after them the notes that run up or down its margins. */
    private List<List<CutLine>> withNotes(GreyImage image, Attempt main) throws IOException {
        List<List<CutLine>> regions = new ArrayList<>(main.regions());
        for (Box area : options.anyOrientation() ? main.sighting().sideways() : List.<Box>of()) {
            Box onPage = main.view().boxOnPage(area.corners());
            Attempt down = attemptLike(main, new View(image, onPage, main.view().rotationDegrees() + 90));
            Attempt up = attemptLike(main, new View(image, onPage, main.view().rotationDegrees() + 270));
            Attempt note = up.merit() >= down.merit() ? up : down;
            if (note.legibility() > LEAST_NOTE_LEGIBILITY) {
                regions.addAll(note.regions());
            }
        }
        return regions;
    }

    private Attempt attemptLike(Attempt other, View view) throws IOException {
        return attempt(
                view, image -> models.finder().findAt(image, other.sighting().scale()));
    }

    private Attempt attempt(View view, Function<GreyImage, Sighting> finder) throws IOException {
        deadline.check();
        Sighting sighting = finder.apply(view.image());
        if (sighting.pieces().size() > options.maxLines()) {
            throw new IOException(
                    sighting.pieces().size() + " lines is above the limit of " + options.maxLines() + " (max-lines)");
        }
        return new Attempt(view, sighting, models);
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
