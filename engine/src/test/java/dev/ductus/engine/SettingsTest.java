package dev.ductus.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SettingsTest {
    @ParameterizedTest
    @CsvSource({
        "lang,xx",
        "unit,page",
        "pages,0",
        "pages,3-1",
        "pages,'1,'",
        "threads,0",
        "threads,many",
        "max-megapixels,9999",
        "max-lines,-1",
        "encoding,klingon",
        "existing-ocr,yes",
        "orientation,''"
    })
    void aWrongValueIsRefusedByName(String key, String value) {
        assertThatThrownBy(() -> Settings.DEFAULTS.with(Setting.named(key), value))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(key + " takes")
                .hasMessageContaining("\"" + value + "\"");
    }

    @Test
    void pagesAreChosenInOrderAndOnce() {
        assertThat(Settings.DEFAULTS.with(Setting.PAGES, "7, 1-3,2,9-").pages().of(10))
                .containsExactly(1, 2, 3, 7, 9, 10);
    }

    @Test
    void thePasswordIsNeverPrinted() {
        Settings settings = Settings.DEFAULTS.with(Setting.PASSWORD, "sesame");

        assertThat(settings + " " + new Configuration(settings).inputOptions()).doesNotContain("sesame");
    }

    @ParameterizedTest
    @EnumSource(Setting.class)
    void theManualListsEverySettingWithItsDefault(Setting setting) throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("ductus.root"), "docs/reference/settings.md"));

        assertThat(manual)
                .contains("| `" + setting.key() + "` | "
                        + (setting.defaultValue().isEmpty() ? "|" : "`" + setting.defaultValue() + "` |"));
        assertThat(Settings.DEFAULTS.with(setting, setting.defaultValue()).get(setting))
                .isEqualTo(setting.defaultValue());
    }
}
