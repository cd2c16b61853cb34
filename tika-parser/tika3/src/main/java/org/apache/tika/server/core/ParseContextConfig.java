package org.apache.tika.server.core;

import jakarta.ws.rs.core.MultivaluedMap;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;

/**
 * The shape of tika-server's hook for requests, so that building Ductus does not need the server. It is left out of the
 * jar, and {@code TikaServerTest} runs against the real one.
 */
public interface ParseContextConfig {
    void configure(MultivaluedMap<String, String> headers, Metadata metadata, ParseContext context);
}
