package dev.ductus.collection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.PageSummary;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Document;
import dev.ductus.document.format.JsonResults;
import dev.ductus.document.format.OutputOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Brings a result's files up to date with its stored pages and their corrections. */
public record ResultWriter(Stores stores, Export export, Messages messages) {

    /** Gives files with names of the caller's own. */
    public interface FurtherFiles {
        Map<String, Content> of(Result result) throws IOException;
    }

    /** Whether an earlier run did all of a request, with the corrections as they are now, and its files are there. */
    public boolean isDone(ResultRecord record, String request) throws IOException {
        if (export.force()
                || !record.stamps().job().equals(export.stamp(record, request))
                || !record.stamps()
                        .corrections()
                        .equals(stores.corrections().state(record.scan(), record.pageNumbers()))) {
            return false;
        }
        for (String file : record.files().keySet()) {
            if (stores.files().state(file).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** As {@link #write(Assignment, Collection, Optional, String, FurtherFiles)}, with no further files. */
    public Result write(Assignment assignment, Collection<Integer> pages, Optional<Path> scanFile, String request)
            throws IOException {
        return write(assignment, pages, scanFile, request, result -> Map.of());
    }

    /**
     * Writes the formats that are asked for, and again those that the result already has, so that no stale text stays.
     *
     * @param pages stored pages that the result is to have, beside those that it has
     * @param scanFile if it is missing, the formats that show the scan stay as they are
     * @param request as {@link #isDone} is to be asked
     */
    public Result write(
            Assignment assignment,
            Collection<Integer> pages,
            Optional<Path> scanFile,
            String request,
            FurtherFiles further)
            throws IOException {
        OwnFiles own = new OwnFiles(stores, messages::warning);
        Survey survey = survey(assignment, pages);
        ResultRecord old = assignment.replaced();
        if (old != null) {
            if (!new CorrectionTransfer(new Result(stores, old), survey.result, messages).run()) {
                own.setAsideChanged(old);
            }
            survey = survey(assignment, pages);
        }

        Result result = survey.result;
        Set<Output> outputs = outputs(assignment);
        boolean whole = !outputs.removeIf(output -> output.showsScan() && scanFile.isEmpty());
        Map<String, Content> contents = new LinkedHashMap<>(further.of(result));
        OutputOptions options = export.options().ofScan(result.scan().digest(), result.description(0));
        for (Output output : outputs) {
            Document document = output.showsScan() ? result.document(scanFile.orElseThrow()) : result.document();
            contents.putAll(
                    output.files(result.name(), document, result.record().pageNumbers(), options));
        }

        List<String> gone = new ArrayList<>();
        for (String file : result.record().files().keySet()) {
            boolean outdated =
                    Output.ofFile(result.name(), file).filter(outputs::contains).isPresent();
            if (!contents.containsKey(file)
                    && (outdated || stores.files().state(file).isEmpty())) {
                gone.add(file);
            }
        }
        ResultRecord.Stamps stamps = new ResultRecord.Stamps(
                whole && survey.finished ? export.stamp(result.record(), request) : "",
                survey.corrections,
                survey.readings,
                options.alternatives().name(),
                result.record().stamps().ledger());
        ResultRecord written =
                own.write(own.delete(result.record(), Set.copyOf(gone)::contains), contents, stamps, export.force());
        for (ResultRecord retired : assignment.retired()) {
            own.setAsideChanged(retired);
            own.delete(retired, file -> !written.files().containsKey(file));
            stores.records().delete(retired);
        }
        return new Result(stores, written);
    }

    /** A result with its pages as they are stored now. */
    private record Survey(Result result, boolean finished, String corrections, String readings) {}

    private Survey survey(Assignment assignment, Collection<Integer> pages) throws IOException {
        ResultRecord record = assignment.record();
        SortedSet<Integer> numbers = new TreeSet<>(pages);
        numbers.addAll(record.pageNumbers());
        assignment.retired().forEach(retired -> numbers.addAll(retired.pageNumbers()));
        // The state is taken first, so that a correction that is made meanwhile leaves the files marked as stale.
        String corrections = stores.corrections().state(record.scan(), numbers);
        Result result = new Result(stores, record);
        List<PageSummary> summaries = new ArrayList<>();
        boolean finished = true;
        CRC32 readings = new CRC32();
        for (int number : numbers) {
            StoredPage reading = result.reading(number);
            summaries.add(PageSummary.of(result.corrections(number).appliedTo(reading.page())));
            finished &= reading.kind() != StoredPage.Kind.UNFINISHED || !pages.contains(number);
            readings.update(JsonResults.page(reading.page()).toString().getBytes(UTF_8));
        }
        return new Survey(
                new Result(stores, record.withPages(summaries)),
                finished,
                corrections,
                Long.toHexString(readings.getValue()));
    }

    private Set<Output> outputs(Assignment assignment) throws IOException {
        Set<Output> outputs = new LinkedHashSet<>(export.outputs());
        for (ResultRecord record : Stream.concat(Stream.of(assignment.record()), assignment.retired().stream())
                .toList()) {
            for (String file : record.files().keySet()) {
                if (assignment.replaced() != null || stores.files().state(file).isPresent()) {
                    Output.ofFile(record.name(), file).ifPresent(outputs::add);
                }
            }
        }
        return outputs;
    }
}
