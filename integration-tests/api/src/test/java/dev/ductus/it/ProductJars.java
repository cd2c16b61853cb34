package dev.ductus.it;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The jar of each of the product's modules, as the build has copied them here. */
final class ProductJars {
    private ProductJars() {}

    static List<Path> all() {
        try (Stream<Path> jars = Files.list(Path.of("target/product"))) {
            return jars.sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
