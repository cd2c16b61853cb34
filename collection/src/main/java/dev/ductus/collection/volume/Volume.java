package dev.ductus.collection.volume;

import dev.ductus.collection.Result;
import dev.ductus.collection.ResultNames;
import dev.ductus.collection.intake.Selection;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.input.Description;
import dev.ductus.document.pdf.SearchablePdf;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The results of one folder, in the order of their pages.
 *
 * @param name the folder's path below the folder of results, or for the top folder its own name
 */
public record Volume(String name, List<Selection.Chosen> results) {

    public static final Set<Format> FORMATS = Set.of(Format.PDF, Format.TEXT);

    public static List<Volume> of(List<Selection.Chosen> results) {
        return results.stream()
                .collect(Collectors.groupingBy(
                        chosen -> chosen.root().resolve(chosen.result().folder()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(folder ->
                        new Volume(name(folder.getKey(), folder.getValue().get(0)), folder.getValue()))
                .toList();
    }

    /** What all its described pages agree on. Its title is otherwise its folder's name. */
    public Description description() {
        String title = agreed(Description::title);
        return new Description(
                title.isEmpty() ? name.replaceFirst(".*/", "") : title,
                agreed(Description::shelfmark),
                agreed(Description::date),
                "",
                "");
    }

    public void write(Format format, ScanFinder scans, OutputOptions options, OutputStream out) throws IOException {
        if (format == Format.TEXT) {
            ReadableTranscript.write(this, out);
            return;
        }
        List<SearchablePdf.Part> parts = new ArrayList<>();
        for (Selection.Chosen chosen : results) {
            chosen.result().requireBoxes();
            parts.add(new SearchablePdf.Part(
                    chosen.result().document(scans.find(chosen)), number -> label(chosen.result(), number)));
        }
        SearchablePdf.writeVolume(parts, description(), true, options.input(), out);
    }

    /** What a page is called: as its catalogue says, or else by its scan's name. */
    public static String label(Result result, int number) {
        String own = result.record()
                .descriptions()
                .getOrDefault(number, Description.NONE)
                .label();
        String ofScan = result.description(0).label().isEmpty()
                ? ResultNames.stem(result.scan().name())
                : result.description(0).label();
        return !own.isEmpty()
                ? own
                : result.record().pageNumbers().equals(List.of(1)) ? ofScan : ofScan + ", page " + number;
    }

    private String agreed(Function<Description, String> part) {
        List<String> values = results.stream()
                .map(chosen -> part.apply(chosen.result().description(0)))
                .filter(value -> !value.isEmpty())
                .distinct()
                .limit(2)
                .toList();
        return values.size() == 1 ? values.get(0) : "";
    }

    private static String name(Path folder, Selection.Chosen first) {
        int slash = first.name().lastIndexOf('/');
        if (slash > 0) {
            return first.name().substring(0, slash);
        }
        Path named = first.result().record().position() > 0
                ? folder
                : first.result().scan().path().map(Path::getParent).orElse(folder);
        return Objects.toString(named.getFileName(), "volume").replace('\uFFFD', '_');
    }
}
