package dev.ductus.learning.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.WritingTypeScores;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TranscriptAlignerTest {
    private static final Alphabet ALPHABET = new Alphabet(" abcdefghijklmnopqrstuvwxyz,.-");

    @Test
    void linesAreFoundInATranscriptWithNoLineBreaksAndInAnyOrder() {
        assertThat(labels(
                        "we carried the books up to the attic, where they will stay until the weather turns.",
                        "will slay untel the weather turns.",
                        "we carned the books up to the"))
                .containsExactly("will stay until the weather turns.", "we carried the books up to the");
    }

    @Test
    void aWordThatTheTranscriberRejoinedIsBrokenAgain() {
        assertThat(labels(
                        "this is a matter of great importance\nto everyone in the parish",
                        "this is a matter of great impor-",
                        "tance to everyone in the parish"))
                .containsExactly("this is a matter of great impor-", "tance to everyone in the parish");
    }

    @Test
    void whatCannotBeTrustedIsDroppedWithItsReason() {
        assertThat(align(
                        "the ferry has not crossed since march\nsend candles to [jones?] by the northern road",
                        "an entirely different sentence",
                        "th",
                        "send candles to jo by the northern road",
                        "the ferry has not crossed since march",
                        "the ferry has nol crossed since"))
                .extracting(TranscriptAligner.Outcome::dropped)
                .containsExactly(
                        TranscriptAligner.Dropped.NO_MATCH,
                        TranscriptAligner.Dropped.TOO_SHORT,
                        TranscriptAligner.Dropped.DOUBTFUL,
                        null,
                        TranscriptAligner.Dropped.TAKEN);
    }

    @Test
    void aLineIsKeptWithCharactersThatTheModelHasYetToLearn() {
        assertThat(labels("the ferry has not croſſed since march", "the ferry has not croffed since march"))
                .containsExactly("the ferry has not croſſed since march");
    }

    private static List<String> labels(String transcript, String... readings) {
        return align(transcript, readings).stream()
                .map(TranscriptAligner.Outcome::label)
                .toList();
    }

    private static List<TranscriptAligner.Outcome> align(String transcript, String... readings) {
        return new TranscriptAligner(transcript, ALPHABET)
                .align(
                        List.of(readings),
                        Stream.of(readings)
                                .map(TranscriptAlignerTest::emissions)
                                .toList());
    }

    private static Emissions emissions(String reading) {
        int labels = 31;
        int[] text = ALPHABET.encode(reading);
        float[] values = new float[3 * text.length * labels];
        Arrays.fill(values, -8);
        for (int frame = 0; frame < 3 * text.length; frame++) {
            values[frame * labels + (frame % 3 == 1 ? text[frame / 3] : 0)] = 0;
        }
        return new Emissions(ALPHABET, values, WritingTypeScores.UNKNOWN);
    }
}
