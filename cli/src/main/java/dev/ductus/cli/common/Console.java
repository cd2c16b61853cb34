package dev.ductus.cli.common;

import dev.ductus.collection.Messages;
import dev.ductus.document.UnreadableException;
import dev.ductus.engine.result.TimedStage;
import dev.ductus.models.runtime.ShapeCount;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;

/** Writes to standard error: one line for each problem, and the progress of long work. */
public final class Console implements Messages, AutoCloseable {
    private static final int BAR_WIDTH = 24;

    private final PrintWriter err;
    private final boolean quiet;
    /** Java cannot tell whether standard error is a terminal, so bin/ductus says. */
    private final boolean terminal = Boolean.getBoolean("ductus.terminal");

    private long start = System.nanoTime();
    private double nextDrawSeconds = terminal ? 1 : 15;
    private int files = 1;
    private double filesDone;
    private int pagesDone;
    private boolean drawn;
    private boolean active;
    private int exitCode = ExitCode.OK;
    private UnaryOperator<String> wording = message -> message;

    public Console(CommandSpec command, boolean quiet) {
        err = command.commandLine().getErr();
        this.quiet = quiet;
    }

    /** Passes every later message through a function. */
    public synchronized void reword(UnaryOperator<String> function) {
        wording = function;
    }

    public synchronized void expect(int fileCount) {
        files = fileCount;
        nextDrawSeconds = terminal ? 1 : 15;
        start = System.nanoTime();
    }

    /** Adds finished pages to the progress, with the share of their file that they make up. */
    public synchronized void advance(int pages, double shareOfFile) {
        pagesDone += pages;
        filesDone += shareOfFile;
        draw(seconds -> bar(filesDone / files, pagesDone, seconds));
    }

    /** Shows the progress of work that is not counted in pages, from its start. */
    public synchronized void activity(String what, double share) {
        nextDrawSeconds = active ? nextDrawSeconds : 0;
        active = true;
        advance(what, share);
    }

    /** As {@link #activity}, for work that is often too short to be worth a line. */
    public synchronized void advance(String what, double share) {
        draw(seconds -> bar(share) + "  " + what);
    }

    private void draw(DoubleFunction<String> barAfterSeconds) {
        double seconds = (System.nanoTime() - start) / 1e9;
        if (!quiet && seconds >= nextDrawSeconds) {
            // A log gets a new line now and then, while a terminal gets one line that is redrawn.
            nextDrawSeconds = seconds + (terminal ? 0.1 : 15);
            String bar = barAfterSeconds.apply(seconds);
            err.print(terminal ? "\r" + bar + "\u001B[K" : bar + System.lineSeparator());
            err.flush();
            drawn = terminal;
        }
    }

    private static String bar(double share) {
        int filled = (int) Math.min(BAR_WIDTH, share * BAR_WIDTH);
        return String.format(
                Locale.ROOT, "[%s%s] %3.0f%%", "#".repeat(filled), "-".repeat(BAR_WIDTH - filled), 100 * share);
    }

    static String bar(double share, int pages, double seconds) {
        long left = Math.round(seconds * Math.max(0, 1 - share) / Math.max(share, 1e-6));
        return String.format(
                Locale.ROOT,
                "%s  %d pages  %.1f/s  %d:%02d:%02d left",
                bar(share),
                pages,
                pages / seconds,
                left / 3600,
                left / 60 % 60,
                left % 60);
    }

    @Override
    public void warning(String message) {
        problem(ExitCode.OK, message);
    }

    @Override
    public void problem(String message) {
        problem(ExitCode.NOT_ALL_READ, message);
    }

    @Override
    public synchronized void note(String message) {
        if (!quiet) {
            print(message);
        }
    }

    public synchronized void timings() {
        ShapeCount.byGraph()
                .forEach((graph, count) -> print("GPU input of " + graph + ": shapes "
                        + count.shapes().size() + ", changes of shape " + count.changes()));
        print(Arrays.stream(TimedStage.values())
                .map(stage -> String.format(
                        Locale.ROOT,
                        "%s %.3f s",
                        stage.name().toLowerCase(Locale.ROOT),
                        stage.spent().toMillis() / 1e3))
                .collect(Collectors.joining(", ", "timings: ", "")));
    }

    public synchronized void problem(int code, String message) {
        exitCode = Math.max(exitCode, code);
        print(message);
    }

    /** Reports that an input was not read. */
    public void reportUnread(Path file, Throwable failure) {
        problem(
                ExitCode.NOT_ALL_READ,
                failure instanceof UnreadableException
                        ? String.valueOf(failure.getMessage())
                        : file + ": " + UnreadableException.describe(failure));
    }

    public synchronized int exitCode() {
        return exitCode;
    }

    /** Takes the bar off the terminal, until there is more progress. */
    public synchronized void clear() {
        if (drawn) {
            err.print("\r\u001B[K");
            err.flush();
            drawn = false;
        }
    }

    /**
     * Prints a message. Control characters are replaced, since a file's name may hold line ends and terminal escapes.
     */
    private void print(String message) {
        clear();
        err.println("ductus: " + wording.apply(message).replaceAll("\\p{Cc}", "?"));
    }

    @Override
    public void close() {
        clear();
    }
}
