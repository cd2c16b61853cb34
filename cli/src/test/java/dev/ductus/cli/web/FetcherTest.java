package dev.ductus.cli.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class FetcherTest {
    @Test
    void retryAfterIsSecondsOrADate() {
        assertThat(Fetcher.retryAfter("120")).contains(Duration.ofMinutes(2));
        assertThat(Fetcher.retryAfter("Fri, 01 Jan 2100 00:00:00 GMT").orElseThrow())
                .isPositive();
        assertThat(Fetcher.retryAfter("soon")).isEmpty();
    }

    @Test
    void charactersThatAPublisherLeftUnescapedAreEscaped() throws IOException {
        assertThat(Fetcher.uri(" https://example.org/a b/50%/c%20d/^max "))
                .hasToString("https://example.org/a%20b/50%25/c%20d/%5Emax");
    }
}
