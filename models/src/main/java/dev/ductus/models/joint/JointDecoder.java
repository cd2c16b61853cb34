package dev.ductus.models.joint;

import dev.ductus.document.common.Deadline;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.Confidence;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.pretrained.Context;
import dev.ductus.models.pretrained.ContextTree;
import dev.ductus.models.pretrained.PretrainedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Reads the doubtful stretches of a page again, with a pretrained language model. Any number of threads may share one.
 *
 * <p>A step of the model is bound by memory, so it should take many tokens. A page is therefore cut into passages, and a
 * passage into lanes whose searches share their steps. A lane begins in the context of the standard reading before it.
 * No step holds tokens of two pages, so a page's text depends on nothing else that is being read.
 */
public final class JointDecoder {
    private static final String PROMPT = "Transcript of a handwritten page:\n\n...";
    /** Bounds the key-value cache, and with it the time and memory of a step. */
    private static final int PASSAGE_CHARACTERS = 900;
    /** Lanes of 250 characters take far more steps, and read no better. */
    private static final int LANE_CHARACTERS = 80;

    private final PretrainedModel model;
    private final Function<String, int[]> encoder;
    private final Vocabulary vocabulary;

    /** The alphabet must have a space. */
    public JointDecoder(PretrainedModel model, Alphabet alphabet) {
        this.model = model;
        encoder = model.tokenizer()::encode;
        vocabulary = new Vocabulary(alphabet, model.tokenizer().texts(), encoder);
    }

    /** The words of each line. The lines are in reading order, and {@code prior} has the language's character model. */
    public List<List<DecodedWord>> decode(
            List<ReadLine> lines, TextPrior prior, Confidence regression, Deadline deadline) {
        Map<Run, List<DecodedWord>> replaced =
                new TreeMap<>(Comparator.comparingInt(Run::from).reversed().thenComparingInt(Run::line));
        TextScore scoring = TextScore.with(prior);
        String before = "";
        for (List<Stretch> passage : parts(Stretch.of(lines), Function.identity(), PASSAGE_CHARACTERS)) {
            try (ContextTree tree = model.begin(deadline)) {
                Preceding start = new Preceding("", tree.root().after(encoder.apply(PROMPT)), encoder).with(before);
                List<Lane.Found> found = search(inks(passage, lines, deadline), start, scoring);
                Lane.Found last = found.get(found.size() - 1);
                before = last.preceding().text() + last.text();
                replaced.putAll(words(found, prior, scoring, regression));
            }
        }
        List<List<DecodedWord>> words = new ArrayList<>();
        lines.forEach(line -> words.add(new ArrayList<>(line.words())));
        // A line's last run comes first, so the indices of the others stay true.
        replaced.forEach((run, found) -> {
            words.get(run.line()).subList(run.from(), run.to()).clear();
            words.get(run.line()).addAll(run.from(), found);
        });
        return words;
    }

    private static List<StretchInk> inks(List<Stretch> passage, List<ReadLine> lines, Deadline deadline) {
        Map<Integer, AlignedLine> aligned = new HashMap<>();
        return passage.stream()
                .map(stretch -> new StretchInk(
                        stretch,
                        line -> aligned.computeIfAbsent(line, unseen -> {
                            deadline.check();
                            return new AlignedLine(lines.get(line));
                        })))
                .toList();
    }

    private List<Lane.Found> search(List<StretchInk> passage, Preceding start, TextScore scoring) {
        List<Lane> lanes = new ArrayList<>();
        Preceding standard = start;
        for (List<StretchInk> part : parts(passage, StretchInk::stretch, LANE_CHARACTERS)) {
            lanes.add(new Lane(
                    part,
                    standard,
                    (ink, preceding) -> new StackSearch(
                            ink.views(),
                            preceding.context(),
                            preceding.text(),
                            vocabulary,
                            scoring,
                            StackSearch.Limits.USUAL)));
            for (StretchInk ink : part) {
                standard =
                        standard.with(ink.stretch().lead()).with(ink.stretch().text());
            }
        }
        for (List<Context> wanted = waitingFor(lanes); !wanted.isEmpty(); wanted = waitingFor(lanes)) {
            start.context().evaluate(wanted);
            lanes.forEach(Lane::advance);
        }
        return lanes.stream().flatMap(lane -> lane.found().stream()).toList();
    }

    private static List<Context> waitingFor(List<Lane> lanes) {
        return lanes.stream().flatMap(lane -> lane.waitingFor().stream()).toList();
    }

    private static Map<Run, List<DecodedWord>> words(
            List<Lane.Found> passage, TextPrior prior, TextScore scoring, Confidence regression) {
        Map<Run, List<DecodedWord>> words = new HashMap<>();
        for (Lane.Found found : passage) {
            if (!found.text().isEmpty()) {
                words.putAll(RunWords.of(found, Rescoring.of(found, prior, scoring), regression));
            }
        }
        return words;
    }

    /** Cuts stretches into parts of about equal length, which is at most about {@code characters}. */
    private static <T> List<List<T>> parts(List<T> items, Function<T, Stretch> stretchOf, int characters) {
        int[] lengths = items.stream()
                .map(stretchOf)
                .mapToInt(stretch -> stretch.text().length()
                        + Math.min(Preceding.MAX_CHARACTERS, stretch.lead().length()))
                .toArray();
        double total = Arrays.stream(lengths).sum();
        double each = total / Math.ceil(total / characters);
        Map<Integer, List<T>> parts = new TreeMap<>();
        for (int i = 0, done = 0; i < lengths.length; done += lengths[i++]) {
            parts.computeIfAbsent((int) ((done + lengths[i] / 2.0) / each), part -> new ArrayList<>())
                    .add(items.get(i));
        }
        return List.copyOf(parts.values());
    }
}
