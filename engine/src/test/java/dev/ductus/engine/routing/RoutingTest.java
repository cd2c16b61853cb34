package dev.ductus.engine.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.Page;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.Problem;
import dev.ductus.engine.result.ScanReading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class RoutingTest {
    @Test
    void aPageGoesToTesseractByTheKindOfItsProblemAndNotByItsWording() throws IOException {
        Path result = Path.of(System.getProperty("ductus.root"), "compatibility/formats/result-1.json");
        Page handwritten = Ductus.load(result).pages().get(0);

        assertThat(Problem.Kind.values())
                .filteredOn(kind -> Routing.suitsTesseract(new PageResult(
                        handwritten,
                        List.of(new Problem(kind, "any text")),
                        new ScanReading(handwritten.regions(), false, List.of(), false))))
                .containsExactly(Problem.Kind.FOREIGN_SCRIPT, Problem.Kind.ILLEGIBLE);
    }
}
