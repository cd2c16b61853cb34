package dev.ductus.engine;

import dev.ductus.engine.segmentation.FinderSegmenter;
import dev.ductus.layout.detect.TesseractLayout;
import dev.ductus.models.language.Languages;
import dev.ductus.models.runtime.Device;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Immutable values for every {@link Setting}. Each is checked when it is set. */
public final class Settings {
    /** Every setting at its default. */
    public static final Settings DEFAULTS = new Settings(new EnumMap<>(Setting.class));

    /** A larger page would not fit into one array of bytes. */
    private static final int HIGHEST_MEGAPIXEL_LIMIT = 2000;
    /** The heap that a colour page at 600 dpi needs while it is decoded. */
    private static final long HEAP_BYTES_A_THREAD = 200L << 20;

    private final EnumMap<Setting, String> values;

    private Settings(EnumMap<Setting, String> values) {
        this.values = values;
    }

    /**
     * These settings with one changed.
     *
     * @throws IllegalArgumentException with a message that names the setting and what it takes
     */
    public Settings with(Setting setting, String value) {
        EnumMap<Setting, String> changed = new EnumMap<>(values);
        changed.put(setting, value);
        Settings settings = new Settings(changed);
        settings.check(setting);
        return settings;
    }

    /** The value as it was given, or else the default. */
    public String get(Setting setting) {
        return values.getOrDefault(setting, setting.defaultValue());
    }

    /** The value of {@link Setting#THREADS} on this machine. */
    public int threads() {
        Runtime runtime = Runtime.getRuntime();
        return get(Setting.THREADS).equals("auto")
                ? (int) Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / HEAP_BYTES_A_THREAD))
                : number(Setting.THREADS);
    }

    /** The value of {@link Setting#ENCODING}. */
    public Charset encoding() {
        try {
            return Charset.forName(get(Setting.ENCODING));
        } catch (IllegalArgumentException e) {
            throw invalid(Setting.ENCODING, "the name of a character encoding, such as windows-1252");
        }
    }

    boolean isSet(Setting setting) {
        return values.containsKey(setting);
    }

    int number(Setting setting) {
        int most = setting == Setting.MAX_MEGAPIXELS
                ? HIGHEST_MEGAPIXEL_LIMIT
                : setting == Setting.THREADS ? 1024 : 100_000_000;
        int number = get(setting).matches("[0-9]{1,9}") ? Integer.parseInt(get(setting)) : 0;
        if (number < 1 || number > most) {
            throw invalid(setting, "a whole number from 1 to " + most);
        }
        return number;
    }

    PageRanges pages() {
        return PageRanges.parse(get(Setting.PAGES))
                .orElseThrow(() -> invalid(Setting.PAGES, "all, or pages from 1 such as 1-3,7,10-"));
    }

    private void check(Setting setting) {
        switch (setting) {
            case LANG ->
                checkChoice(
                        setting,
                        Stream.concat(Stream.of("auto", "none"), Languages.SHIPPED.stream())
                                .toList());
            case UNIT -> checkChoice(setting, List.of("auto", "line", "word"));
            case LAYOUT -> checkLayout();
            case ORIENTATION -> checkChoice(setting, List.of("auto", "upright"));
            case EXISTING_OCR -> checkChoice(setting, List.of("replace", "keep"));
            case ALTERNATIVES -> checkChoice(setting, List.of("auto", "inline", "none"));
            case QUALITY -> checkChoice(setting, List.of("standard", "best"));
            case PAGES -> pages();
            case ENCODING -> encoding();
            case THREADS -> threads();
            case DEVICE -> {
                if (!Device.isName(get(setting))) {
                    throw invalid(setting, "auto, cpu, cuda, auto:N or cuda:N");
                }
            }
            case MAX_GPU_MEGABYTES, MAX_MEGAPIXELS, MAX_PAGES, MAX_LINES, MAX_PAGE_SECONDS -> number(setting);
            case LANGUAGE_MODEL, WORDS, LEXICON, MODEL, PASSWORD -> {
                // Any text is accepted here. Files are checked when the engine is built.
            }
        }
    }

    private void checkLayout() {
        checkChoice(Setting.LAYOUT, FinderSegmenter.LAYOUTS);
        if (get(Setting.LAYOUT).equals("tesseract")) {
            TesseractLayout.unavailableReason().ifPresent(reason -> {
                throw new IllegalArgumentException(reason);
            });
        }
    }

    private void checkChoice(Setting setting, List<String> choices) {
        if (!choices.contains(get(setting))) {
            throw invalid(setting, "one of " + String.join(", ", choices));
        }
    }

    private IllegalArgumentException invalid(Setting setting, String expected) {
        return new IllegalArgumentException(setting.key() + " takes " + expected + ", not \"" + get(setting) + "\"");
    }

    /** Every setting but the password. */
    @Override
    public String toString() {
        return Arrays.stream(Setting.values())
                .filter(setting -> setting != Setting.PASSWORD)
                .map(setting -> setting.key() + "=" + get(setting))
                .collect(Collectors.joining(", ", "Settings[", "]"));
    }
}
