package dev.ductus.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Takes the launcher, a folder to work in, and the arguments of {@code bin/benchmark}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws InterruptedException {
        if (arguments.length != 4
                || !List.of("speed", "memory", "tika", "index").contains(arguments[2])) {
            System.err.println("usage: bin/benchmark speed|memory|tika|index FOLDER");
            System.exit(2);
        }
        try {
            Runner runner = new Runner(Path.of(arguments[0]), Path.of(arguments[1]));
            Pages pages = new Pages(Path.of(arguments[3]), Path.of(arguments[1]));
            if (arguments[2].equals("speed")) {
                new SpeedReport(runner, pages).print();
            } else if (arguments[2].equals("tika")) {
                new TikaReport(
                                runner,
                                pages,
                                Path.of(arguments[0]).resolveSibling("..").normalize())
                        .print();
            } else if (arguments[2].equals("index")) {
                new IndexReport(Path.of(arguments[0]), Path.of(arguments[1]), runner, pages).print();
            } else {
                new MemoryReport(runner, pages).print();
            }
        } catch (IOException e) {
            System.err.println("benchmark: " + e.getMessage());
            System.exit(1);
        }
    }
}
