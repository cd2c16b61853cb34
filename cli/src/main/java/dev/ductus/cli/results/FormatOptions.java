package dev.ductus.cli.results;

import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.collection.Export;
import dev.ductus.collection.Output;
import dev.ductus.collection.Result;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.correction.CorrectionStore;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.volume.ScanFinder;
import dev.ductus.collection.volume.Volume;
import dev.ductus.collection.volume.VolumeWriter;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Format;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine.Option;

/** The options of the commands that write results in any format. */
public final class FormatOptions {

    @Option(
            names = "--format",
            split = ",",
            paramLabel = "FORMAT",
            description = "Any of text (the default), hocr, alto, page, pdf, json, html, tsv and csv (tables alone).")
    private List<Format> given = List.of();

    @Option(names = "--split-pages", description = "Write a file for each page, as NAME.p0001.txt and so on.")
    public boolean splitPages;

    @Option(
            names = "--volume",
            description = "Write pdf and text as one file for each folder of scans. With no --format, write both.")
    public boolean volume;

    @Option(
            names = "--force",
            description = "Read or write again what is done, and replace files that were changed or made by others.")
    boolean force;

    public Set<Format> formats() {
        return EnumSet.copyOf(!given.isEmpty() ? given : volume ? Volume.FORMATS : Set.of(Format.TEXT));
    }

    /** The files of each scan. */
    public Export export(Settings settings) {
        Set<Format> formats = formats();
        formats.removeIf(this::isOfVolumes);
        return new Export(Output.of(formats, splitPages), new Configuration(settings).outputOptions(), force);
    }

    /** As the method below, for the folders that some results of a folder lie in. */
    public void writeOverviews(
            ResultFolder folder, Path root, List<Result> touched, boolean indexPage, Settings settings, Console console)
            throws IOException {
        Set<String> folders = touched.stream().map(Result::folder).collect(Collectors.toSet());
        CorrectionStore.Listing corrections = folder.stores().corrections().list();
        List<Selection.Chosen> results = folder.results().stream()
                .filter(result -> folders.contains(result.folder()))
                .map(result -> new Selection.Chosen(result, Input.absolute(root), result.name(), corrections))
                .toList();
        writeOverviews(
                folder,
                results,
                indexPage,
                new ScanFinder(Optional.empty(), new Configuration(settings).inputOptions()),
                settings,
                console);
    }

    /** Writes the files that are made of many results: the volumes, and the index page of the HTML views. */
    public void writeOverviews(
            ResultFolder folder,
            List<Selection.Chosen> results,
            boolean indexPage,
            ScanFinder scans,
            Settings settings,
            Console console)
            throws IOException {
        VolumeWriter writer = new VolumeWriter(folder, scans, new Configuration(settings).outputOptions(), force);
        for (Volume one : volume ? Volume.of(results) : List.<Volume>of()) {
            for (Format format : formats().stream().filter(this::isOfVolumes).toList()) {
                try {
                    writer.write(one, format);
                } catch (IOException e) {
                    console.problem(ExitCode.NOT_WRITTEN, UnreadableException.describe(e));
                }
            }
        }
        IndexFile.write(folder, indexPage && formats().contains(Format.HTML), console);
    }

    private boolean isOfVolumes(Format format) {
        return volume && Volume.FORMATS.contains(format);
    }
}
