package dev.ductus.tika;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.tika.metadata.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The released metadata keys, and the settings of Tika and OSGi, keep their names. */
class ReleasedTikaNamesTest {
    private static final Path RELEASED = Path.of(System.getProperty("ductus.root"), "compatibility");

    @Test
    void everyReleasedMetadataKeyKeepsItsName() throws IOException {
        assertThat(lines("metadata-keys.txt")).isNotEmpty().allSatisfy(words -> {
            Property key =
                    (Property) DuctusMetadata.class.getField(words.get(0)).get(null);
            assertThat(key.getName()).isEqualTo(words.get(1));
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"settings.txt", "tika-settings.txt"})
    void everyReleasedSettingTakesItsReleasedValues(String file) throws IOException {
        assertThat(lines(file)).isNotEmpty().allSatisfy(words -> {
            for (String value : words.subList(1, words.size())) {
                assertThatNoException().isThrownBy(() -> DuctusConfig.of(Map.of(words.get(0), value)));
            }
        });
    }

    private static List<List<String>> lines(String file) throws IOException {
        return Files.readAllLines(RELEASED.resolve(file)).stream()
                .map(line -> List.of(line.split(" ", -1)))
                .toList();
    }
}
