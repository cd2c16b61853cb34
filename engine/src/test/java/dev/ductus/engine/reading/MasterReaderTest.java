package dev.ductus.engine.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.common.Deadline;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageContent;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.models.ModelFiles;
import dev.ductus.engine.models.Models;
import dev.ductus.engine.models.ReadingOptions;
import dev.ductus.engine.result.PageResult;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A master is decoded again only as finely as its writing needs. Each page here is first read at a quarter of its width. */
class MasterReaderTest {
    private static final int FIRST_FACTOR = 4;
    private static final ReadingOptions OPTIONS = new ReadingOptions("en", "auto", "neural", true, false, 100);

    private final List<Integer> factors = new ArrayList<>();

    @Test
    void largeWritingIsReadOnce() throws IOException {
        assertThat(read(note(), this::enlarged).page().text()).contains("meadow");
        assertThat(factors).isEmpty();
    }

    @Test
    void aLegibleCuttingBesideALargeHandEarnsOneHalving() throws IOException {
        PageResult result = read(withCutting(note().scaled(4), note()), this::enlarged);

        assertThat(factors).containsExactly(2);
        assertThat(result.page().words())
                .filteredOn(word -> word.text().equals("meadow"))
                .hasSize(2);
    }

    @Test
    void theReducedReadingIsKeptIfTheFinerPixelsFail() throws IOException {
        PageResult result = read(note().scaled(0.5), (image, factor) -> {
            throw new IOException("on purpose");
        });

        assertThat(result.page().text()).contains("meadow");
        assertThat(result.page().problems()).singleElement().asString().contains("reduced image only", "on purpose");
    }

    private interface Decoder {
        GreyImage at(GreyImage first, int factor) throws IOException;
    }

    private GreyImage enlarged(GreyImage first, int factor) {
        factors.add(factor);
        return first.scaled((double) FIRST_FACTOR / factor);
    }

    private static PageResult read(GreyImage first, Decoder decoder) throws IOException {
        try (Models models = new Models(new ModelFiles("line", "", "", "", UTF_8), Device.CPU)) {
            return new MasterReader(models, OPTIONS, Deadline.never())
                    .read(1, master(first, first), finer -> master(first, decoder.at(first, finer.most())), line -> {});
        }
    }

    private static PageContent master(GreyImage first, GreyImage scan) {
        return new PageContent(
                FIRST_FACTOR * first.width(),
                FIRST_FACTOR * first.height(),
                0,
                new Scan(scan, 0, List.of()),
                false,
                List.of(),
                List.of());
    }

    private static GreyImage withCutting(GreyImage hand, GreyImage cutting) {
        int height = hand.height() + 2 * cutting.height();
        byte[] pixels = new byte[hand.width() * height];
        for (int i = 0; i < pixels.length; i++) {
            int x = i % hand.width();
            int y = i / hand.width();
            boolean inCutting = y >= hand.height() && y < hand.height() + cutting.height() && x < cutting.width();
            pixels[i] = (byte)
                    (inCutting ? cutting.at(x, y - hand.height()) : y < hand.height() ? hand.at(x, y) : hand.at(0, 0));
        }
        return new GreyImage(hand.width(), height, pixels);
    }

    private static GreyImage note() throws IOException {
        Path file = Path.of(System.getProperty("ductus.root"), "compatibility", "formats", "note.jpg");
        try (PageSource source = PageSources.open(file, InputOptions.DEFAULTS)) {
            return source.content(1, Deadline.never()).scan().image();
        }
    }
}
