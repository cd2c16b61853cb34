package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.testing.Project;
import dev.ductus.tika.DuctusMetadata;
import dev.ductus.tika4.DuctusParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.ZipFile;
import org.apache.tika.config.JsonConfig;
import org.apache.tika.config.ParseTimeout;
import org.apache.tika.config.TimeoutLimits;
import org.apache.tika.exception.TikaConfigException;
import org.apache.tika.exception.TikaTimeoutException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.AutoDetectParser;
import org.apache.tika.parser.DefaultParser;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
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
}
