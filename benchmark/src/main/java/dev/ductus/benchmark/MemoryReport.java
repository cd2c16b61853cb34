package dev.ductus.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Resident memory over many pages. */
final class MemoryReport {
    private static final int MANY_PAGES = 1000;

    private final Runner runner;
    private final Pages pages;
    private final int cores = Math.min(2, Runtime.getRuntime().availableProcessors());

    MemoryReport(Runner runner, Pages pages) {
        this.runner = runner;
        this.pages = pages;
    }

    void print() throws IOException, InterruptedException {
        Table many = new Table(
                "On " + cores + " cores", "Pages a second", "Peak MB after a quarter", "Half", "Three quarters", "All");
        growth(many, MANY_PAGES + " JPEG files", pages.folder(MANY_PAGES));
        growth(many, "A PDF of " + MANY_PAGES + " pages", pages.pdf(pages.jpegs(MANY_PAGES)));
    }

    private void growth(Table table, String name, Path input) throws IOException, InterruptedException {
        Run run = runner.ductus(cores, List.of(input));
        table.row(
                name,
                MANY_PAGES / run.seconds(),
                run.peakMegabytes(0.25),
                run.peakMegabytes(0.5),
                run.peakMegabytes(0.75),
                run.peakMegabytes(1));
    }
}
