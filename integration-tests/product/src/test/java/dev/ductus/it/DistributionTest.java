package dev.ductus.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ductus.document.testing.Pdfs;
import dev.ductus.document.testing.Project;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What users take away from the checkout. */
class DistributionTest {
    @TempDir
    Path folder;

    @Test
    void theZipRunsAnywhereThroughALink() throws Exception {
        Path place = folder.resolve("mes outils");
        Project.run(Project.tool("unzip"), "-q", Project.ROOT.resolve("distribution/target/ductus.zip"), "-d", place)
                .successfulOutput();
        Path home = place.resolve(place.toFile().list()[0]);
        Path link = Files.createSymbolicLink(folder.resolve("ductus"), home.resolve("bin/ductus"));
        Files.write(folder.resolve("a.pdf"), Pdfs.of(Pdfs.scan()));

        Project.Result result =
                Project.run(Project.command(link, "read", "a.pdf").directory(folder.toFile()));

        assertThat(result).isEqualTo(new Project.Result(0, Note.TEXT + "\n", ""));
        assertThat(Project.files(home))
                .contains(
                        "LICENSE",
                        "NOTICE",
                        "THIRD-PARTY-LICENSES",
                        "docs/search.md",
                        "bin/python",
                        "models/checkpoints/line.safetensors",
                        "models/training/ductus_training/train.py",
                        "indexing/search/config/solr/conf/schema.xml",
                        "lib/jai-imageio-jpeg2000.jar")
                .doesNotContain("pom.xml");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cli/target/lib/ductus-models.jar",
                "tika-parser/tika3/target/ductus-tika3-all.jar",
                "tika-parser/tika4/target/ductus-tika4-all.jar",
                "indexing/spark/target/ductus-spark-all.jar",
                "bundle/ductus/target/ductus-bundle.jar",
                "bundle/onnxruntime/target/ductus-onnxruntime-bundle.jar"
            })
    void eachJarHasTheLicencesOfWhatItContains(String name) throws Exception {
        try (FileSystem jar = FileSystems.newFileSystem(Project.ROOT.resolve(name))) {
            assertThat(jar.getPath("META-INF/THIRD-PARTY-LICENSES"))
                    .content()
                    .contains("Microsoft Corporation", "Harald Kuhr");
            assertThat(jar.getPath(name.endsWith("-all.jar") ? "META-INF/NOTICE-ductus" : "META-INF/NOTICE"))
                    .content()
                    .contains("Attribution-ShareAlike");
            assertThat(Files.exists(jar.getPath("ThirdPartyNotices.txt")))
                    .isEqualTo(Files.exists(jar.getPath("ai/onnxruntime")));
        }
    }

    /** The build has installed the artifacts in a repository of the test's own, which gets plugins from the user's. */
    @Test
    void anotherMavenProjectBuildsAndRunsTheManualsExample() throws Exception {
        Files.writeString(
                folder.resolve("pom.xml"), """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <groupId>org.example</groupId><artifactId>user</artifactId><version>1</version>
          <dependencies>%s</dependencies>
        </project>
        """.formatted(Manual.example("reference/api.md", "xml", "ductus-engine")));
        Files.writeString(folder.resolve("settings.xml"), """
        <settings>
          <localRepository>%s</localRepository>
          <mirrors><mirror><id>own</id><mirrorOf>*</mirrorOf><url>%s</url></mirror></mirrors>
        </settings>
        """.formatted(
                        Project.ROOT.resolve("integration-tests/product/target/repository"),
                        Path.of(System.getProperty("localRepository")).toUri()));
        Files.writeString(folder.resolve("User.java"), """
        import dev.ductus.document.*;
        import dev.ductus.document.format.Format;
        import dev.ductus.engine.*;
        import java.io.*;
        import java.nio.file.*;
        class User { public static void main(String[] arguments) throws IOException { %s } }
        """.formatted(
                        Manual.example("reference/api.md", "java", "Ductus.builder")));
        Files.write(folder.resolve("letters.pdf"), Pdfs.of(Pdfs.scan()));
        Files.writeString(folder.resolve("surnames.txt"), "Quigley");

        Project.Result maven = Project.run(Project.command(
                        Project.tool("mvn"),
                        "-B",
                        "-s",
                        "settings.xml",
                        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy-dependencies")
                .directory(folder.toFile()));
        assertThat(maven.exitCode()).as(maven.out()).isZero();

        assertThat(Project.run(Project.command(Project.JAVA, "-cp", "target/dependency/*", "User.java")
                                .directory(folder.toFile()))
                        .successfulOutput())
                .contains("meadow Box[");
        assertThat(folder.resolve("letters.alto.xml")).content().contains("meadow");
    }
}
