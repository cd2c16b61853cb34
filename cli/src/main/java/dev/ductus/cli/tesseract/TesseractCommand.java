package dev.ductus.cli.tesseract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.cli.common.AtomicFile;
import dev.ductus.cli.common.ExitCode;
import dev.ductus.cli.common.Input;
import dev.ductus.cli.common.StandardInput;
import dev.ductus.collection.store.Content;
import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Format;
import dev.ductus.document.format.Formats;
import dev.ductus.document.input.FileKind;
import dev.ductus.document.input.TextFiles;
import dev.ductus.engine.Configuration;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** {@code ductus-tesseract}, which answers Tesseract's command line. docs/reference/tesseract.md lists what it takes. */
public record TesseractCommand(
        InputStream in, OutputStream out, PrintWriter err, Map<String, String> environment, LazyEngine engine) {
    /** The first argument that bin/ductus-tesseract passes. */
    public static final String NAME = "tesseract";

    /** Callers choose their arguments by this version of Tesseract, whose command line is the one that is taken. */
    private static final String VERSION = "5.5.0";

    private static final String USAGE = """
   Usage: ductus-tesseract IMAGE|LIST|stdin OUTPUTBASE|stdout [-l LANG] [--psm N] [--dpi N] [-c NAME=VALUE] [CONFIG...]
          ductus-tesseract --help | --version | --list-langs

   Reads handwriting with Ductus, for programs that call Tesseract. A CONFIG is txt, hocr, alto, page, tsv or pdf.
   Ductus's settings come from the environment, as in DUCTUS_MODEL or DUCTUS_QUALITY.
   """;

    static final int FAILED = 1;
    private static final long MAX_LIST_BYTES = 16 << 20;

    public int run(List<String> arguments) {
        StandardInput standardInput = new StandardInput(in);
        Consumer<String> say = message ->
                err.println("ductus-tesseract: " + standardInput.nameIn(message).replaceAll("\\p{Cc}", "?"));
        try (standardInput) {
            if (environment.containsKey(RealTesseract.CALLED_BY_DUCTUS)) {
                throw new RefusedException("this is Ductus, which does not call itself");
            }
            int exitCode = answer(TesseractCall.parse(arguments, environment, say), standardInput, say);
            out.flush();
            return exitCode;
        } catch (RefusedException | UnreadableException e) {
            say.accept("error: " + e.getMessage());
        } catch (IOException | InterruptedException | RuntimeException | OutOfMemoryError e) {
            say.accept("error: " + UnreadableException.describe(e));
        }
        return FAILED;
    }

    private int answer(TesseractCall call, StandardInput standardInput, Consumer<String> say)
            throws IOException, InterruptedException, RefusedException {
        if (call.has("-v", "--version")) {
            print("tesseract " + VERSION + "\n Ductus " + Formats.VERSION + " answers in its place\n");
        } else if (call.has("--list-langs")) {
            Set<String> languages = languages(call);
            print("List of available languages (" + languages.size() + "):\n" + String.join("\n", languages) + "\n");
        } else if (call.has("--print-parameters")) {
            print(
                    "Tesseract parameters:\ntextonly_pdf\t0\tLeave the pictures out of a PDF\npage_separator\t\f\tWhat stands between pages of text\n");
        } else if (call.has("-h", "--help", "--help-extra", "--help-psm", "--help-oem")) {
            print(USAGE);
        } else if (call.operands().size() < 2) {
            err.print(USAGE);
            err.flush();
            return FAILED;
        } else {
            checkLanguages(call, say);
            Path input = call.readsStandardInput()
                    ? standardInput.file()
                    : Path.of(call.operands().get(0));
            return read(call, input, say);
        }
        return ExitCode.OK;
    }

    private Set<String> languages(TesseractCall call) throws RefusedException, InterruptedException {
        Set<String> languages = new TreeSet<>(TesseractLanguages.own());
        RealTesseract.find(environment, call).ifPresent(real -> languages.addAll(real.languages()));
        return languages;
    }

    /** As Tesseract does, this goes on if it has any of the languages. */
    private void checkLanguages(TesseractCall call, Consumer<String> say)
            throws RefusedException, InterruptedException {
        if (!TesseractLanguages.areOwn(call.languages())) {
            List<String> missing = new ArrayList<>(call.languages());
            missing.removeAll(languages(call));
            missing.forEach(name -> say.accept("Failed loading language '" + name + "'"));
            if (missing.size() == call.languages().size()) {
                throw new RefusedException("none of these languages is installed; see --list-langs");
            }
        }
    }

    private int read(TesseractCall call, Path input, Consumer<String> say)
            throws IOException, InterruptedException, RefusedException {
        Environment variables = new Environment(environment);
        Settings settings = variables.settings(call);
        List<Path> images = isList(input)
                ? TextFiles.read(input, settings.encoding())
                        .lines()
                        .filter(line -> !line.isBlank())
                        .map(Path::of)
                        .toList()
                : List.of(input);
        Set<Path> inputs = Stream.concat(Stream.of(input), images.stream())
                .map(Input::real)
                .collect(Collectors.toSet());
        for (Path file : call.outputs().stream()
                .flatMap(output -> call.file(output).stream())
                .toList()) {
            if (inputs.contains(Input.real(file))) {
                throw new RefusedException(file + " is an input, and is not replaced; give another output name");
            }
        }
        RoutedReader reader = new RoutedReader(engine.with(settings), call, variables, say);
        List<Document> documents = new ArrayList<>();
        for (Path image : images) {
            try {
                documents.add(reader.read(image));
            } catch (UnreadableException e) {
                say.accept("error: " + e.getMessage());
            }
        }
        if (documents.stream()
                .flatMap(document -> document.pages().stream())
                .allMatch(page -> page.origin() == Page.Origin.FAILED)) {
            return FAILED;
        }
        boolean whole =
                write(new TesseractWriter(documents, call, new Configuration(settings).outputOptions()), reader);
        return whole && documents.size() == images.size() && !reader.lostSomething() ? ExitCode.OK : FAILED;
    }

    /** Tesseract takes any file that is no image for a list of images. A file of other bytes gets the decoder's message instead. */
    private static boolean isList(Path input) {
        try {
            return Files.isRegularFile(input)
                    && Files.size(input) < MAX_LIST_BYTES
                    && FileKind.of(input).isEmpty()
                    && !FileKind.isNameOfScan(String.valueOf(input.getFileName()))
                    && !TextFiles.read(input, ISO_8859_1).isBlank()
                    && TextFiles.read(input, ISO_8859_1).chars().noneMatch(c -> c < '\t');
        } catch (IOException notText) {
            return false;
        }
    }

    /** Returns whether all that was asked for could be given. */
    private boolean write(TesseractWriter writer, RoutedReader reader)
            throws IOException, InterruptedException, RefusedException {
        TesseractCall call = writer.call();
        if (call.mode() == TesseractCall.ORIENTATION_ONLY) {
            return writeOrientation(writer, reader);
        }
        List<Page> pages = writer.pages();
        if (call.mode() == TesseractCall.SKEW_ONLY) {
            pages.forEach(page -> err.println(page.regions().isEmpty() ? "Empty page!!" : TesseractWriter.skew(page)));
            return true;
        }
        for (TesseractOutput output : call.outputs()) {
            if (output == TesseractOutput.PAGE && pages.size() > 1) {
                for (Page page : pages) {
                    write(
                            call.file(String.format(Locale.ROOT, ".p%04d", page.number()) + Format.PAGE.ending()),
                            stream -> writer.write(output, List.of(page), stream));
                }
            } else {
                write(call.file(output), stream -> writer.write(output, pages, stream));
            }
        }
        return true;
    }

    private boolean writeOrientation(TesseractWriter writer, RoutedReader reader)
            throws IOException, InterruptedException, RefusedException {
        List<String> reports = new ArrayList<>();
        for (Document document : writer.documents()) {
            for (Page page : document.pages()) {
                reports.add(
                        page.regions().isEmpty()
                                ? reader.orientationByReal(document.source(), page.number())
                                        .orElse("")
                                : TesseractWriter.orientation(page));
            }
        }
        write(
                writer.call().file(".osd"),
                stream -> stream.write(String.join("", reports).getBytes(UTF_8)));
        if (reports.contains("")) {
            // OCRmyPDF knows a blank page by these words of Tesseract's.
            err.println("Too few characters. Skipping this page");
        }
        return !reports.contains("");
    }

    private void write(Optional<Path> file, Content content) throws IOException {
        if (file.isEmpty()) {
            content.writeTo(out);
            return;
        }
        try {
            AtomicFile.write(file.get(), content);
        } catch (IOException e) {
            throw new IOException(file.get() + " was not written: " + UnreadableException.describe(e), e);
        }
    }

    private void print(String text) throws IOException {
        out.write(text.getBytes(UTF_8));
    }
}
