package dev.ductus.engine;

import java.util.Arrays;
import java.util.Locale;

/** A setting. It has one name in the API, as a flag and in Tika; docs/reference/settings.md lists them. */
public enum Setting {
    LANG("auto", "Language model: auto (chosen for each page), none, en, fr, de, es or it."),
    LANGUAGE_MODEL(
            "",
            "A file from ductus language-model, used instead of the shipped ones, or the folder of a pretrained model for quality best."),
    WORDS("", "A text file of names, places and other words to favour."),
    LEXICON("", "A text file of all the words that can occur; a reading is changed to the nearest."),
    MODEL("line", "The recogniser: line, spell, phoc, paragraph, or the path of a model package."),
    UNIT("auto", "What the recogniser is given: line, word, or auto for what suits it."),
    LAYOUT("neural", "The line finder: neural, tesseract or projection. The paragraph model uses none."),
    PAGES("all", "The pages to read, such as 1-3,7,10-."),
    ORIENTATION("auto", "auto also reads turned pages, negatives and sideways notes; upright does not look for them."),
    EXISTING_OCR(
            "replace", "For a scanned PDF page that has hidden text: replace reads it again, keep passes it through."),
    PASSWORD("", "The password of encrypted PDFs."),
    ENCODING("UTF-8", "The code page of word lists and transcripts that are not Unicode, such as windows-1252."),
    THREADS("auto", "Pages read at once; auto is one for each processor, as far as the heap allows."),
    DEVICE(
            "auto",
            "Where the networks run: cpu, cuda, or auto for a GPU if one can be used. cuda:N and auto:N name the GPU."),
    MAX_GPU_MEGABYTES("2048", "The GPU memory that a network may take for each shape of input."),
    MAX_MEGAPIXELS("400", "A larger page is refused."),
    MAX_PAGES("20000", "A file with more pages to read is refused."),
    MAX_LINES("5000", "A page with more lines is refused."),
    MAX_PAGE_SECONDS("300", "Work on a page stops after this time; the lines read so far are kept."),
    ALTERNATIVES("auto", "Where other readings of a word go: auto, inline (within the word in hOCR and PAGE) or none."),
    QUALITY(
            "standard",
            "standard, or best, which reads doubtful words again: in several views, and with the pretrained language model once that is fetched.");

    private final String defaultValue;
    private final String description;

    Setting(String defaultValue, String description) {
        this.defaultValue = defaultValue;
        this.description = description;
    }

    /** The setting of a name such as {@code max-pages}. */
    public static Setting named(String key) {
        return Arrays.stream(values())
                .filter(setting -> setting.key().equals(key))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no setting named " + key));
    }

    /** The setting's name, such as {@code max-pages}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The default value; an empty string for a setting that has none. */
    public String defaultValue() {
        return defaultValue;
    }

    /** A sentence or two for a help text. */
    public String description() {
        return description;
    }

    /** Whether the setting can only be chosen when an engine is built. */
    public boolean isFixed() {
        return namesPath() || this == THREADS || this == DEVICE || this == MAX_GPU_MEGABYTES;
    }

    /** Whether its value is, or may be, a path on this machine. */
    public boolean namesPath() {
        return this == LANGUAGE_MODEL || this == WORDS || this == LEXICON || this == MODEL;
    }
}
