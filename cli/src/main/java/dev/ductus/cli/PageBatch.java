package dev.ductus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.batch.ResultDigest;
import dev.ductus.document.batch.ResumeStamp;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;

/** Reads the pages that a manifest or a METS file lists into a folder, and skips those that an earlier run finished. */
record PageBatch(ResultWriter writer, Path folder, Settings settings, boolean force, Console console) {
    /** One page's work. */
    interface Job {
        /** How messages name the page. */
        String name();

        /** Its files, below the folder. */
        List<String> files();

        /** A text that changes with anything but the settings that its results depend on. */
        String state();

        Page read() throws IOException;

        /** Writes the file of an index in {@link #files}. */
        void write(Page page, int file, OutputStream out) throws IOException;
    }

    /** Returns the jobs whose files are there at the end. A page that fails costs only itself. */
    <J extends Job> List<J> run(List<J> jobs) throws IOException, InterruptedException {
        List<J> left = jobs.stream().filter(job -> force || !isDone(job)).toList();
        if (left.size() < jobs.size()) {
            console.note((jobs.size() - left.size()) + " of " + jobs.size()
                    + " pages are already done (--force reads them again)");
        }
        console.expect(left.size());
        // One thread more than the engine has fetches while the others read.
        OrderedExecutor.run(left, this::key, settings.threads() + 1, console, PageBatch::read, this::write);
        Ledger ledger = new Ledger(folder);
        return jobs.stream()
                .filter(job -> hasFiles(job)
                        && ledger.of(key(job))
                                .filter(entry -> entry.name().equals(identity(job))
                                        && job.files().stream()
                                                .noneMatch(file ->
                                                        ledger.digestsOf(file).isEmpty()))
                                .isPresent())
                .toList();
    }

    private static Page read(Job job) throws UnreadableException {
        try {
            return job.read();
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(
                    job.name(),
                    e instanceof UnreadableException
                            ? String.valueOf(e.getMessage())
                            : UnreadableException.describe(e));
        }
    }

    private void write(Job job, Page page) {
        page.problems().forEach(problem -> console.problem(Main.NOT_ALL_READ, job.name() + ": " + problem));
        Map<String, AtomicFile.Content> files = new LinkedHashMap<>();
        IntStream.range(0, job.files().size())
                .forEach(i -> files.put(job.files().get(i), out -> job.write(page, i, out)));
        try {
            writer.write(key(job), identity(job), page.problems().isEmpty() ? stamp(job) : "", files)
                    .forEach(file -> console.problem(Main.OK, ResultDigest.leftAlone(file)));
        } catch (IOException e) {
            console.problem(Main.NOT_WRITTEN, job.name() + ": " + UnreadableException.describe(e));
        }
        console.advance(1, 1);
    }

    private boolean isDone(Job job) {
        return hasFiles(job)
                && writer.ledger()
                        .of(key(job))
                        .filter(entry -> entry.stamp().equals(stamp(job)))
                        .isPresent();
    }

    private boolean hasFiles(Job job) {
        return job.files().stream().allMatch(file -> Files.exists(folder.resolve(file)));
    }

    private Path key(Job job) {
        return folder.resolve(job.files().get(0));
    }

    /** Tells a page's files from those that another page left under the same names. */
    private static String identity(Job job) {
        return UUID.nameUUIDFromBytes(job.state().getBytes(UTF_8)).toString();
    }

    private String stamp(Job job) {
        return new ResumeStamp(Set.of(), false, Internals.resultSettings(settings))
                .of(OutputFolder.modelFilesState(settings) + job.state());
    }
}
