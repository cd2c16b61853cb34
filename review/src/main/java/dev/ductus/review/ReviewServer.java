package dev.ductus.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.ductus.collection.Messages;
import dev.ductus.collection.volume.ScanFinder;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.format.Format;
import io.javalin.Javalin;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.staticfiles.Location;
import io.javalin.util.JavalinException;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The server of the application. */
public final class ReviewServer implements Closeable {

    private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/dist/";
    private static final String PICTURE_CACHING = "private, max-age=86400";

    private final ReviewOptions options;
    private final Messages messages;
    private final Library library;
    private final ScanFinder scans;
    private final RequestGuard guard;
    private final Javalin server;

    /** Starts to listen at once, while the collection is still being opened. */
    public ReviewServer(ReviewOptions options, Messages messages) throws IOException {
        this.options = options;
        this.messages = messages;
        scans = new ScanFinder(options.scans(), options.input());
        guard = new RequestGuard(options);
        library = new Library(options, messages);
        library.follow(scans);
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.startupWatcherEnabled = false;
            config.staticFiles.add("/dev/ductus/review/app", Location.CLASSPATH);
            addRoutes(config.routes);
        });
        try {
            server.start(options.host(), options.port());
        } catch (JavalinException e) {
            library.close();
            throw new UnreadableException(
                    options.host() + ":" + options.port(), "nothing can listen there; give another --port");
        }
    }

    public int port() {
        return server.port();
    }

    @Override
    public void close() throws IOException {
        server.stop();
        library.flush(scans);
        library.close();
    }

    private void addRoutes(RoutesConfig routes) {
        Browsing browsing = new Browsing(library, options);
        Editing editing = new Editing(library, options);
        Pictures pictures = new Pictures(scans, options.input());
        Exports exports = new Exports(scans, options.input());

        routes.before(guard::check);
        // Leaflet's jar has no entries for its folders, which Javalin needs to serve a folder.
        Map.of("leaflet.js", "text/javascript", "leaflet.css", "text/css")
                .forEach((file, type) -> routes.get(
                        "/leaflet/" + file,
                        request -> request.contentType(type)
                                .result(Objects.requireNonNull(getClass().getResourceAsStream(LEAFLET + file)))));
        routes.get("/api/collection", request -> Json.answer(request, browsing.collection()));
        routes.get(
                "/api/pages",
                request -> Json.answer(
                        request,
                        browsing.pages(
                                volume(request), parameter(request, "order").equals("doubt"), from(request))));
        routes.get(
                "/api/search",
                request ->
                        Json.answer(request, browsing.search(parameter(request, "q"), volume(request), from(request))));
        routes.get("/api/pages/{page}", request -> Json.answer(request, editing.page(request.pathParam("page"))));
        routes.post(
                "/api/pages/{page}",
                request -> Json.answer(request, editing.change(request.pathParam("page"), body(request))));
        routes.get(
                "/api/pages/{page}/matches",
                request -> Json.answer(request, editing.matches(request.pathParam("page"), parameter(request, "q"))));

        Stream.of("/pictures/{page}", "/iiif/pictures/{page}")
                .forEach(path -> routes.get(path, request -> picture(request, pictures.whole(leaf(request)))));
        routes.get("/pictures/{page}/thumbnail", request -> picture(request, pictures.thumbnail(leaf(request))));
        routes.get(
                "/pictures/{page}/cutting/{box}",
                request -> picture(request, pictures.cutting(leaf(request), Json.box(request.pathParam("box")))));

        routes.get("/export/pages/{page}/{format}", request -> exports.page(request, leaf(request), format(request)));
        routes.get(
                "/export/volumes/{volume}/{format}",
                request -> exports.volume(request, book(request).volume(), format(request)));

        routes.get(
                "/iiif/{volume}/manifest",
                request -> Json.answer(request, new Iiif(guard.base(request), book(request)).manifest()));
        routes.get(
                "/iiif/{volume}/search",
                request -> Json.answer(
                        request,
                        new Iiif(guard.base(request), book(request))
                                .search(library, parameter(request, "q"), from(request))));

        routes.exception(
                HttpResponseException.class,
                (refusal, request) -> fail(request, refusal.getStatus(), String.valueOf(refusal.getMessage())));
        routes.exception(Exception.class, (failure, request) -> {
            String message = failure instanceof IOException
                    ? String.valueOf(failure.getMessage())
                    : UnreadableException.describe(failure);
            messages.warning(request.path() + ": " + message);
            // A reader in a reading room is not told the paths of the server.
            fail(request, 500, options.readOnly() ? "The server could not do this. Its log says why." : message);
        });
    }

    private Shelf.Leaf leaf(Context request) throws IOException {
        return library.pages().leaf(request.pathParam("page"));
    }

    private Shelf.Book book(Context request) throws IOException {
        return library.pages().book(request.pathParam("volume"));
    }

    private static void picture(Context request, byte[] jpeg) {
        request.header("Cache-Control", PICTURE_CACHING)
                .contentType("image/jpeg")
                .result(jpeg);
    }

    private static void fail(Context request, int status, String message) {
        Json.answer(request.status(status), Json.of("error", message));
    }

    private static JsonObject body(Context request) {
        try {
            return JsonParser.parseString(new String(request.bodyAsBytes(), UTF_8))
                    .getAsJsonObject();
        } catch (JsonParseException | IllegalStateException e) {
            throw new HttpResponseException(400, "A change is a JSON object.", Map.of());
        }
    }

    private static Format format(Context request) {
        return Stream.of(Format.values())
                .filter(format -> format.name().equalsIgnoreCase(request.pathParam("format")))
                .findFirst()
                .orElseThrow(() -> new HttpResponseException(404, "There is no such format.", Map.of()));
    }

    private static Optional<String> volume(Context request) {
        return Optional.of(parameter(request, "volume")).filter(id -> !id.isEmpty());
    }

    private static int from(Context request) {
        String from = parameter(request, "from");
        return from.matches("[0-9]{1,6}") ? Integer.parseInt(from) : 0;
    }

    private static String parameter(Context request, String name) {
        return Objects.requireNonNullElse(request.queryParam(name), "");
    }
}
