package dev.ductus.cli.tesseract;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tesseract's names for languages. */
public final class TesseractLanguages {
    private static final Map<String, String> CODES =
            Map.of("eng", "en", "fra", "fr", "deu", "de", "spa", "es", "ita", "it");

    /** Tesseract lists its model for orientation among the languages. */
    static final String ORIENTATION = "osd";

    private TesseractLanguages() {}

    /** The names that Ductus answers to by itself. */
    public static Set<String> own() {
        return Stream.concat(CODES.keySet().stream(), Stream.of(ORIENTATION)).collect(Collectors.toSet());
    }

    /** A name without the ending that sites give to Tesseract's slower or quicker model of a language. */
    static String plain(String name) {
        return name.replaceFirst("_(best|fast)$", "");
    }

    /** Whether Ductus needs no real Tesseract for any of these names. */
    public static boolean areOwn(List<String> names) {
        return names.stream().map(TesseractLanguages::plain).allMatch(own()::contains);
    }

    /** The setting {@code lang} for a call's languages. Callers send {@code eng} when the user chose none, so it binds nothing. */
    public static String setting(List<String> names) {
        // A name such as deu_latf is a script or a period of its language.
        List<String> codes = names.stream()
                .map(name -> CODES.getOrDefault(name.replaceFirst("_.*", ""), "none"))
                .distinct()
                .toList();
        return codes.size() > 1
                        || names.stream().anyMatch(name -> plain(name).equals("eng"))
                        || names.stream().anyMatch(name -> name.matches("osd|frk|(script/)?(Latin|Fraktur)"))
                ? "auto"
                : codes.get(0);
    }
}
