package dev.ductus.cli.repositories;

import dev.ductus.cli.common.AtomicFile;
import dev.ductus.cli.common.Console;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.SettingFlags;
import dev.ductus.collection.ResultFolder;
import dev.ductus.collection.intake.ResultFolders;
import dev.ductus.collection.store.Content;
import dev.ductus.collection.store.ResultRecord;
import dev.ductus.collection.store.ScanRef;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.input.Description;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Settings;
import dev.ductus.repositories.iiif.ServiceReader;
import dev.ductus.repositories.mets.MetsFile;
import dev.ductus.repositories.web.Fetcher;
import dev.ductus.repositories.web.ImageLoader;
import dev.ductus.repositories.web.ListingLimit;
import dev.ductus.repositories.web.Reach;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code ductus mets}. */
@Command(
        name = "mets",
        description = "Reads the images of a METS file, and adds their text to it as a file group.",
        sortOptions = false,
        abbreviateSynopsis = true)
public final class MetsCommand implements Callable<Integer> {
    private static final Map<Format, String> MEDIA_TYPES =
            Map.of(Format.ALTO, "application/alto+xml", Format.PAGE, "application/vnd.prima.page+xml");

    @Spec
    private CommandSpec command;

    @Parameters(paramLabel = "METS.xml", description = "The file, which is changed in place.")
    private Path file;

    @Option(
            names = "--input-group",
            paramLabel = "USE",
            description = "The group of images. Default: the one that usually has the most pixels.")
    private @Nullable String imageGroup;

    @Option(
            names = "--output-group",
            paramLabel = "USE",
            description = "The group for the text, and its folder beside the file. Default: FULLTEXT.")
    private String textGroup = "FULLTEXT";

    @Option(names = "--format", paramLabel = "FORMAT", description = "alto (the default) or page.")
    private Format format = Format.ALTO;

    @Option(
            names = "--base-url",
            paramLabel = "URL",
            description = "Where the METS file's folder is served. Without it, the text is linked by paths.")
    private @Nullable String baseUrl;

    @Mixin
    private WebOptions web;

    @Option(
            names = "--force",
            description =
                    "Read the pages whose text Ductus wrote again, and replace files that were changed or made by others.")
    private boolean force;

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    /** {@code place} is the METS file's name and the image's address, which stay the same when the folder moves. */
    private record ImageJob(
            Path mets,
            String place,
            MetsFile.PageImage image,
            Description description,
            ResultFolder folder,
            ImageLoader loader,
            Format format,
            OutputOptions options)
            implements PageBatch.Job {

        @Override
        public String name() {
            return mets + ", page " + image.number();
        }

        @Override
        public int position() {
            return image.number();
        }

        @Override
        public ScanRef scan() throws IOException {
            if (image.address().isEmpty()) {
                throw new IOException("its image has no FLocat");
            }
            String name = ImageLoader.lastName(image.address());
            Optional<Path> file = loader.localFile(image.address());
            if (file.isEmpty()) {
                return new ScanRef(ScanRef.standIn(Fetcher.withoutCredentials(image.address())), name, place, "", "");
            }
            return loader.with(image.address(), local -> {
                String state = ScanRef.stateOf(local);
                Optional<String> known = folder.knownDigest(place, state);
                return new ScanRef(
                        known.isPresent() ? known.get() : Sha256.of(Files.newInputStream(local)),
                        name,
                        place,
                        ScanRef.placeOf(local),
                        state);
            });
        }

        @Override
        public Stream<String> wantedNames() {
            return Stream.iterate(1, n -> n + 1).map(n -> image.textId() + (n == 1 ? "" : "-" + n));
        }

        /** A page that links its text keeps that file. */
        @Override
        public boolean owns(ScanRef earlier) {
            Path other = mets.resolveSibling(earlier.place().replaceFirst("(?s)\n.*", ""));
            return image.text().isEmpty() && (other.equals(mets) || !Files.exists(other));
        }

        @Override
        public String request() {
            return format + image.textId();
        }

        @Override
        public String earlierState() {
            return format + image.address();
        }

        @Override
        public Page read() throws IOException {
            return image.isService() ? new ServiceReader(loader, image.address()).read() : loader.read(image.address());
        }

        @Override
        public Map<String, Content> files(String name, Page page) {
            OutputOptions named = options.withImageNames(
                            Map.of(page.number(), Fetcher.withoutCredentials(image.address())))
                    .withFileId(image.textId());
            return Map.of(
                    name + ".xml",
                    out -> Formats.write(new Document(Path.of(name), List.of(page)), format, named, out));
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Settings settings = SettingFlags.parse(command);
        String mediaType = MEDIA_TYPES.get(format);
        if (mediaType == null || !textGroup.matches("[A-Za-z_][\\w.-]*")) {
            throw new ParameterException(
                    command.commandLine(),
                    mediaType == null
                            ? "--format takes alto or page"
                            : "--output-group takes letters, digits, '-', '_' and '.', with a letter first");
        }
        String prefix = (baseUrl == null ? "" : WebOptions.folderUrl(baseUrl, command)) + textGroup + "/";
        byte[] original = ListingLimit.read(file);
        MetsFile mets;
        try {
            mets = new MetsFile(file, original, settings.encoding());
        } catch (OutOfMemoryError e) {
            throw new UnreadableException(file, e);
        }
        try (Console console = new Console(command, quiet);
                Ductus ductus = Ductus.builder().settings(settings).build()) {
            console.reword(Fetcher::withoutCredentials);
            String images = imageGroup == null ? readableGroup(mets, console) : imageGroup;
            List<MetsFile.PageImage> pages = mets.pages(images, textGroup, console::problem);
            console.note(file + ": "
                    + pages.stream().filter(page -> page.text().isEmpty()).count() + " pages have an image in " + images
                    + " and no text in " + textGroup);
            List<MetsFile.Text> texts = new ArrayList<>();
            read(mets, pages, ductus, console).forEach((job, record) -> {
                if (job.image.text().isEmpty()) {
                    texts.add(new MetsFile.Text(job.image, prefix + record.name() + ".xml"));
                }
            });
            if (!texts.isEmpty()) {
                replace(original, mets.with(textGroup, mediaType, texts));
            }
            return console.exitCode();
        }
    }

    private String readableGroup(MetsFile mets, Console console) throws UnreadableException {
        List<String> groups = mets.imageGroups();
        String chosen = groups.stream().filter(mets::isAtHand).findFirst().orElse(groups.get(0));
        groups.subList(0, groups.indexOf(chosen))
                .forEach(absent -> console.warning(file + ": the images of " + absent
                        + " are not on this machine, so those of " + chosen + " are read"));
        return chosen;
    }

    /** Reads the pages that have no text, and keeps the texts that Ductus wrote up to date. */
    private Map<ImageJob, ResultRecord> read(
            MetsFile mets, List<MetsFile.PageImage> pages, Ductus ductus, Console console)
            throws IOException, InterruptedException {
        Path texts = file.resolveSibling(textGroup);
        if (!Files.exists(texts) && pages.stream().noneMatch(page -> page.text().isEmpty())) {
            return Map.of();
        }
        Settings settings = ductus.settings();
        ImageLoader loader = WebOptions.loader(
                Input.absolute(file).toUri(), false, web.fetcher(Reach.PUBLIC, command, console), ductus);
        Description whole = mets.description();
        try (ResultFolder folder = new ResultFolders(settings.encoding(), console).forWriting(texts)) {
            List<ImageJob> jobs = new ArrayList<>();
            for (MetsFile.PageImage page : pages) {
                Optional<String> place = page.text().isEmpty()
                        ? Optional.of(file.getFileName() + "\n" + Fetcher.withoutCredentials(page.address()) + "\n"
                                + page.textId())
                        : folder.owner(ImageLoader.lastName(page.text()))
                                .map(record -> record.scan().place());
                place.ifPresent(found -> jobs.add(new ImageJob(
                        file,
                        found,
                        page,
                        MetsFile.description(page).or(whole),
                        folder,
                        loader,
                        format,
                        new Configuration(settings).outputOptions())));
            }
            return new PageBatch(folder, ductus, force, console).run(jobs);
        }
    }

    /** Replaces the file that a link may lead to, with its owner and permissions, unless it has changed meanwhile. */
    private void replace(byte[] original, byte[] changed) throws IOException {
        Path real = file.toRealPath();
        try (AtomicFile atomic = new AtomicFile(real)) {
            Path staged = atomic.stage(out -> out.write(changed));
            PosixFileAttributeView view = Files.getFileAttributeView(staged, PosixFileAttributeView.class);
            if (view != null) {
                keepAttributes(Files.readAttributes(real, PosixFileAttributes.class), view);
            }
            if (!Arrays.equals(Files.readAllBytes(real), original)) {
                throw new IOException("another program changed it meanwhile; run the same command again");
            }
            atomic.commit();
        } catch (IOException e) {
            throw new IOException(file + " was not written: " + UnreadableException.describe(e), e);
        }
    }

    private static void keepAttributes(PosixFileAttributes old, PosixFileAttributeView staged) throws IOException {
        staged.setPermissions(old.permissions());
        try {
            staged.setGroup(old.group());
            staged.setOwner(old.owner());
        } catch (FileSystemException notAllowed) {
            // Only an administrator may give a file away, so it then belongs to the user who changed it.
        }
    }
}
