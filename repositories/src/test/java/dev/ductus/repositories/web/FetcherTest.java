package dev.ductus.repositories.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FetcherTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "https://example.org/a b/c%20d|https://example.org/a%20b/c%20d",
                "https://iiif_1.example.org/box[2]/a.jpg|https://iiif_1.example.org/box%5B2%5D/a.jpg",
                "../b.jpg|https://example.org/b.jpg"
            })
    void addressesAreTakenAsABrowserTakesThem(String written, String meant) throws IOException {
        assertThat(Fetcher.resolve("https://example.org/m/manifest.json", written))
                .hasToString(meant);
    }
}
