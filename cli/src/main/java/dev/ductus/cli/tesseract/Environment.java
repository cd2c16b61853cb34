package dev.ductus.cli.tesseract;

import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.routing.PrintPolicy;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Ductus's settings for a call of Tesseract, which come from variables such as {@code DUCTUS_MAX_PAGES}. */
public record Environment(Map<String, String> variables) {
    /** Callers that start a process for each page limit Tesseract's threads by this variable. */
    static final String THREAD_LIMIT = "OMP_THREAD_LIMIT";

    public Settings settings(TesseractCall call) throws RefusedException {
        Settings settings = Settings.DEFAULTS.with(Setting.LANG, TesseractLanguages.setting(call.languages()));
        if (call.has("--user-words")) {
            settings = settings.with(
                    Setting.WORDS, Objects.requireNonNull(call.options().get("--user-words")));
        }
        String page = call.variables().getOrDefault("tessedit_page_number", "");
        if (page.matches("[0-9]{1,6}")) {
            settings = settings.with(Setting.PAGES, Integer.toString(Integer.parseInt(page) + 1));
        }
        String limit = variables.getOrDefault(THREAD_LIMIT, "");
        if (limit.matches("[1-9][0-9]?")) {
            settings = settings.with(
                    Setting.THREADS, Integer.toString(Math.min(settings.threads(), Integer.parseInt(limit))));
        }
        for (Setting setting : Setting.values()) {
            String value = variables.getOrDefault("DUCTUS_" + setting.name(), "");
            try {
                settings = value.isEmpty() ? settings : settings.with(setting, value);
            } catch (IllegalArgumentException e) {
                throw new RefusedException("DUCTUS_" + setting.name() + ": " + e.getMessage());
            }
        }
        return settings;
    }

    public PrintPolicy print() throws RefusedException {
        String value = variables.getOrDefault("DUCTUS_PRINT", "");
        return Stream.of(PrintPolicy.values())
                .filter(policy -> policy.name().equalsIgnoreCase(value.isEmpty() ? "auto" : value))
                .findFirst()
                .orElseThrow(() ->
                        new RefusedException("DUCTUS_PRINT takes auto, tesseract or ductus, not \"" + value + "\""));
    }
}
