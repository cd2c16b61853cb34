package dev.ductus.cli.repositories;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.OrderedExecutor;
import dev.ductus.collection.Assignment;
import dev.ductus.collection.Export;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.ResultWriter;
import dev.ductus.collection.intake.EarlierResults;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Pages;
import dev.ductus.document.input.Description;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Engine;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.repositories.web.Fetcher;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the pages that a manifest or a METS file lists into a folder, and skips those that an earlier run finished. */
final class PageBatch {

    private final ResultFolder folder;
    private final ResultWriter writer;
    private final boolean force;
    private final Settings settings;
    private final String stamp;
    private final Console console;

    /** One page's work. */
    interface Job {

        /** How messages name the page. */
        String name();

        int position();

        Description description();

        ScanRef scan() throws IOException;

        /** The names that its result may take, the best first and without end. */
        Stream<String> wantedNames();

        /** Whether an earlier result of the same scan, from a place that no job has with that scan, is this page's. */
        boolean owns(ScanRef earlier);

        /** A text that changes with anything but the scan and the settings that its files depend on. */
        String request();

        /** How the releases before 0.3 knew the page. */
        String earlierState();

        Page read() throws IOException;

        /** Its files, by their paths below the folder. */
        Map<String, Content> files(String resultName, Page page);
    }

    private record Planned<J>(J job, Assignment assignment) {}

    PageBatch(ResultFolder folder, Ductus ductus, boolean force, Console console) throws IOException {
        this.folder = folder;
        this.force = force;
        this.console = console;
        settings = ductus.settings();
        stamp = Engine.of(ductus).readingStamp();
        writer = folder.writer(new Export(Set.of(), new Configuration(settings).outputOptions(), force));
    }

    /** Returns the records of the jobs that have files at the end. A page that fails costs only itself. */
    <J extends Job> Map<J, ResultRecord> run(List<J> jobs) throws IOException, InterruptedException {
        List<Planned<J>> planned = plan(jobs);
        List<Planned<J>> left = new ArrayList<>();
        for (Planned<J> page : planned) {
            if (!writer.isDone(page.assignment.record(), stamp + page.job.request())) {
                left.add(page);
            }
        }
        if (left.size() < planned.size()) {
            console.note((planned.size() - left.size()) + " of " + jobs.size()
                    + " pages are already done (--force reads them again)");
        }
        console.expect(left.size());
        // One thread more than the engine has fetches while the others read.
        OrderedExecutor.run(
                left,
                page -> Path.of(page.assignment.record().name()),
                settings.threads() + 1,
                console,
                this::store,
                this::write);

        Map<J, ResultRecord> records = new LinkedHashMap<>();
        for (Planned<J> page : planned) {
            folder.named(page.assignment.record().name())
                    .filter(record ->
                            !record.pages().isEmpty() && !record.files().isEmpty())
                    .ifPresent(record -> records.put(page.job, record));
        }
        return records;
    }

    /** Pages that the folder knows come first, so that each keeps its name when others are inserted before it. */
    private <J extends Job> List<Planned<J>> plan(List<J> jobs) throws IOException {
        EarlierResults earlier = new EarlierResults(folder, key -> settings.get(Setting.named(key)));
        List<Map.Entry<J, ScanRef>> scans = new ArrayList<>();
        for (J job : jobs) {
            try {
                ScanRef scan = job.scan();
                earlier.bindListed(scan, job.earlierState(), stamp);
                scans.add(Map.entry(job, scan));
            } catch (IOException e) {
                console.problem(job.name() + ": " + reason(e));
            }
        }
        Set<String> listed = scans.stream()
                .map(page -> page.getValue().place() + page.getValue().id())
                .collect(Collectors.toSet());
        scans.sort(
                Comparator.comparing(page -> folder.ofScan(page.getValue().id()).isEmpty()));
        List<Planned<J>> planned = new ArrayList<>();
        for (Map.Entry<J, ScanRef> page : scans) {
            J job = page.getKey();
            Assignment assignment = folder.assign(
                    page.getValue(),
                    job.wantedNames(),
                    name -> true,
                    old -> !listed.contains(old.place() + old.id()) && job.owns(old),
                    true);
            planned.add(new Planned<>(job, assignment.described(job.position(), Map.of(0, job.description()))));
        }
        planned.sort(Comparator.comparingInt(page -> page.job.position()));
        return planned;
    }

    private List<String> store(Planned<? extends Job> page) throws UnreadableException {
        ScanRef scan = page.assignment.record().scan();
        try {
            if (!force && folder.stores().unread(scan, new int[] {1}, stamp, true).length == 0) {
                return List.of();
            }
            Page read = Pages.withNumber(page.job.read(), 1);
            List<String> problems =
                    read.problems().stream().map(Fetcher::withoutCredentials).toList();
            // A server may do better at the next try.
            folder.stores()
                    .pages()
                    .put(scan, StoredPage.read(Pages.withProblems(read, problems), problems.isEmpty(), stamp));
            return problems;
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(page.job.name(), reason(e));
        }
    }

    private void write(Planned<? extends Job> page, List<String> problems) {
        Job job = page.job;
        problems.forEach(problem -> console.problem(job.name() + ": " + problem));
        try {
            folder.put(writer.write(
                            page.assignment,
                            List.of(1),
                            Optional.empty(),
                            stamp + job.request(),
                            result -> job.files(result.name(), Pages.withNumber(result.page(1), job.position())))
                    .record());
        } catch (IOException e) {
            console.problem(ExitCode.NOT_WRITTEN, job.name() + ": " + e.getMessage());
        }
        console.advance(1, 1);
    }

    private static String reason(Exception failure) {
        return failure instanceof UnreadableException
                ? String.valueOf(failure.getMessage())
                : UnreadableException.describe(failure);
    }
}
