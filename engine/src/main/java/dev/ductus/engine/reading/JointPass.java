package dev.ductus.engine.reading;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.engine.decoding.DecodedLine;
import dev.ductus.engine.decoding.PageDecoders;
import dev.ductus.engine.result.Problem;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The stage that reads a page's doubtful words again with the pretrained language model. */
final class JointPass {

    private static final String KEPT = ", so the page keeps its standard reading";

    private JointPass() {}

    /** The regions with their new words. If the pass cannot finish, the result is empty and a problem says why. */
    static Optional<List<List<DecodedLine>>> of(
            List<List<DecodedLine>> regions, PageDecoders decoders, Deadline deadline, ProblemLog problems) {
        IdentityHashMap<DecodedLine, DecodedLine> reread = new IdentityHashMap<>();
        try {
            regions.stream()
                    .flatMap(List::stream)
                    .collect(Collectors.groupingBy(line -> decoders.of(line.line())))
                    .forEach((decoder, lines) -> {
                        List<DecodedLine> read = decoder.jointPass(lines, deadline);
                        IntStream.range(0, lines.size()).forEach(i -> reread.put(lines.get(i), read.get(i)));
                    });
        } catch (Deadline.PassedException e) {
            problems.add(Problem.Kind.TIME_LIMIT, e.getMessage() + KEPT);
            return Optional.empty();
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException | OutOfMemoryError e) {
            problems.add(
                    Problem.Kind.LINE_FAILED,
                    "the pretrained language model failed (" + UnreadableException.describe(e) + ")" + KEPT);
            return Optional.empty();
        }
        return Optional.of(regions.stream()
                .map(region -> region.stream()
                        .map(line -> reread.getOrDefault(line, line))
                        .toList())
                .toList());
    }
}
