package dev.ductus.tika3;

import dev.ductus.document.Page;
import dev.ductus.document.Region;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.Word;
import dev.ductus.engine.Ductus;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.apache.tika.config.Field;
import org.apache.tika.exception.TikaException;
import org.apache.tika.io.TemporaryResources;
import org.apache.tika.io.TikaInputStream;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.Property;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.mime.MediaType;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.XHTMLContentHandler;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads the images that Tika's image and PDF parsers send for OCR. Tika finds it by its service file, and it needs no
 * configuration; docs/tika.md lists what can be set. The models are loaded for the first image, once for the process.
 */
public final class DuctusParser implements Parser {
    /** The language models that were used, one value each. */
    public static final Property LANGUAGE = Property.externalTextBag("ductus:language");
    /** The mean confidence of the words, from 0 to 1. */
    public static final Property CONFIDENCE = Property.externalReal("ductus:confidence");

    private static final long serialVersionUID = 1;
    /** Tika's WebP parser never asks for OCR, so that type is taken over and the parser is called for metadata. */
    private static final MediaType WEBP = MediaType.image("webp");

    private static final Set<MediaType> TYPES = supportedTypes();
    private static final Map<Map<Setting, String>, Ductus> ENGINES = new HashMap<>();

    private final ConcurrentHashMap<Setting, String> settings = new ConcurrentHashMap<>();

    /** Takes settings by name, as Tika's XML configuration gives them. */
    @Field
    public void setSettings(Map<String, String> values) {
        values.forEach((key, value) -> {
            Setting setting = Setting.named(key);
            // Checked now, so that a wrong value stops Tika's start rather than its first scan.
            settings.put(setting, Settings.DEFAULTS.with(setting, value).get(setting));
        });
    }

    @Override
    public Set<MediaType> getSupportedTypes(ParseContext context) {
        return TYPES;
    }

    @Override
    public void parse(InputStream stream, ContentHandler handler, Metadata metadata, ParseContext context)
            throws IOException, SAXException, TikaException {
        try (TemporaryResources temporary = new TemporaryResources()) {
            Path image = TikaInputStream.get(stream, temporary, metadata).getPath();
            if (WEBP.toString().equals(metadata.get(Metadata.CONTENT_TYPE))) {
                readWebpMetadata(image, metadata, context);
            }
            PdfPageMemory memory = PdfPageMemory.of(metadata, context);
            List<Page> pages =
                    memory.hasCovered(image, metadata) ? List.of() : read(image, metadata, memory.isPartOfPdf());
            describe(pages, metadata);
            XHTMLContentHandler xhtml = new XHTMLContentHandler(handler, metadata);
            xhtml.startDocument();
            for (Page page : pages) {
                write(memory.unseen(page), pages.size() > 1 ? "page" : "ocr", xhtml);
            }
            xhtml.endDocument();
        }
    }

    /** An exception would end a whole PDF, so there a failure is only recorded. */
    private List<Page> read(Path image, Metadata metadata, boolean partOfPdf) throws IOException, TikaException {
        Ductus ductus = engine();
        List<Page> pages;
        try {
            pages = ductus.read(image).pages();
        } catch (UnreadableException e) {
            pages = List.of(Page.failed(1, e.reason()));
        }
        String name = Objects.requireNonNullElse(metadata.get(TikaCoreProperties.RESOURCE_NAME_KEY), "the image");
        List<String> problems = pages.stream()
                .flatMap(page ->
                        page.problems().stream().map(problem -> name + ", page " + page.number() + ": " + problem))
                .toList();
        if (!partOfPdf && pages.stream().allMatch(page -> page.origin() == Page.Origin.FAILED)) {
            throw new TikaException("Ductus cannot read " + problems.get(0));
        }
        problems.forEach(problem -> metadata.add(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING, "Ductus: " + problem));
        return pages;
    }

    private Ductus engine() throws TikaException {
        Map<Setting, String> chosen = Map.copyOf(settings);
        synchronized (ENGINES) {
            Ductus engine = ENGINES.get(chosen);
            if (engine == null) {
                Ductus.Builder builder = Ductus.builder();
                chosen.forEach(builder::set);
                try {
                    engine = builder.build();
                } catch (UnreadableException e) {
                    throw new TikaException("Ductus cannot start: " + e.getMessage(), e);
                }
                ENGINES.put(chosen, engine);
            }
            return engine;
        }
    }

    private static void describe(List<Page> pages, Metadata metadata) {
        pages.stream()
                .map(Page::language)
                .filter(code -> !code.isEmpty())
                .distinct()
                .forEach(code -> metadata.add(LANGUAGE, code));
        pages.stream()
                .flatMap(page -> page.words().stream())
                .mapToDouble(Word::confidence)
                .average()
                .ifPresent(mean -> metadata.set(CONFIDENCE, Math.rint(1000 * mean) / 1000));
    }

    private static void write(List<Region> regions, String cssClass, XHTMLContentHandler xhtml) throws SAXException {
        xhtml.startElement("div", "class", cssClass);
        for (Region region : regions) {
            xhtml.element("p", region.text());
        }
        xhtml.endElement("div");
    }

    private static void readWebpMetadata(Path image, Metadata metadata, ParseContext context)
            throws IOException, SAXException, TikaException {
        try (InputStream in = Files.newInputStream(image)) {
            Class.forName("org.apache.tika.parser.image.WebPParser")
                    .asSubclass(Parser.class)
                    .getConstructor()
                    .newInstance()
                    .parse(in, new DefaultHandler(), metadata, context);
        } catch (ReflectiveOperationException absent) {
            // A Tika without its image parsers had no such metadata before either.
        }
    }

    private static Set<MediaType> supportedTypes() {
        Stream<String> jpeg2000 =
                ImageIO.getImageReadersByFormatName("jpeg2000").hasNext()
                        ? Stream.of("ocr-jp2", "ocr-jpx")
                        : Stream.empty();
        return Stream.concat(
                        Stream.of("ocr-png", "ocr-jpeg", "ocr-tiff", "ocr-bmp", "ocr-gif", WEBP.getSubtype()), jpeg2000)
                .map(MediaType::image)
                .collect(Collectors.toUnmodifiableSet());
    }
}
