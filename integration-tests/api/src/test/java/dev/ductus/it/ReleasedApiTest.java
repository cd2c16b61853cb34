package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A program that was compiled against the Java API of a release still links and still compiles. */
class ReleasedApiTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.1", "0.2"})
    void nothingThatWasReleasedIsRemovedOrChanged(String release) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        File released = new File(System.getProperty("ductus.root"), "compatibility/api-" + release + ".jar");

        List<JApiClass> classes = new JarArchiveComparator(options)
                        .compare(
                                List.of(new JApiCmpArchive(released, "released")),
                                ProductJars.all().stream()
                                        .map(jar -> new JApiCmpArchive(jar.toFile(), "current"))
                                        .toList())
                        .stream()
                        .filter(type -> type.getChangeStatus() != JApiChangeStatus.NEW)
                        .toList();

        assertThat(classes).extracting(JApiClass::getFullyQualifiedName).contains("dev.ductus.engine.Ductus");
        List<JApiClass> broken = new ArrayList<>(classes);
        broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
        assertThat(broken.stream().map(JApiClass::getFullyQualifiedName))
                .as(() -> describe(broken))
                .isEmpty();
    }

    private static String describe(List<JApiClass> broken) {
        Options options = Options.newDefault();
        options.setOutputOnlyModifications(true);
        return new StdoutOutputGenerator(options, broken).generate();
    }
}
