package dev.ductus.collection.intake;

import dev.ductus.collection.Assignment;
import dev.ductus.collection.Export;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.ResultNames;
import dev.ductus.collection.ResultWriter;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.collection.store.StoredPage;
import dev.ductus.document.Page;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Pages;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.input.Scan;
import dev.ductus.document.load.PageSources;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Brings results from elsewhere into a folder, each with its whole reading and its corrections. */
public final class Conversion {

    private final ResultFolder target;
    private final Intake intake;

    public Conversion(ResultFolder target, ResultFolders opener) {
        this.target = target;
        intake = new Intake(target, opener.encoding(), opener.messages());
    }

    /** Writes a result's files. If it is an edit of a page that the folder has, it corrects that page instead. */
    public Result write(Selection.Chosen chosen, Export export, Optional<Path> scanFile) throws IOException {
        Result source = chosen.result();
        ResultWriter writer = target.writer(export);
        Optional<Result> edited = source.scan().digest().isEmpty() ? intake.take(source) : Optional.empty();
        if (edited.isPresent()) {
            return saved(writer.write(Assignment.of(edited.get().record()), List.of(), scanFile, ""));
        }

        ScanRef own = source.scan();
        ScanRef scan = new ScanRef(
                own.id(), own.name(), ScanRef.placeOf(chosen.root().resolve(source.name())), own.file(), own.state());
        String ending = own.name().substring(ResultNames.stem(own.name()).length());
        Assignment assignment = target.assignFile(
                        scan,
                        chosen.name() + (ending.isEmpty() ? Format.JSON.ending() : ending),
                        export.outputs(),
                        old -> old.name().equals(own.name()) && old.file().equals(own.file()),
                        true)
                .described(source.record().position(), source.record().descriptions());
        String readings = source.record().stamps().readings();
        String request = readings + chosen.corrections().state(own);
        if (!readings.isEmpty() && writer.isDone(assignment.record(), request)) {
            return new Result(target.stores(), assignment.record());
        }
        for (int number : source.record().pageNumbers()) {
            target.stores().copy(source, number, scan, page -> withResolution(page, scanFile, export));
        }
        return saved(writer.write(assignment, source.record().pageNumbers(), scanFile, request));
    }

    private Result saved(Result result) {
        target.put(result.record());
        return result;
    }

    /** A page from XML gets its scan's resolution, which sizes it in a PDF. */
    private static StoredPage withResolution(StoredPage stored, Optional<Path> scanFile, Export export) {
        Page page = stored.page();
        if (page.dpi() > 0 || stored.kind() != StoredPage.Kind.KEPT || scanFile.isEmpty()) {
            return stored;
        }
        try (PageSource source =
                PageSources.open(scanFile.get(), export.options().input())) {
            Scan picture = source.scan(page.number());
            double dpi = picture.dpi() * page.width() / picture.image().width();
            return new StoredPage(Pages.withDpi(page, dpi), stored.kind(), stored.stamp(), stored.earlierLines());
        } catch (IOException e) {
            // The formats that show the scan report what is wrong with it.
            return stored;
        }
    }
}
