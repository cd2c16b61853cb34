package dev.ductus.tika;

import dev.ductus.document.format.Format;
import dev.ductus.engine.Setting;
import dev.ductus.engine.Settings;
import dev.ductus.engine.routing.PrintPolicy;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.tika.parser.ParseContext;

/**
 * Settings for Ductus in Tika, by the names in docs/reference/settings.md and docs/tika.md. One in a {@link ParseContext} changes
 * the parser's settings for that parse.
 *
 * <pre>{@code
 * context.set(DuctusConfig.class, DuctusConfig.of(Map.of("lang", "fr", "word-boxes", "true")));
 * }</pre>
 */
public final class DuctusConfig implements Serializable {
    public static final DuctusConfig DEFAULTS = new DuctusConfig(Map.of());

    private static final long serialVersionUID = 1;
    private static final String ENABLED = "enabled";
    private static final String WORD_BOXES = "word-boxes";
    private static final String FORMATS = "formats";
    private static final String PRINT = "print";
    private static final String PDF_IMAGES = "pdf-images";
    private static final Set<Setting> LIMITS =
            Set.of(Setting.MAX_MEGAPIXELS, Setting.MAX_PAGES, Setting.MAX_LINES, Setting.MAX_PAGE_SECONDS);

    private Map<String, String> values;

    /** Whether this instance was made empty by a deserialiser, which may then fill it once. */
    private transient boolean unfilled;

    /** For Tika's pipes, which carry a context as JSON and rebuild each object as a bean. Programs use {@link #of}. */
    public DuctusConfig() {
        this(Map.of());
        unfilled = true;
    }

    private DuctusConfig(Map<String, String> values) {
        this.values = Map.copyOf(values);
    }

    /**
     * Checks and holds the values.
     *
     * @throws IllegalArgumentException with a message that names the setting and what it takes
     */
    public static DuctusConfig of(Map<String, String> values) {
        values.forEach(DuctusConfig::check);
        return new DuctusConfig(values);
    }

    /** The values that were given, by name. */
    public Map<String, String> getValues() {
        return values;
    }

    /**
     * Fills an instance that the public constructor has just made.
     *
     * @throws IllegalStateException for any other instance, since settings do not change
     */
    public void setValues(Map<String, String> given) {
        if (!unfilled) {
            throw new IllegalStateException("these settings are fixed; make others with DuctusConfig.of");
        }
        values = of(given).values;
        unfilled = false;
    }

    /**
     * These settings overridden by a request's. A request can come from anyone, so it may neither name files nor raise
     * limits.
     */
    DuctusConfig withRequest(DuctusConfig request) {
        request.values.forEach((key, value) -> {
            if (isTikaSetting(key)) {
                return;
            }
            Setting setting = Setting.named(key);
            if (setting.isFixed()) {
                throw new IllegalArgumentException(key + " cannot be set for one request");
            } else if (LIMITS.contains(setting)
                    && Long.parseLong(value) > Long.parseLong(settings().get(setting))) {
                throw new IllegalArgumentException(
                        key + " cannot be raised above " + settings().get(setting) + " for one request");
            }
        });
        Map<String, String> merged = new HashMap<>(values);
        merged.putAll(request.values);
        return new DuctusConfig(merged);
    }

    /** The engine's settings, without those that only concern Tika. */
    public Settings settings() {
        Settings settings = Settings.DEFAULTS;
        for (Map.Entry<String, String> value : values.entrySet()) {
            settings = isTikaSetting(value.getKey())
                    ? settings
                    : settings.with(Setting.named(value.getKey()), value.getValue());
        }
        return settings;
    }

    boolean isEnabled() {
        return !"false".equals(values.get(ENABLED));
    }

    boolean hasWordBoxes() {
        return "true".equals(values.get(WORD_BOXES));
    }

    PrintPolicy print() {
        return PrintPolicy.valueOf(values.getOrDefault(PRINT, "auto").toUpperCase(Locale.ROOT));
    }

    boolean rendersPdfs() {
        return "rendered".equals(values.get(PDF_IMAGES));
    }

    boolean wants(Format format) {
        return values.getOrDefault(FORMATS, "").contains(format.name().toLowerCase(Locale.ROOT));
    }

    private static boolean isTikaSetting(String key) {
        return Set.of(ENABLED, WORD_BOXES, FORMATS, PRINT, PDF_IMAGES).contains(key);
    }

    private static void check(String key, String value) {
        switch (key) {
            case ENABLED, WORD_BOXES -> check(key, value, "true|false", "true or false");
            case PRINT -> check(key, value, "auto|tesseract|ductus", "auto, tesseract or ductus");
            case PDF_IMAGES -> check(key, value, "original|rendered", "original or rendered");
            case FORMATS -> check(key, value, "|(hocr|alto)(, ?(hocr|alto))?", "hocr, alto or both, with a comma");
            default -> Settings.DEFAULTS.with(Setting.named(key), value);
        }
    }

    private static void check(String key, String value, String pattern, String expected) {
        if (!value.matches(pattern)) {
            throw new IllegalArgumentException(key + " takes " + expected + ", not \"" + value + "\"");
        }
    }
}
