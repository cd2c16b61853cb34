package dev.ductus.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every released setting keeps its name and still takes its released values. */
class ReleasedSettingsTest {
    @Test
    void everyReleasedSettingTakesItsReleasedValues() throws IOException {
        List<String> released =
                Files.readAllLines(Path.of(System.getProperty("ductus.root"), "compatibility", "settings.txt"));

        assertThat(released).isNotEmpty().allSatisfy(line -> {
            List<String> words = List.of(line.split(" ", -1));
            Setting setting = Setting.named(words.get(0));
            for (String value : words.subList(1, words.size())) {
                assertThat(Settings.DEFAULTS.with(setting, value).get(setting)).isEqualTo(value);
            }
        });
    }
}
