package dev.ductus.document.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class NaturalOrderTest {
    @Test
    void numbersCountByTheirValueInFilesAndFolders() {
        List<Path> ordered = Stream.of(
                        "1.jpg",
                        "02.jpg",
                        "2.jpg",
                        "10.jpg",
                        "99999999999999999999.jpg",
                        "box 2/9r.jpg",
                        "box 2/10r.jpg",
                        "box 2 b/1.jpg",
                        "box 10/1.jpg")
                .map(Path::of)
                .toList();
        List<Path> shuffled = new ArrayList<>(ordered);
        Collections.shuffle(shuffled, new Random(1));

        assertThat(NaturalOrder.sorted(shuffled, path -> path)).isEqualTo(ordered);
    }
}
