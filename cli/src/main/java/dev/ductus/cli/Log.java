package dev.ductus.cli;

import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** What the libraries log. PDFBox logs each repair that it makes, where Ductus reports what is lost, in one line. */
final class Log {
    /** Held here, since a logger that nothing refers to loses its handler. */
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
