package dev.ductus.cli.learning;

import dev.ductus.document.truth.TruthFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The parameter of the commands that learn from ground truth. */
final class TruthArguments {
    @Parameters(
            paramLabel = "TRUTH",
            arity = "1..*",
            description = "A folder of pages or line images, each with PAGE XML, ALTO or NAME.gt.txt.")
    List<Path> folders = List.of();

    /** The files of ground truth, each once even where the folders overlap. */
    List<TruthFile> files() throws IOException {
        return TruthFile.findAll(folders).stream().distinct().toList();
    }
}
