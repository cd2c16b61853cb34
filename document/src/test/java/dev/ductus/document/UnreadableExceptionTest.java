package dev.ductus.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystemException;
import org.junit.jupiter.api.Test;

class UnreadableExceptionTest {
    @Test
    void aFileThatTheSystemRefusesIsNamedOnce() {
        assertThat(new UnreadableException("a.jpg/b", new FileSystemException("a.jpg/b", null, "Not a directory")))
                .hasMessage("a.jpg/b: Not a directory");
    }
}
