package dev.ductus.cli;

import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/**
 * Silences the libraries' logs. PDFBox logs each repair that it makes, whereas Ductus reports in one line what was
 * lost.
 */
final class Log {
    /** The logger is held in a field, since one that nothing refers to loses its handler. */
    private static final Logger OWN = Logger.getLogger("dev.ductus");

    private Log() {}

    static void showOwnOnly() {
        LogManager.getLogManager().reset();
        Handler standardError = new ConsoleHandler();
        standardError.setFormatter(new Formatter() {
            @Override
            public String format(LogRecord record) {
                return "ductus: " + record.getMessage() + System.lineSeparator();
            }
        });
        OWN.addHandler(standardError);
    }
}
