package dev.ductus.benchmark;

import java.io.IOException;
import java.nio.file.Path;

/** Takes the launcher, a folder to work in, and the arguments of {@code bin/benchmark}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) throws InterruptedException {
        if (arguments.length != 4) {
            exitWithUsage();
        }
        try {
            Path launcher = Path.of(arguments[0]);
            Path root = launcher.resolveSibling("..").normalize();
            Path work = Path.of(arguments[1]);
            Runner runner = new Runner(launcher, work);
            Pages pages = new Pages(Path.of(arguments[3]), work);
            switch (arguments[2]) {
                case "speed" -> new SpeedReport(runner, pages).print();
                case "quality" -> new QualityReport(runner, pages).print();
                case "sets" -> new SetsReport(runner, pages, root).print();
                case "masters" -> new MastersReport(runner, pages).print();
                case "memory" -> new MemoryReport(runner, pages).print();
                case "hosts" -> new HostsReport(runner, pages, root, work).print();
                case "tika" -> new TikaReport(runner, pages, root).print();
                case "index" -> new IndexReport(launcher, work, runner, pages).print();
                case "collection" -> new CollectionReport(launcher, work, runner, pages).print();
                default -> exitWithUsage();
            }
        } catch (IOException e) {
            System.err.println("benchmark: " + e.getMessage());
            System.exit(1);
        }
    }

    private static void exitWithUsage() {
        System.err.println("usage: bin/benchmark speed|quality|sets|masters|memory|hosts|tika|index|collection FOLDER");
        System.exit(2);
    }
}
