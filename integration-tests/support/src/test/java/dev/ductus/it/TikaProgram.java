package dev.ductus.it;

import dev.ductus.document.testing.Project;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.tika.Tika;

/** Parses the files that it is given and prints their text, in a JVM of its own that a test has set up. */
final class TikaProgram {
    private TikaProgram() {}

    public static void main(String[] files) throws Exception {
        Tika tika = new Tika();
        for (String file : files) {
            System.out.println(tika.parseToString(Path.of(file)).strip());
        }
    }

    /** The words of a command that runs this program. */
    static List<Object> command(String classPath, List<String> options, Path... files) {
        return Stream.of(
                        List.of(Project.JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", classPath),
                        options,
                        List.of(TikaProgram.class.getName()),
                        List.of(files))
                .<Object>flatMap(List::stream)
                .toList();
    }
}
