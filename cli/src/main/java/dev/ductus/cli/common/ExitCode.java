package dev.ductus.cli.common;

/** How a command ended. Where several hold, the highest counts. */
public final class ExitCode {
    public static final int OK = 0;
    public static final int NOT_ALL_READ = 1;
    public static final int WRONG_USE = 2;
    public static final int NOT_WRITTEN = 3;

    private ExitCode() {}
}
