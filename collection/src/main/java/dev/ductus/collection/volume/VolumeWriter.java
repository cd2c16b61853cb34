package dev.ductus.collection.volume;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.intake.Selection;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.OutputOptions;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes one file for each volume and format into a folder, unless it is there and up to date. */
public record VolumeWriter(ResultFolder target, ScanFinder scans, OutputOptions options, boolean force) {

    public void write(Volume volume, Format format) throws IOException {
        Selection.Chosen first = volume.results().get(0);
        String place = ScanRef.placeOf(first.root().resolve(first.result().folder())) + "\n";
        String firstScan = first.result().scan().id() + "\n";
        // A name belongs to the volume that has the same folder or, if that has moved, the same first scan.
        String file = Stream.iterate(1, n -> n + 1)
                .map(n -> volume.name() + (n == 1 ? "" : "-" + n) + format.ending())
                .filter(name -> target.originOf(name)
                        .map(origin -> origin.startsWith(place) || origin.contains(firstScan))
                        .orElseGet(() -> target.owner(name)
                                .filter(record -> !record.pages().isEmpty())
                                .isEmpty()))
                .findFirst()
                .orElseThrow();
        String origin = place + firstScan + stamp(volume);
        if (force || !target.originOf(file).equals(Optional.of(origin)) || !target.isOwn(file)) {
            target.writeFile(file, origin, out -> volume.write(format, scans, options, out), force);
        }
    }

    private static String stamp(Volume volume) {
        String all = volume.results().stream()
                .map(chosen -> {
                    ResultRecord record = chosen.result().record();
                    String readings = record.stamps().readings();
                    return List.of(
                                    record.scan().id(),
                                    record.scan().name(),
                                    record.descriptions(),
                                    readings.isEmpty() ? UUID.randomUUID() : readings,
                                    chosen.corrections().state(record.scan()))
                            .toString();
                })
                .collect(Collectors.joining());
        return Sha256.of(all.getBytes(UTF_8));
    }
}
