package dev.ductus.cli.common;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The parameter of the commands that read scans. */
public final class InputArguments {
    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "A PDF or an image, or a folder, which is searched at any depth.")
    public List<Path> arguments = List.of();
}
