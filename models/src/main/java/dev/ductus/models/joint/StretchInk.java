package dev.ductus.models.joint;

import dev.ductus.document.text.TextNormaliser;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.ForcedAlignment;
import dev.ductus.models.decode.WritingTypeScores;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The frames of a stretch as if it were written on one line, and the way back to its lines. A frame is put before each
 * run of words. It is a space or, where a word may be broken, nothing. The hyphen of a broken word is left out, so that
 * the language models see the word whole.
 */
final class StretchInk {
    private static final float IMPOSSIBLE = -60;
    /** The nats that it costs to run a word on into the next line where no hyphen was read. */
    private static final float UNMARKED_BREAK_COST = 4;

    private final Stretch stretch;
    private final List<AlignedLine> lines;
    private final Alphabet alphabet;
    private final List<Emissions> views;

    /**
     * A word, or the part of it that lies in one run.
     *
     * @param word the index of the word in the stretch's text
     * @param run the index of the run in the stretch
     * @param firstFrame counted in the run's line, as is {@code lastFrame}
     */
    record Part(int word, int run, String text, int firstFrame, int lastFrame) {}

    StretchInk(Stretch stretch, IntFunction<AlignedLine> ofPage) {
        this.stretch = stretch;
        lines = stretch.runs().stream().map(run -> ofPage.apply(run.line())).toList();
        alphabet = frames(0, 0).view().alphabet();
        int count = lines.stream().mapToInt(AlignedLine::viewCount).max().orElseThrow();
        views = IntStream.range(0, count).mapToObj(this::joined).toList();
    }

    Stretch stretch() {
        return stretch;
    }

    List<Emissions> views() {
        return views;
    }

    /** The standard reading of a run. */
    List<DecodedWord> words(int run) {
        return lines.get(run).words(stretch.runs().get(run));
    }

    double legibility(int run) {
        return lines.get(run).legibility();
    }

    /** Where the words of a text lie in the lines. The text must fit the first view. */
    List<Part> locate(String text) {
        int[] labels = alphabet.encode(text);
        ForcedAlignment alignment = ForcedAlignment.of(views.get(0), labels).orElseThrow();
        List<Part> parts = new ArrayList<>();
        int index = 0;
        int word = -1;
        for (int run = 0, start = 1; run < lines.size(); run++) {
            AlignedLine.Frames frames = frames(0, run);
            int shift = frames.from() - start;
            int end = frames.to() - shift;
            while (index < labels.length && alignment.firstFrame(index) < end) {
                int first = index;
                while (index < labels.length && alignment.firstFrame(index) < end && !alphabet.isSpace(labels[index])) {
                    index++;
                }
                if (index == first) {
                    word++;
                    index++;
                } else {
                    parts.add(new Part(
                            word,
                            run,
                            alphabet.decode(Arrays.copyOfRange(labels, first, index)),
                            Math.max(start, alignment.firstFrame(first)) + shift,
                            Math.max(start, Math.min(end - 1, alignment.lastFrame(index - 1))) + shift));
                }
            }
            if (isBroken(run) && !parts.isEmpty() && parts.get(parts.size() - 1).run() == run) {
                parts.add(withHyphen(parts.remove(parts.size() - 1)));
            }
            start = end + 1;
        }
        return parts;
    }

    private Part withHyphen(Part part) {
        String text = part.text().endsWith("-") ? part.text() : part.text() + "-";
        return new Part(
                part.word(),
                part.run(),
                text,
                part.firstFrame(),
                lastWord(part.run()).lastFrame());
    }

    private boolean isBroken(int run) {
        return run >= 0
                && run + 1 < lines.size()
                && TextNormaliser.endsBroken(lastWord(run).text());
    }

    private DecodedWord lastWord(int run) {
        return words(run).get(words(run).size() - 1);
    }

    private AlignedLine.Frames frames(int view, int run) {
        return lines.get(run).frames(view, stretch.runs().get(run), isBroken(run));
    }

    private Emissions joined(int view) {
        List<AlignedLine.Frames> runs = IntStream.range(0, lines.size())
                .mapToObj(run -> frames(view, run))
                .toList();
        int count = runs.stream().mapToInt(run -> 1 + run.to() - run.from()).sum();
        FloatBuffer values = FloatBuffer.allocate(count * alphabet.labelCount());
        for (int run = 0; run < runs.size(); run++) {
            float[] joint = new float[alphabet.labelCount()];
            Arrays.fill(joint, IMPOSSIBLE);
            joint[alphabet.encode(" ")[0]] = 0;
            joint[Alphabet.BLANK] = run == 0 ? IMPOSSIBLE : isBroken(run - 1) ? 0 : -UNMARKED_BREAK_COST;
            values.put(joint);
            runs.get(run)
                    .view()
                    .copyTo(values, runs.get(run).from(), runs.get(run).to());
        }
        return new Emissions(alphabet, values.array(), WritingTypeScores.UNKNOWN);
    }
}
