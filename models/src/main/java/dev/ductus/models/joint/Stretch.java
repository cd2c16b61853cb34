package dev.ductus.models.joint;

import dev.ductus.document.text.TextNormaliser;
import dev.ductus.models.decode.DecodedWord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Words of a page that are searched together: doubtful ones, and the sure word after them, which shows how the text goes
 * on. A stretch may run over the end of a line.
 *
 * @param lead the sure text between the previous stretch and this one
 * @param text the standard reading. In both texts, each word follows a space, and a broken word is whole.
 */
record Stretch(String lead, List<Run> runs, String text) {
    /** Leaving the words from 0.93 alone saves a tenth of the work, and costs 0.4 points of recall. */
    private static final double SURE = 0.97;

    private static final int MAX_WORDS = 24;

    /** A word of the text, which is several words of the page if it is broken at a line's end. */
    private record Word(List<Run> parts, String text, double confidence) {}

    static List<Stretch> of(List<ReadLine> lines) {
        List<Word> words = words(lines);
        List<Stretch> stretches = new ArrayList<>();
        int done = 0;
        for (int start = 0; start < words.size(); start = Math.max(start + 1, done)) {
            if (words.get(start).confidence() < SURE) {
                int last = start;
                while (last + 1 < words.size()
                        && last - start < MAX_WORDS
                        && words.get(last).confidence() < SURE) {
                    last++;
                }
                if (last - start == MAX_WORDS) {
                    last = surest(words, start + MAX_WORDS / 2, last);
                }
                List<Word> own = words.subList(start, last + 1);
                stretches.add(new Stretch(text(words.subList(done, start)), runs(own), text(own)));
                done = last + 1;
            }
        }
        return stretches;
    }

    private static int surest(List<Word> words, int first, int last) {
        return IntStream.rangeClosed(first, last)
                .boxed()
                .max(Comparator.comparingDouble(index -> words.get(index).confidence()))
                .orElseThrow();
    }

    private static List<Word> words(List<ReadLine> lines) {
        List<Word> words = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            List<DecodedWord> ofLine = lines.get(line).words();
            for (int index = 0; index < ofLine.size(); index++) {
                DecodedWord read = ofLine.get(index);
                Word word = new Word(List.of(new Run(line, index, index + 1)), read.text(), read.confidence());
                boolean continues = index == 0
                        && !words.isEmpty()
                        && TextNormaliser.endsBroken(words.get(words.size() - 1).text());
                words.add(continues ? joined(words.remove(words.size() - 1), word) : word);
            }
        }
        return words;
    }

    private static Word joined(Word start, Word end) {
        return new Word(
                runs(List.of(start, end)),
                start.text().substring(0, start.text().length() - 1) + end.text(),
                Math.min(start.confidence(), end.confidence()));
    }

    private static List<Run> runs(List<Word> words) {
        List<Run> runs = new ArrayList<>();
        for (Word word : words) {
            for (Run part : word.parts()) {
                boolean sameLine = !runs.isEmpty() && runs.get(runs.size() - 1).line() == part.line();
                runs.add(
                        sameLine
                                ? new Run(
                                        part.line(),
                                        runs.remove(runs.size() - 1).from(),
                                        part.to())
                                : part);
            }
        }
        return runs;
    }

    private static String text(List<Word> words) {
        StringBuilder text = new StringBuilder();
        words.forEach(word -> text.append(' ').append(word.text()));
        return text.toString();
    }
}
