package dev.ductus.models.joint;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Reading;
import dev.ductus.document.common.Deadline;
import dev.ductus.models.decode.Alphabet;
import dev.ductus.models.decode.Confidence;
import dev.ductus.models.decode.DecodedWord;
import dev.ductus.models.decode.Emissions;
import dev.ductus.models.decode.LineDecoder;
import dev.ductus.models.decode.TextPrior;
import dev.ductus.models.decode.WritingTypeScores;
import dev.ductus.models.language.Languages;
import dev.ductus.models.language.WordList;
import dev.ductus.models.pretrained.PretrainedModel;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/** What must hold whatever the language model says. The model here has random weights. */
class JointDecoderTest {

    private static final Alphabet ALPHABET = new Alphabet(" -.,18abcdefghilmnoprstuvwyéBM");
    private static final List<String> WORDS =
            List.of("we", "reached", "Boston", "the", "1818,", "mea-", "dow", "-", "née", "a", "May.", "all", "so--");
    private static final Languages LANGUAGES = new Languages();

    private static PretrainedModel model;
    private static JointDecoder decoder;

    @BeforeContainer
    static void load() throws IOException {
        model = PretrainedModel.load(
                Path.of(
                        System.getProperty("ductus.root"),
                        "models/src/test/resources/dev/ductus/models/pretrained/tiny"),
                Device.CPU);
        decoder = new JointDecoder(model, ALPHABET);
    }

    @AfterContainer
    static void close() {
        model.close();
    }

    @Property(seed = "1", tries = 60)
    void noStandardReadingIsLostAndWordsKeepTheirOrderWithinTheLine(@ForAll long seed) {
        Random random = new Random(seed);
        List<ReadLine> lines = Stream.generate(() -> line(text(random), 0.6 * random.nextDouble(), random))
                .limit(1 + random.nextInt(8))
                .toList();

        List<List<DecodedWord>> read = decode(lines);

        assertThat(read).hasSameSizeAs(lines);
        for (int i = 0; i < lines.size(); i++) {
            List<DecodedWord> words = read.get(i);
            assertThat(words.stream()
                            .flatMap(word -> Stream.concat(
                                    Stream.of(word.text()),
                                    word.alternatives().stream().map(Reading::text))))
                    .containsAll(
                            lines.get(i).words().stream().map(DecodedWord::text).toList());
            assertThat(words.stream()
                            .flatMap(word -> Stream.of(word.firstFrame(), word.lastFrame()))
                            .toList())
                    .isSorted()
                    .isSubsetOf(IntStream.range(0, lines.get(i).emissions().frames())
                            .boxed()
                            .toList());
            assertThat(words).allSatisfy(word -> {
                assertThat(word.text()).matches("\\S+");
                assertThat(word.confidence()
                                + word.alternatives().stream()
                                        .mapToDouble(Reading::probability)
                                        .sum())
                        .isBetween(0.0, 1.0001);
            });
        }
    }

    @Example
    void clearInkIsReadAsItIsWrittenHoweverDoubtfulItsWordsAreSaidToBe() {
        List<String> written = List.of("we reached the mea-", "dow in May 1818, née", "Boston");
        List<ReadLine> lines = written.stream()
                .map(text -> line(text, 0, new Random(1)))
                .map(line -> new ReadLine(
                        line.words().stream()
                                .map(word -> word.withText(word.text(), 0.1, List.of()))
                                .toList(),
                        line.emissions(),
                        line.otherViews()))
                .toList();

        assertThat(decode(lines))
                .allSatisfy(words -> assertThat(words).allMatch(word -> word.confidence() > 0.5))
                .map(words -> words.stream().map(DecodedWord::text).collect(Collectors.joining(" ")))
                .isEqualTo(written);
    }

    @Example
    void aSureLineIsNotRecognisedAgain() {
        ReadLine clear = line("we reached the", 0, new Random(1));
        List<DecodedWord> sure = clear.words().stream()
                .map(word -> word.withText(word.text(), 0.99, List.of()))
                .toList();

        assertThat(decode(List.of(new ReadLine(sure, clear.emissions(), () -> {
                    throw new AssertionError("views were asked for");
                }))))
                .containsExactly(sure);
    }

    private static List<List<DecodedWord>> decode(List<ReadLine> lines) {
        return decoder.decode(lines, prior(), Confidence.DEFAULT, Deadline.never());
    }

    private static TextPrior prior() {
        return new TextPrior(LANGUAGES.get("en"), WordList.EMPTY);
    }

    private static String text(Random random) {
        return random.ints(random.nextInt(7), 0, WORDS.size())
                .mapToObj(WORDS::get)
                .collect(Collectors.joining(" "));
    }

    private static ReadLine line(String text, double noise, Random random) {
        Emissions first = emissions(text, noise, random);
        List<Emissions> others =
                List.of(emissions(text, noise, random), emissions(text.replace("a", ""), noise, random));
        return new ReadLine(
                LineDecoder.decode(first, prior(), Confidence.DEFAULT, "", ""),
                first,
                () -> noise == 0 ? List.of() : others);
    }

    /** Two frames for each character. Up to the share {@code noise} of each frame goes to another label. */
    private static Emissions emissions(String text, double noise, Random random) {
        int[] labels = ALPHABET.encode(text);
        FloatBuffer values = FloatBuffer.allocate((2 * labels.length + 1) * ALPHABET.labelCount());
        for (int frame = 0; values.hasRemaining(); frame++) {
            int own = frame % 2 == 0 ? Alphabet.BLANK : labels[frame / 2];
            int rival = random.nextInt(ALPHABET.labelCount());
            double doubt = noise * random.nextDouble();
            for (int label = 0; label < ALPHABET.labelCount(); label++) {
                values.put((float) Math.log(1e-12 + (label == own ? 1 - doubt : 0) + (label == rival ? doubt : 0)));
            }
        }
        return new Emissions(ALPHABET, values.array(), WritingTypeScores.UNKNOWN);
    }
}
