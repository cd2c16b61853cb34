package dev.ductus.benchmark;

import java.nio.file.Path;

/** Prints a file's text by Tika's defaults. It stands in for Tika 4's app. */
public final class TikaText {
    private TikaText() {}

    public static void main(String[] arguments) throws ReflectiveOperationException {
        Object tika = Class.forName("org.apache.tika.Tika").getConstructor().newInstance();
        tika.getClass().getMethod("setMaxStringLength", int.class).invoke(tika, -1);
        System.out.println(
                tika.getClass().getMethod("parseToString", Path.class).invoke(tika, Path.of(arguments[0])));
    }
}
