package dev.ductus.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Pages a second, time by stage and start-up, beside Tesseract. */
final class SpeedReport {
    private static final int COLD_STARTS = 9;

    private final Runner runner;
    private final Pages pages;
    private final Map<String, Run> onOneCore = new LinkedHashMap<>();

    private interface Job {
        Run run() throws IOException, InterruptedException;
    }

    SpeedReport(Runner runner, Pages pages) {
        this.runner = runner;
        this.pages = pages;
    }

    void print() throws IOException, InterruptedException {
        List<Path> jpegs = pages.jpegs(pages.count());
        Path tiff = pages.tiff(jpegs);
        Path pdf = pages.pdf(jpegs);
        Table table = new Table(
                pages.count() + " pages", "Program", "Cores", "Pages a second", "Times Tesseract's", "Peak MB");
        batch(table, "JPEG", jpegs, () -> runner.tesseract(jpegs));
        batch(table, "TIFF", List.of(tiff), () -> runner.tesseract(List.of(tiff)));
        batch(table, "PDF", List.of(pdf), () -> runner.tesseractOnPdf(pdf));
        stages();
        coldStarts();
    }

    private void batch(Table table, String kind, List<Path> files, Job tesseract)
            throws IOException, InterruptedException {
        Run other = tesseract.run();
        table.row(kind, "Tesseract", 1, pages.count() / other.seconds(), "", other.peakMegabytes(1));
        for (int cores = 1; cores <= Math.min(2, Runtime.getRuntime().availableProcessors()); cores++) {
            Run own = runner.ductus(cores, files);
            table.row(
                    "",
                    "Ductus",
                    cores,
                    pages.count() / own.seconds(),
                    other.seconds() / own.seconds(),
                    own.peakMegabytes(1));
            onOneCore.putIfAbsent(kind, own);
        }
    }

    private void stages() {
        Table table =
                new Table(Stream.concat(Stream.of("Milliseconds a page, on one core"), onOneCore.keySet().stream())
                        .toArray(String[]::new));
        for (String stage : onOneCore.values().iterator().next().stages().keySet()) {
            stageRow(table, stage, run -> run.stages().getOrDefault(stage, 0.0));
        }
        stageRow(table, "start-up and the rest", run -> run.seconds() - staged(run));
    }

    private void stageRow(Table table, String name, ToDoubleFunction<Run> seconds) {
        Stream<Long> millis =
                onOneCore.values().stream().map(run -> Math.round(1000 * seconds.applyAsDouble(run) / pages.count()));
        table.row(Stream.concat(Stream.of(name), millis).toArray());
    }

    /** Times reading one page in a new process. Each start takes another page. */
    private void coldStarts() throws IOException, InterruptedException {
        Table table = new Table(
                "One page from a cold start, on one core",
                "Median seconds",
                "Longest",
                "Before and after the page",
                "Tesseract's median");
        for (String kind : onOneCore.keySet()) {
            List<Run> own = new ArrayList<>();
            List<Run> other = new ArrayList<>();
            for (int i = 0; i < COLD_STARTS; i++) {
                List<Path> page = List.of(pages.jpegs(pages.count()).get(i * pages.count() / COLD_STARTS));
                Path file = kind.equals("PDF") ? pages.pdf(page) : kind.equals("TIFF") ? pages.tiff(page) : page.get(0);
                own.add(runner.ductus(1, List.of(file)));
                other.add(kind.equals("PDF") ? runner.tesseractOnPdf(file) : runner.tesseract(List.of(file)));
            }
            table.row(
                    kind,
                    median(own, Run::seconds),
                    own.stream().mapToDouble(Run::seconds).max().orElseThrow(),
                    median(own, run -> run.seconds() - staged(run)),
                    median(other, Run::seconds));
        }
    }

    private static double staged(Run run) {
        return run.stages().values().stream().mapToDouble(Double::doubleValue).sum();
    }

    private static double median(List<Run> runs, ToDoubleFunction<Run> measure) {
        return runs.stream().mapToDouble(measure).sorted().toArray()[runs.size() / 2];
    }
}
