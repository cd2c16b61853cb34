package dev.ductus.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Time and memory for one large master of each kind, from a cold start on one core. */
final class MastersReport {
    private static final int USUAL_MEGAPIXELS = 40;
    private static final int HUGE_MEGAPIXELS = 150;

    private final Runner runner;
    private final Pages pages;

    MastersReport(Runner runner, Pages pages) {
        this.runner = runner;
        this.pages = pages;
    }

    void print() throws IOException, InterruptedException {
        Table table = new Table("Master in colour", "Megapixels", "File MB", "Seconds", "Of them decoding", "Peak MB");
        row(table, "Lossless JPEG 2000", USUAL_MEGAPIXELS, pages.master(USUAL_MEGAPIXELS, "jpeg2000"));
        for (int megapixels : List.of(USUAL_MEGAPIXELS, HUGE_MEGAPIXELS)) {
            List<Path> jpeg = List.of(pages.master(megapixels, "jpeg"));
            row(table, "JPEG", megapixels, jpeg.get(0));
            row(table, "PDF of that JPEG", megapixels, pages.pdf(jpeg));
            row(table, "TIFF with LZW", megapixels, pages.tiff(jpeg));
        }
    }

    private void row(Table table, String kind, int megapixels, Path master) throws IOException, InterruptedException {
        Run run = runner.ductus(1, List.of(master));
        table.row(
                kind,
                megapixels,
                Files.size(master) >> 20,
                run.seconds(),
                run.stages().getOrDefault("images", 0.0),
                run.peakMegabytes(1));
    }
}
