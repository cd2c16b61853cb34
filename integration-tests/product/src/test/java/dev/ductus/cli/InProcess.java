package dev.ductus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.cli.tesseract.LazyEngine;
import dev.ductus.cli.tesseract.TesseractCommand;
import dev.ductus.document.testing.Project;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.stream.Stream;

/** Runs commands in the tests' own JVM, which spares each call Java's start. */
public final class InProcess {
    private InProcess() {}

    public static Project.Result ductus(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int exitCode =
                Main.run(out, err, Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Project.Result(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    public static Project.Result tesseract(Map<String, String> environment, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        try (LazyEngine engine = new LazyEngine()) {
            int exitCode = new TesseractCommand(
                            InputStream.nullInputStream(), out, new PrintWriter(err), environment, engine)
                    .run(Stream.of(arguments).map(String::valueOf).toList());
            return new Project.Result(exitCode, out.toString(UTF_8), err.toString());
        }
    }
}
