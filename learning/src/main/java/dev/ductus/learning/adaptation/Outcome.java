package dev.ductus.learning.adaptation;

import com.google.gson.JsonObject;
import dev.ductus.document.text.TextDirection;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an adaptation learnt from and gained.
 *
 * @param names the collection's words that the package favours
 */
record Outcome(Sample sample, Lessons lessons, int steps, Trained trained, Verdict verdict, Collection<String> names) {
    private static final int EXAMPLES = 6;

    /** What the package holds. */
    enum Trained {
        NOTHING,
        ADAPTER,
        NETWORK
    }

    /** The record for {@code model.json}. It holds nothing of the pages but counts. */
    JsonObject toJson(String stamp, long seed) {
        JsonObject json = new JsonObject();
        json.addProperty("stamp", stamp);
        json.addProperty("trained", trained.name().toLowerCase(Locale.ROOT));
        json.addProperty("labels", lessons.transcribed() == 0 ? "model-labelled" : "model-labelled and transcribed");
        json.addProperty("pages", sample.learning().size());
        json.addProperty("modelLabelledLines", lessons.all().size() - lessons.transcribed());
        json.addProperty("transcribedLines", lessons.transcribed());
        json.addProperty("adapterSteps", steps);
        json.addProperty("seed", seed);
        json.addProperty("rightlySpeltBefore", Math.rint(10 * verdict.percentBefore()) / 10);
        json.addProperty("rightlySpeltAfter", Math.rint(10 * verdict.percentAfter()) / 10);
        return json;
    }

    /** The report for the user. It quotes lines of the pages, so it is printed and not put in the package. */
    String report(boolean rightToLeft) {
        return String.join(
                "\n",
                Stream.of(learnt(), judged(), examples(rightToLeft), contents())
                        .filter(part -> !part.isEmpty())
                        .toList());
    }

    private String learnt() {
        return String.format(
                Locale.ROOT,
                "Read %d pages: %s.%nLearnt from %d lines that the model labelled itself%s, on %d pages.%n",
                sample.pages().size(),
                sample.contents(),
                lessons.all().size() - lessons.transcribed(),
                lessons.transcribed() == 0 ? "" : " and " + lessons.transcribed() + " lines of your transcripts",
                sample.learning().size());
    }

    private String judged() {
        String measure = String.format(
                Locale.ROOT,
                "On %s held back (%d words), the model spelt %.1f%% of the words rightly with no help from the dictionary before, and %.1f%% after.%n",
                sample.heldBack().size() == 1
                        ? "one page that was"
                        : sample.heldBack().size() + " pages that were",
                verdict.words(),
                verdict.percentBefore(),
                verdict.percentAfter());
        return measure
                + (trained == Trained.NOTHING
                        ? "That shows no gain, so the base model is kept, unchanged. More pages of one hand, or two transcribed pages, help most.\n"
                        : String.format(
                                Locale.ROOT,
                                "Expect a search to find about %d more of every 100 words in these hands. That is an estimate; ductus eval measures it on transcribed pages. Other hands may be read worse.%n",
                                Math.max(1, Math.round(verdict.expectedGain()))));
    }

    /** Held-back lines that are now read otherwise, spread evenly over those, and not chosen for being better. */
    private String examples(boolean rightToLeft) {
        UnaryOperator<String> shown = text -> rightToLeft ? TextDirection.reordered(text) : text;
        List<String> before = texts(verdict.before());
        List<String> after = texts(verdict.after());
        int[] changed = IntStream.range(0, before.size())
                .filter(i -> before.get(i).length() > 20 && !before.get(i).equals(after.get(i)))
                .toArray();
        int count = Math.min(EXAMPLES, changed.length);
        return trained == Trained.NOTHING || count == 0
                ? ""
                : IntStream.range(0, count)
                        .map(i -> changed[i * changed.length / count])
                        .mapToObj(i -> "  before: " + shown.apply(before.get(i)) + "\n  after:  "
                                + shown.apply(after.get(i)) + "\n")
                        .collect(Collectors.joining("\n", "Some held-back lines that changed:\n", ""));
    }

    private String contents() {
        return names.isEmpty()
                ? "The package holds no page or text of yours.\n"
                : "The package holds no page of yours. Its words.txt lists "
                        + (names.size() == 1 ? "one name" : names.size() + " names")
                        + " from the pages, which it favours.\n";
    }

    private static List<String> texts(List<Labeller.Trial> trials) {
        return trials.stream()
                .flatMap(trial -> trial.labels().stream())
                .map(Label::text)
                .toList();
    }
}
