package dev.ductus.review;

import dev.ductus.document.input.InputOptions;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * How a collection is served.
 *
 * @param port 0 for any free one
 * @param publicUrl the address under which a proxy publishes the application, with a slash at its end
 * @param origins the sites whose viewers may use the IIIF services
 */
public record ReviewOptions(
        Path results,
        Optional<Path> scans,
        String host,
        int port,
        boolean readOnly,
        Optional<URI> publicUrl,
        Set<String> origins,
        InputOptions input,
        Charset encoding) {}
