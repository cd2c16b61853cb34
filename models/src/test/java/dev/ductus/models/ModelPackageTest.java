package dev.ductus.models;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.UnreadableException;
import dev.ductus.models.recogniser.line.LineModel;
import dev.ductus.models.runtime.Device;
import dev.ductus.models.runtime.ModelPackage;
import dev.ductus.models.runtime.Network;
import dev.ductus.models.runtime.Tensor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModelPackageTest {
    private static final List<String> FILES = List.of("model.json", "int8.onnx");

    @TempDir
    Path folder;

    @BeforeEach
    void copyTheShippedRecogniser() throws IOException {
        for (String file : FILES) {
            try (InputStream in = Recognisers.class.getResourceAsStream("line/" + file)) {
                Files.copy(in, folder.resolve(file));
            }
        }
    }

    /** The step graph of a speller with content-based attention has no input for the last attention. */
    @Test
    void anInputThatAGraphLacksIsPassedOver() throws IOException {
        try (Network network = ModelPackage.shipped("line").network(Device.CPU)) {
            Tensor image = new Tensor(new float[40 * 32], 1, 1, 40, 32);

            assertThat(network.run(Map.of("image", image, "attention", image))
                            .get(0)
                            .values())
                    .containsExactly(network.run(Map.of("image", image)).get(0).values());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"line", "spell", "phoc", "paragraph", "finder", "survey"})
    void everyShippedGraphMatchesItsChecksum(String name) throws IOException {
        assertThat(ModelPackage.shipped(name).describe(List.of(name))).startsWith("kind " + name);
    }

    @Test
    void aFolderAndAZipOfItBothLoad(@TempDir Path other) throws IOException {
        Path zip = other.resolve("own.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String file : FILES) {
                out.putNextEntry(new ZipEntry("own/" + file));
                Files.copy(folder.resolve(file), out);
            }
        }
        for (Path path : List.of(folder, zip)) {
            try (LineModel model = load(path)) {
                assertThat(model.read(new float[model.spec().geometry().rows() * 40])
                                .frames())
                        .isEqualTo(10);
            }
        }
    }

    @Test
    void theAlphabetCoversSevenLanguagesAndCommonSigns() throws IOException {
        try (LineModel model = load(folder)) {
            assertThat(
                            model.spec()
                                    .alphabet()
                                    .spells(
                                            "Œuvre çà où, größer Ärger, ¿año?, perché così, coração avô, België; 0123456789 $£€¥ & % (\"'!)"))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"formatVersion\": 1|\"formatVersion\": 2|format version 2",
                "\"kind\": \"line\"|\"kind\": \"finder\"|holds a finder model",
                "\"alphabet\"|\"letters\"|lacks \"alphabet\"",
                "int8.onnx|../int8.onnx|outside the package",
                "int8.onnx|other.onnx|other.onnx is missing",
                "{|[|not a JSON object"
            })
    void aFaultyManifestIsExplained(String from, String to, String message) throws IOException {
        Path manifest = folder.resolve("model.json");
        Files.writeString(manifest, Files.readString(manifest).replace(from, to));

        assertThatThrownBy(() -> load(folder))
                .isInstanceOf(UnreadableException.class)
                .hasMessageContainingAll(folder.toString(), message);
    }

    @Test
    void aDamagedGraphNeverReachesOnnxRuntime() throws IOException {
        Files.write(folder.resolve("int8.onnx"), new byte[] {0}, StandardOpenOption.APPEND);

        assertThatThrownBy(() -> load(folder)).hasMessageContaining("does not match its checksum");
    }

    @Test
    void aClosedModelRefusesToRun() throws IOException {
        LineModel model = load(folder);
        model.close();
        model.close();

        assertThatThrownBy(() -> model.read(new float[model.spec().geometry().rows() * 40]))
                .hasMessageContaining("closed");
    }

    private static LineModel load(Path path) throws IOException {
        return LineModel.load(ModelPackage.at(path), Device.CPU);
    }
}
