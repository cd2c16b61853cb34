package dev.ductus.learning.adaptation;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import dev.ductus.document.text.TextDirection;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.decoding.DecodedLine;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.reading.PageReader;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.Problem;
import dev.ductus.engine.segmentation.SegmentedLine;
import dev.ductus.layout.strip.Strip;
import dev.ductus.learning.training.TranscriptAligner;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.recogniser.StripGeometry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads a page of the collection, and keeps its handwritten lines with their first labels. Safe for several threads. */
record PageSampler(Models models, Settings settings, boolean withMasters) {
    /** A transcript that matches fewer of a page's lines than this is of another page, or is poor OCR. */
    private static final double MIN_ALIGNED = 0.3;

    /** About as many characters as a line has. A transcript may be of a few lines only. */
    private static final double CHARACTERS_A_LINE = 40;

    private static final float QUICK_PNG = 0.85f;

    /** Reads a page. {@code problems} hears why a page or its transcript is of no use. */
    SamplePage read(PageChoice choice, Consumer<String> problems) {
        String name = choice.file() + ", page " + choice.number();
        List<DecodedLine> lines = new ArrayList<>();
        PageResult result;
        try (PageSource source = PageSources.open(choice.file(), new Configuration(settings).inputOptions())) {
            Deadline deadline =
                    new Deadline(Duration.ofSeconds(Long.parseLong(settings.get(Setting.MAX_PAGE_SECONDS))));
            result = new PageReader(models, new Configuration(settings).readingOptions(), deadline)
                    .read(
                            choice.number(),
                            source.content(choice.number(), deadline),
                            line -> lines.add(line.decoded()));
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            problems.accept(name + ": "
                    + (e instanceof UnreadableException unreadable
                            ? unreadable.reason()
                            : UnreadableException.describe(e)));
            return new SamplePage(name, SamplePage.Content.NOTHING, "none", List.of());
        }
        List<DecodedLine> written = lines.stream()
                .filter(line -> !line.line().emissions().writing().isPrint())
                .toList();
        SamplePage.Content content = result.has(Problem.Kind.FOREIGN_SCRIPT)
                ? SamplePage.Content.OTHER_SCRIPT
                : lines.isEmpty()
                        ? result.page().regions().isEmpty() ? SamplePage.Content.NOTHING : SamplePage.Content.PRINT
                        : 5 * written.size() < lines.size() ? SamplePage.Content.PRINT : SamplePage.Content.HANDWRITING;
        String named = result.page().language().isEmpty()
                ? settings.get(Setting.LANG)
                : result.page().language();
        String language = models.prior(named).hasLanguage() ? named : "none";
        if (content != SamplePage.Content.HANDWRITING) {
            return new SamplePage(name, content, language, List.of());
        }
        List<Label> labels = labels(written, choice.transcript(), problem -> problems.accept(name + ": " + problem));
        return new SamplePage(
                name,
                content,
                language,
                IntStream.range(0, written.size())
                        .mapToObj(i -> sample(written.get(i), labels.get(i)))
                        .toList());
    }

    private List<Label> labels(List<DecodedLine> lines, String transcript, Consumer<String> problems) {
        List<Label> read = lines.stream().map(line -> Label.of(line.words())).toList();
        if (transcript.isBlank()) {
            return read;
        }
        Alphabet alphabet = models.lineModel().spec().alphabet();
        List<String> texts = new TranscriptAligner(transcript, alphabet)
                        .align(
                                read.stream().map(label -> turned(label.text())).toList(),
                                lines.stream()
                                        .map(line -> line.line().emissions())
                                        .toList())
                        .stream()
                        .map(outcome -> turned(outcome.label()))
                        .toList();
        List<Integer> aligned = IntStream.range(0, texts.size())
                .filter(i -> !texts.get(i).isEmpty())
                .boxed()
                .toList();
        if (aligned.size() < MIN_ALIGNED * Math.min(lines.size(), transcript.length() / CHARACTERS_A_LINE + 1.0)) {
            problems.accept("its transcript matches only " + aligned.size() + " of " + lines.size()
                    + " lines, and is not used");
            return read;
        } else if (aligned.stream()
                .allMatch(i -> texts.get(i).equals(read.get(i).text()))) {
            // This is a result of Ductus that nobody has corrected.
            return read;
        }
        return IntStream.range(0, texts.size())
                .mapToObj(i -> !texts.get(i).isEmpty() && alphabet.spells(texts.get(i))
                        ? Label.transcribed(texts.get(i))
                        : read.get(i))
                .toList();
    }

    /** Converts between a strip's order and the logical one. */
    private String turned(String text) {
        return models.isRightToLeft() ? TextDirection.reordered(text) : text;
    }

    private SampleLine sample(DecodedLine line, Label label) {
        SegmentedLine place = line.line().line();
        try {
            return new SampleLine(
                    SampleLine.packed(line.strip().ink()),
                    withMasters
                            ? new Strip(
                                            place.view().image(),
                                            place.trace(),
                                            StripGeometry.TRAINING.running(models.isRightToLeft()))
                                    .toImage()
                                    .encode("png", QUICK_PNG)
                            : new byte[0],
                    label);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
