package dev.ductus.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** What {@code quality best} costs beside {@code standard}. It uses the pretrained language model if that is fetched. */
record QualityReport(Runner runner, Pages pages) {

    void print() throws IOException, InterruptedException {
        List<Path> jpegs = pages.jpegs(pages.count());
        Table table = new Table(
                pages.count() + " pages on two cores",
                "Processor seconds a page",
                "Times standard's",
                "Peak MB",
                "Seconds for the first page alone, from a cold start");
        double standard = 0;
        for (String quality : List.of("standard", "best")) {
            Run batch = runner.ductus(2, jpegs, "--quality", quality);
            standard = standard == 0 ? batch.processorSeconds() : standard;
            table.row(
                    quality,
                    batch.processorSeconds() / pages.count(),
                    batch.processorSeconds() / standard,
                    batch.peakMegabytes(1),
                    runner.ductus(2, jpegs.subList(0, 1), "--quality", quality).seconds());
        }
    }
}
