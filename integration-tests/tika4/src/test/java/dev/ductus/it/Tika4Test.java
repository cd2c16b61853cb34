package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import dev.ductus.tika.DuctusMetadata;
import dev.ductus.tika4.DuctusParser;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.apache.tika.config.JsonConfig;
import org.apache.tika.config.ParseTimeout;
import org.apache.tika.config.TimeoutLimits;
import org.apache.tika.exception.TikaConfigException;
import org.apache.tika.exception.TikaTimeoutException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaPagedText;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.DefaultParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.sax.BodyContentHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.helpers.DefaultHandler;

/** Tika 4 as a library. Its loader of configuration files is not at hand, so each parser is given its part of the manual's. */
class Tika4Test extends TikaContract implements Tika4 {

    @Test
    void theManualsJsonConfiguresTheParserThatItsIndexNames() throws Exception {
        Properties index = new Properties();
        try (ZipFile jar = new ZipFile(Project.ROOT.resolve(jarName()).toFile())) {
            index.load(jar.getInputStream(jar.getEntry("META-INF/tika/parsers.idx")));
        }
        JsonConfig json =
                JsonConfig.trusted(documented("ductus-parser").toString().replace("\"en\"", "\"it\""));
        Parser ductus = Class.forName(index.getProperty("ductus-parser").replaceFirst(":.*", ""))
                .asSubclass(Parser.class)
                .getConstructor(JsonConfig.class)
                .newInstance(json);

        Parsed parsed = parse(new AutoDetectParser(new DefaultParser(), ductus), Project.SAMPLE, new ParseContext());

        assertThat(parsed.values(DuctusMetadata.LANGUAGE)).containsExactly("it");
        assertThat(parsed.metadata().get("tiff:ImageWidth")).isNotNull();
    }

    @Test
    void aPretrainedLanguageModelRunsInTheParser() throws Exception {
        JsonObject settings = new JsonObject();
        settings.addProperty("quality", "best");
        settings.addProperty("language-model", Pretrained.TINY.toString());
        Parser ductus = new DuctusParser(JsonConfig.trusted(settings.toString()));

        Parsed parsed = parse(new AutoDetectParser(new DefaultParser(), ductus), Project.SAMPLE, new ParseContext());
        assertThat(parsed.metadata().get(DuctusMetadata.PROVENANCE)).contains("language-model=tiny@");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"lang\": \"xx\"}", "{\"lang\": null}", "[]", "{", "{\"model\": \"absent\"}"})
    void wrongJsonIsRefused(String json) {
        assertThatThrownBy(() -> new DuctusParser(JsonConfig.trusted(json)))
                .isInstanceOf(TikaConfigException.class)
                .hasMessageStartingWith("ductus-parser: ");
    }

    @Test
    void aRequestInJsonSetsALanguageAndNoPath() throws Exception {
        Parsed parsed =
                parse(TIKA, Project.SAMPLE, json("ductus-parser", "{\"lang\": \"de\", \"formats\": [\"hocr\"]}"));

        assertThat(parsed.values(DuctusMetadata.LANGUAGE)).containsExactly("de");
        assertThat(parsed.values(DuctusMetadata.HOCR)).hasSize(1);
        assertThatThrownBy(() -> parse(TIKA, Project.SAMPLE, json("ductus-parser", "{\"words\": \"names.txt\"}")))
                .hasMessageContaining("words cannot be set for one request");
    }

    @Test
    void eachPageCountsAsProgress() throws Exception {
        ParseContext context = new ParseContext();
        List<Long> marks = new ArrayList<>();
        java.lang.reflect.Field lastProgress = ParseTimeout.class.getDeclaredField("lastProgressNanos");
        lastProgress.setAccessible(true);
        AtomicLong mark = (AtomicLong) lastProgress.get(ParseTimeout.getOrCreate(context));

        parse(
                TIKA,
                tiff(4),
                new DefaultHandler() {
                    @Override
                    public void startElement(
                            String uri, String localName, String name, org.xml.sax.Attributes attributes) {
                        if (localName.equals("p")) {
                            marks.add(mark.get());
                        }
                    }
                },
                new Metadata(),
                context);

        assertThat(marks).hasSize(4).isSorted().doesNotHaveDuplicates();
    }

    @Test
    void aTaskWhoseTimeIsUsedUpIsStopped() {
        ParseContext context = new ParseContext();
        context.set(TimeoutLimits.class, new TimeoutLimits(0, 1000));

        assertThatThrownBy(() -> parse(TIKA, Project.SAMPLE, context))
                .isInstanceOf(TikaTimeoutException.class)
                .hasMessageContaining("Ductus stopped");
    }

    @Test
    void picturesOfOneShapeOnASlideAreEachRead() throws Exception {
        Path picture = write(NoteImage.png(NoteImage.IMAGE));
        ParseContext context = new ParseContext();
        for (int i = 0; i < 2; i++) {
            Metadata slide = new Metadata();
            slide.set(TikaPagedText.PAGE_NUMBER, 3);
            BodyContentHandler text = new BodyContentHandler();
            parse(TIKA, picture, text, slide, context);
            assertThat(text.toString()).contains(Note.TEXT);
        }
    }

    @Test
    void aParseLeavesNoClassOfOursInTheContextThatPipesWouldRefuse() throws Exception {
        ParseContext context = request("pdf-images", "rendered");

        parse(TIKA, write(Pdfs.of(Pdfs.scan())), context);

        try (ZipFile jar = new ZipFile(Project.ROOT.resolve(jarName()).toFile())) {
            Properties registered = new Properties();
            registered.load(jar.getInputStream(jar.getEntry("META-INF/tika/parse-context.idx")));
            assertThat(context.getContextMap().keySet())
                    .filteredOn(name -> name.startsWith("dev.ductus"))
                    .isNotEmpty()
                    .allMatch(registered::containsValue);
        }
    }

    @Test
    void tika400GetsOneMessageAndGoesOn() throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.matches(".*tika-(core|parser)-[^/]*jar"))
                .collect(Collectors.joining(
                        File.pathSeparator,
                        Project.ROOT.resolve("integration-tests/tika4/target/tika-core-4.0.0.jar") + File.pathSeparator,
                        ""));

        Project.Result result = Project.run(TikaProgram.command(classPath, List.of(), Project.SAMPLE, Project.SAMPLE)
                .toArray());

        assertThat(result.successfulOutput()).isBlank();
        assertThat(result.err().lines().filter(line -> line.contains("Ductus is off")))
                .singleElement()
                .asString()
                .contains("upgrade to Tika 4.2.0");
    }
}
