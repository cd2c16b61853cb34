package dev.ductus.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.ductus.document.Page;
import dev.ductus.document.format.Format;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Results, model packages and language models that a release wrote open whole. */
class ReleasedFormatsTest {
    private static final Path RELEASED = Path.of(System.getProperty("ductus.root"), "compatibility", "formats");
    private static final Path NOTE = RELEASED.resolve("note.jpg");

    @Test
    void aResultIsWrittenBackWithNothingLost() throws IOException {
        Path file = RELEASED.resolve("result-1.json");
        ByteArrayOutputStream again = new ByteArrayOutputStream();
        try (Ductus ductus = Ductus.builder().build()) {
            ductus.write(Ductus.load(file), Format.JSON, again);
        }

        assertThat(pages(again.toString(UTF_8))).isEqualTo(pages(Files.readString(file)));
        assertThat(Ductus.load(file).pages().get(0).words()).hasSize(16);
    }

    /** The package's small network has learnt this one note by heart. */
    @Test
    void aModelPackageReads() throws IOException {
        assertThat(read(Setting.MODEL, "model-package-1").text()).contains("river rose", "lower meadow");
    }

    @ParameterizedTest
    @ValueSource(strings = {"language-model-1.lm", "language-model-2.lm"})
    void aLanguageModelGuidesAReading(String file) throws IOException {
        Page page = read(Setting.LANGUAGE_MODEL, file);

        assertThat(page.text()).contains("river rose", "lower meadow");
        assertThat(page.language()).as("the shipped language model in use").isEmpty();
    }

    private static Page read(Setting setting, String file) throws IOException {
        try (Ductus ductus =
                Ductus.builder().set(setting, RELEASED.resolve(file).toString()).build()) {
            return ductus.read(NOTE).pages().get(0);
        }
    }

    private static JsonElement pages(String json) {
        return JsonParser.parseString(json).getAsJsonObject().get("pages");
    }
}
