package dev.ductus.cli;

import dev.ductus.cli.mets.MetsFile;
import dev.ductus.cli.web.ImageLoader;
import dev.ductus.cli.web.Reach;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.format.OutputOptions;
import dev.ductus.document.format.Pages;
import dev.ductus.document.input.TextFiles;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Internals;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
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
final class MetsCommand implements Callable<Integer> {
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

    @Option(names = "--quiet", description = "Print problems only, and no progress.")
    private boolean quiet;

    private record ImageJob(
            String name, MetsFile.PageImage image, ImageLoader loader, Format format, OutputOptions options)
            implements PageBatch.Job {
        @Override
        public List<String> files() {
            return List.of(image.textId() + ".xml");
        }

        @Override
        public String state() {
            return format + image.address();
        }

        @Override
        public Page read() throws IOException {
            if (image.address().isEmpty()) {
                throw new IOException("its image has no FLocat");
            }
            return Pages.withNumber(loader.read(image.address()), image.number());
        }

        @Override
        public void write(Page page, int index, OutputStream out) throws IOException {
            Formats.write(
                    new Document(Path.of(image.textId()), List.of(page)),
                    format,
                    options.withImageNames(Map.of(page.number(), image.address()))
                            .withFileId(image.textId()),
                    out);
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
        byte[] original = TextFiles.bytes(file);
        MetsFile mets = new MetsFile(file, original, settings.encoding());
        try (Console console = new Console(command, quiet);
                Ductus ductus = Ductus.builder().settings(settings).build()) {
            String images = imageGroup == null ? mets.bestImageGroup() : imageGroup;
            List<MetsFile.PageImage> pages =
                    mets.pagesWithoutText(images, textGroup, problem -> console.problem(Main.NOT_ALL_READ, problem));
            console.note(
                    file + ": " + pages.size() + " pages have an image in " + images + " and no text in " + textGroup);
            if (!pages.isEmpty()) {
                ImageLoader loader = new ImageLoader(
                        Input.absolute(file).toUri(), web.fetcher(Reach.PUBLIC, command, console), ductus);
                Path folder = file.resolveSibling(textGroup);
                List<ImageJob> done = new PageBatch(new ResultWriter(folder, false), folder, settings, false, console)
                        .run(pages.stream()
                                .map(page -> new ImageJob(
                                        file + ", page " + page.number(),
                                        page,
                                        loader,
                                        format,
                                        Internals.outputOptions(settings)))
                                .toList());
                if (!done.isEmpty()) {
                    replace(
                            original,
                            mets.with(
                                    textGroup,
                                    mediaType,
                                    done.stream()
                                            .map(job -> new MetsFile.Text(
                                                    job.image,
                                                    prefix + job.files().get(0)))
                                            .toList()));
                }
            }
            return console.exitCode();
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
