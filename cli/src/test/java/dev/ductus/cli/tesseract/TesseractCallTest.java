package dev.ductus.cli.tesseract;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TesseractCallTest {
    @ParameterizedTest
    @CsvSource({"eng,auto", "eng_best,auto", "fra_fast,fr"})
    void aSitesBestOrFastModelIsItsLanguage(String name, String setting) {
        assertThat(TesseractLanguages.setting(List.of(name))).isEqualTo(setting);
        assertThat(TesseractLanguages.areOwn(List.of(name))).isTrue();
    }

    @Test
    void aConfigIsFoundUnderTessdata(@TempDir Path tessdata) throws Exception {
        Files.writeString(
                Files.createDirectory(tessdata.resolve("configs")).resolve("site"), "tessedit_create_alto 1\n");

        TesseractCall call = TesseractCall.parse(
                List.of("a.png", "a", "site"), Map.of("TESSDATA_PREFIX", tessdata.toString()), warning -> {});

        assertThat(call.outputs()).containsExactly(TesseractOutput.ALTO);
    }
}
