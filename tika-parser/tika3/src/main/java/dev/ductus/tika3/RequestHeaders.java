package dev.ductus.tika3;

import dev.ductus.tika.DuctusConfig;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.core.Response;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.server.core.ParseContextConfig;

/**
 * Turns tika-server's request headers {@code X-Tika-Ductus-NAME} into settings, and starts the request's clock. The server finds it by its service
 * file.
 */
public final class RequestHeaders implements ParseContextConfig {
    private static final String PREFIX = "x-tika-ductus-";

    @Override
    public void configure(MultivaluedMap<String, String> headers, Metadata metadata, ParseContext context) {
        Map<String, String> settings = new HashMap<>();
        headers.forEach((header, values) -> {
            String name = header.toLowerCase(Locale.ROOT);
            if (name.startsWith(PREFIX)) {
                settings.put(name.substring(PREFIX.length()), String.join(",", values));
            }
        });
        context.set(ServerRequest.class, ServerRequest.arrivingNow());
        try {
            if (!settings.isEmpty()) {
                context.set(DuctusConfig.class, DuctusConfig.of(settings));
            }
        } catch (IllegalArgumentException e) {
            throw new WebApplicationException(
                    e,
                    Response.status(Response.Status.BAD_REQUEST)
                            .type("text/plain; charset=UTF-8")
                            .entity("X-Tika-Ductus: " + e.getMessage())
                            .build());
        }
    }
}
