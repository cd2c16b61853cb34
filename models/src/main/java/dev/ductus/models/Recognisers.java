package dev.ductus.models;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.recogniser.Recogniser;
import dev.ductus.models.recogniser.line.LineModel;
import dev.ductus.models.recogniser.paragraph.ParagraphModel;
import dev.ductus.models.recogniser.phoc.PhocModel;
import dev.ductus.models.recogniser.scan.ScanModel;
import dev.ductus.models.recogniser.spell.SpellModel;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The kinds of recogniser. A new kind needs a package below {@code recogniser} and one entry in {@link #ENTRIES}. */
public final class Recognisers {
    private static final List<Entry> ENTRIES = List.of(
            new Entry("line", true, LineModel::load),
            new Entry("spell", true, SpellModel::load),
            new Entry("phoc", true, PhocModel::load),
            new Entry("paragraph", true, ParagraphModel::load),
            new Entry("scan", false, ScanModel::load));

    /** The kinds that a recogniser's package can state. */
    public static final List<String> KINDS = ENTRIES.stream().map(Entry::kind).toList();

    /** The recognisers that ship with Ductus, each under the name of its kind. */
    public static final List<String> SHIPPED =
            ENTRIES.stream().filter(Entry::shipped).map(Entry::kind).toList();

    private Recognisers() {}

    private record Entry(String kind, boolean shipped, Loader loader) {}

    private interface Loader {
        Recogniser load(ModelPackage model, Device device) throws UnreadableException;
    }

    /** The shipped recogniser of that name, or else the package at that path. */
    public static ModelPackage findPackage(String nameOrPath) throws UnreadableException {
        if (SHIPPED.contains(nameOrPath)) {
            return ModelPackage.shipped(nameOrPath);
        }
        Path path = Path.of(nameOrPath);
        if (!Files.exists(path)) {
            throw new UnreadableException(
                    path, "no such model; give " + String.join(", ", SHIPPED) + " or the path of a model package");
        }
        return ModelPackage.at(path);
    }

    public static Recogniser load(ModelPackage model, Device device) throws UnreadableException {
        return ENTRIES.get(KINDS.indexOf(model.kind(KINDS))).loader().load(model, device);
    }
}
