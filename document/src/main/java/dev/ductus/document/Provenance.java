package dev.ductus.document;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What made a page's reading. A model or a file is given by its name and the start of its digest, never by its path.
 *
 * @param recogniser such as {@code line@3fa41c09b2de}
 * @param languageModel the language models that were used, joined by {@code " + "}; empty for none
 * @param settings the other settings that decide the text, by name
 */
public record Provenance(String recogniser, String languageModel, Map<String, String> settings) {

    /** For a page that Ductus did not recognise, or whose result does not say how it did. */
    public static final Provenance UNKNOWN = new Provenance("", "", Map.of());

    public Provenance {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
    }

    /** The known provenances of some pages, each once. */
    public static List<Provenance> of(List<Page> pages) {
        return pages.stream()
                .map(Page::provenance)
                .filter(Provenance::isKnown)
                .distinct()
                .toList();
    }

    /** Whether this is other than {@link #UNKNOWN}. */
    public boolean isKnown() {
        return !equals(UNKNOWN);
    }

    /** The models and then the settings, each under its setting's name. */
    public Map<String, String> entries() {
        Map<String, String> entries = new LinkedHashMap<>();
        entries.put("model", recogniser);
        entries.put("language-model", languageModel);
        entries.putAll(settings);
        entries.values().removeIf(String::isEmpty);
        return entries;
    }

    /** The {@link #entries} in one line, such as {@code model=line@3fa41c09b2de, language-model=en, lang=auto}. */
    @Override
    public String toString() {
        return entries().entrySet().stream().map(Object::toString).collect(Collectors.joining(", "));
    }
}
