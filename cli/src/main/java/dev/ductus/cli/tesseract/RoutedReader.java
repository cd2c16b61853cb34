package dev.ductus.cli.tesseract;

import dev.ductus.document.Box;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.PackedPages;
import dev.ductus.document.format.Pages;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Engine;
import dev.ductus.engine.FileReading;
import dev.ductus.engine.Setting;
import dev.ductus.engine.result.PageResult;
import dev.ductus.engine.result.Problem;
import dev.ductus.engine.routing.PrintPolicy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads image files with Ductus, and gives their pages to the real Tesseract by the same rules as in Tika. */
public final class RoutedReader {
    private final Ductus ductus;
    private final TesseractCall call;
    private final Environment environment;
    private final Consumer<String> warnings;
    private Optional<RealTesseract> real = Optional.empty();
    private boolean lookedForReal;
    private boolean lostSomething;

    public RoutedReader(Ductus ductus, TesseractCall call, Environment environment, Consumer<String> warnings) {
        this.ductus = ductus;
        this.call = call;
        this.environment = environment;
        this.warnings = warnings;
    }

    /** Whether a page or a part of one failed. Writing that is merely illegible is no failure, as it is none to Tesseract. */
    public boolean lostSomething() {
        return lostSomething;
    }

    public Document read(Path image) throws IOException, InterruptedException, RefusedException {
        PackedPages pages = new PackedPages();
        try (PageSource source = PageSources.open(image, new Configuration(ductus.settings()).inputOptions());
                FileReading reading = Engine.of(ductus).begin(image, source)) {
            for (int number : reading.pagesLeft()) {
                PageResult result = reading.next(() -> {});
                Page page = call.mode() == TesseractCall.ORIENTATION_ONLY || call.mode() == TesseractCall.SKEW_ONLY
                        ? result.page()
                        : routed(result, source, image);
                page.problems().forEach(problem -> warnings.accept(image + ", page " + number + ": " + problem));
                lostSomething |= result.problems().stream()
                        .anyMatch(problem -> !problem.kind().isMisreading());
                pages.add(call.dpi() > 0 ? Pages.withDpi(page, call.dpi()) : page);
            }
        }
        return new Document(image, pages.toList());
    }

    /** The real Tesseract's report on the orientation of a page that gave Ductus no text, if it can give one. */
    public Optional<String> orientationByReal(Path image, int number) throws InterruptedException, RefusedException {
        if (environment.print() == PrintPolicy.DUCTUS
                || real().filter(RealTesseract::findsOrientation).isEmpty()) {
            return Optional.empty();
        }
        try (PageSource source = PageSources.open(image, new Configuration(ductus.settings()).inputOptions())) {
            return Optional.of(real().orElseThrow()
                    .orientation(source.scan(number), call, seconds())
                    .replaceFirst("Page number: 0", "Page number: " + (number - 1)));
        } catch (IOException tooFewCharacters) {
            return Optional.empty();
        }
    }

    private Page routed(PageResult result, PageSource source, Path image)
            throws InterruptedException, RefusedException {
        Page page = result.page();
        PrintPolicy policy = environment.print();
        if (page.origin() == Page.Origin.FAILED
                || !policy.wantsOtherReading(result, call.languages())
                || real().filter(program -> program.reads(call)).isEmpty()) {
            return page;
        }
        try {
            Scan scan;
            synchronized (source) {
                scan = source.scan(page.number());
            }
            List<Region> other = real().orElseThrow().read(scan, call, seconds());
            if (other.isEmpty()) {
                return page;
            }
            Page ofScan = new Page(
                    1, page.origin(), scan.image().width(), scan.image().height(), 0, 0, 0, "", other, List.of());
            List<Region> regions = Stream.concat(
                            Pages.regionsOn(ofScan, new Box(0, 0, page.width(), page.height())).stream(),
                            policy.linesBeside(ofScan.text(), page.regions()).stream())
                    .toList();
            return Pages.withProblems(
                    Pages.withRegions(page, regions),
                    result.problems().stream()
                            .filter(problem -> !problem.kind().isMisreading())
                            .map(Problem::message)
                            .toList());
        } catch (IOException e) {
            warnings.accept(image + ", page " + page.number() + ": Tesseract failed, so Ductus's reading stands: "
                    + UnreadableException.describe(e));
            return page;
        }
    }

    private int seconds() {
        return Integer.parseInt(ductus.settings().get(Setting.MAX_PAGE_SECONDS));
    }

    private Optional<RealTesseract> real() throws RefusedException, InterruptedException {
        if (!lookedForReal) {
            real = RealTesseract.find(environment.variables(), call);
            lookedForReal = true;
        }
        return real;
    }
}
