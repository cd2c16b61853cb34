package dev.ductus.learning.evaluation;

import dev.ductus.document.text.TextNormaliser;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a reading's lines into the order of the true text, which shows how many errors are due to order alone. */
final class TrueOrder {
    /** Stands for true text that a line has been matched with. No line holds it. */
    private static final int TAKEN = -1;

    private TrueOrder() {}

    /** The longest lines are placed first, since short ones fit in many places. A line that fits nowhere goes with the line before it. */
    static String of(String truth, String output) {
        int[] text = TextNormaliser.normalise(truth).codePoints().toArray();
        List<String> lines = output.lines()
                .flatMap(line -> Stream.of(line.split("\t", -1)))
                .filter(line -> !line.isBlank())
                .toList();
        int[] places = new int[lines.size()];
        IntStream.range(0, lines.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> -lines.get(i).length()))
                .forEachOrdered(i -> places[i] =
                        take(TextNormaliser.normalise(lines.get(i)).codePoints().toArray(), text));
        for (int i = 1; i < places.length; i++) {
            places[i] = places[i] < 0 ? places[i - 1] : places[i];
        }
        return IntStream.range(0, lines.size())
                .boxed()
                .sorted(Comparator.comparingInt(i -> places[i]))
                .map(lines::get)
                .collect(Collectors.joining("\n"));
    }

    /** Marks the part of the text that is nearest to a line, and returns where it ends; -1 if half of the line would have to change. */
    private static int take(int[] line, int[] text) {
        int[] edits = new int[text.length + 1];
        for (int character : line) {
            int diagonal = edits[0]++;
            for (int end = 1; end < edits.length; end++) {
                int replaced = diagonal + (character == text[end - 1] ? 0 : 1);
                diagonal = edits[end];
                edits[end] = Math.min(replaced, Math.min(edits[end], edits[end - 1]) + 1);
            }
        }
        int end = IntStream.range(0, edits.length)
                .reduce((best, other) -> edits[other] < edits[best] ? other : best)
                .orElseThrow();
        if (2 * edits[end] >= line.length) {
            return -1;
        }
        Arrays.fill(text, Math.max(0, end - line.length + edits[end]), end, TAKEN);
        return end;
    }
}
