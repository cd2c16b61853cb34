package dev.ductus.osgi;

import dev.ductus.document.Document;
import dev.ductus.document.format.Format;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;

/**
 * Reads handwriting with the settings of the configuration {@value #PID}. It is {@link Ductus} without the life cycle,
 * which the bundle keeps: the same service object goes on working when the settings change.
 */
public interface DuctusService {
    String PID = "dev.ductus";

    /** The settings that a reading gets if it starts now, without the password. */
    Settings settings();

    /** As {@link Ductus#read(Path)}. */
    Document read(Path file) throws IOException;

    /** As {@link Ductus#read(Path, Ductus.PageListener)}, with settings changed as by {@link Ductus#with}. */
    Document read(Path file, Map<Setting, String> changes, Ductus.PageListener listener) throws IOException;

    /** As {@link Ductus#write}. */
    void write(Document document, Format format, OutputStream out) throws IOException;
}
