package dev.ductus.cli.hub;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.pretrained.ModelFolder;
import dev.ductus.models.pretrained.PublishedModel;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * Brings a published model into a folder. The files gather in a hidden folder, and take their names only when all are whole.
 *
 * @param progress hears the share of the missing bytes that has come
 */
public record ModelFetch(Hub hub, PublishedModel model, Path folder, DoubleConsumer progress) {

    private static final String STAGING = ".fetching";
    private static final String LOCK = "lock";
    private static final int BYTES_A_MEGABYTE = 1_000_000;

    /** Fetches the files that are missing or damaged, and returns whether there were any. */
    public boolean run() throws IOException {
        List<PublishedModel.File> missing = missing();
        if (missing.isEmpty()) {
            return false;
        }
        Path staging = Files.createDirectories(folder.resolve(STAGING));
        try (FileChannel lock = FileChannel.open(staging.resolve(LOCK), CREATE, WRITE)) {
            if (lock.tryLock() == null) {
                throw new UnreadableException(folder, "another process is fetching the model into this folder");
            }
            try {
                download(missing, staging);
                install(missing, staging);
            } finally {
                tidy(staging);
            }
        }
        return true;
    }

    /** A file of another content is replaced only where the folder is known to be for this model. */
    private List<PublishedModel.File> missing() throws IOException {
        Path checksums = folder.resolve(ModelFolder.CHECKSUMS);
        boolean own = folder.equals(model.cacheFolder())
                || (Files.exists(checksums) && Files.readString(checksums).equals(ModelFolder.checksums(model)));
        List<PublishedModel.File> missing = new ArrayList<>();
        for (PublishedModel.File file : model.files()) {
            if (!Download.isWhole(folder.resolve(file.name()), file)) {
                missing.add(file);
            }
        }
        List<String> inTheWay = Stream.concat(
                        missing.stream().map(PublishedModel.File::name), Stream.of(ModelFolder.CHECKSUMS))
                .filter(name -> Files.exists(folder.resolve(name)))
                .toList();
        if (!own && !missing.isEmpty() && !inTheWay.isEmpty()) {
            throw new UnreadableException(
                    folder.resolve(inTheWay.get(0)),
                    "is not a file of " + model.name() + "; give a new folder to --to");
        }
        return missing;
    }

    private void download(List<PublishedModel.File> files, Path staging) throws IOException {
        long total = files.stream().mapToLong(PublishedModel.File::bytes).sum();
        long wanted = total
                - files.stream()
                        .mapToLong(file -> partial(staging, file).toFile().length())
                        .sum();
        long free = Files.getFileStore(staging).getUsableSpace();
        // Some network file systems report no space at all.
        if (free > 0 && free < wanted) {
            throw new IOException("the model needs " + (wanted / BYTES_A_MEGABYTE + 1) + " MB, and the disk has "
                    + free / BYTES_A_MEGABYTE + " MB free");
        }
        long done = 0;
        for (PublishedModel.File file : files) {
            double before = done;
            new Download(hub, model, file, partial(staging, file), bytes -> progress.accept((before + bytes) / total))
                    .complete();
            done += file.bytes();
        }
    }

    private void install(List<PublishedModel.File> files, Path staging) throws IOException {
        Path checksums = Files.writeString(staging.resolve(ModelFolder.CHECKSUMS), ModelFolder.checksums(model));
        Files.move(checksums, folder.resolve(ModelFolder.CHECKSUMS), ATOMIC_MOVE);
        for (PublishedModel.File file : files) {
            Files.move(partial(staging, file), folder.resolve(file.name()), ATOMIC_MOVE);
        }
    }

    /** Leaves only what the next run can go on from. */
    private static void tidy(Path staging) throws IOException {
        try (Stream<Path> files = Files.list(staging)) {
            files.map(Path::toFile).filter(file -> file.length() == 0).forEach(File::delete);
        }
        // This fails, as it should, if the folder is not empty.
        staging.toFile().delete();
    }

    private static Path partial(Path staging, PublishedModel.File file) {
        return staging.resolve(file.name() + ".part");
    }
}
