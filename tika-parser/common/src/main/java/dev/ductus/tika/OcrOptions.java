package dev.ductus.tika;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.tika.parser.ParseContext;

/**
 * The options of Tika's Tesseract parser that operators and clients mean for any OCR. They count even where the
 * program is not installed.
 *
 * @param inlineContent whether an inline image's text also goes to its parent in recursive parsing
 * @param languages Tesseract's names for the languages that it is set to
 */
record OcrOptions(boolean skip, long minBytes, long maxBytes, boolean inlineContent, List<String> languages) {
    private static final String CONFIG = "org.apache.tika.parser.ocr.TesseractOCRConfig";

    /** Any page that Tika renders makes a larger file than this. */
    private static final long SMALLEST_RENDERING_BYTES = 20_000;

    /** The operator's options, as changed by the request. */
    static OcrOptions of(TikaHost host) {
        Optional<Object> config = config(host.context());
        Map<String, String> json = host.tesseractJson();
        BiFunction<String, String, Optional<String>> option = (name, getter) -> Optional.ofNullable(json.get(name))
                .or(() -> config.flatMap(found -> call(found, getter)).map(Object::toString));
        return new OcrOptions(
                option.apply("skipOcr", "isSkipOcr").map(Boolean::parseBoolean).orElse(false),
                option.apply("minFileSizeToOcr", "getMinFileSizeToOcr")
                        .flatMap(OcrOptions::number)
                        .orElse(0L),
                option.apply("maxFileSizeToOcr", "getMaxFileSizeToOcr")
                        .flatMap(OcrOptions::number)
                        .orElse(Long.MAX_VALUE),
                option.apply("inlineContent", "isInlineContent")
                        .map(Boolean::parseBoolean)
                        .orElse(false),
                List.of(option.apply("language", "getLanguage").orElse("eng").split("\\+", -1)));
    }

    boolean allowsSize(long bytes) {
        return bytes >= minBytes && (bytes <= maxBytes || !hasMaximum());
    }

    /** Whether the limits on size could exclude the rendering of a PDF's page. */
    boolean limitsRenderings() {
        return minBytes > SMALLEST_RENDERING_BYTES || hasMaximum();
    }

    /** Tika's default is the largest int. */
    private boolean hasMaximum() {
        return maxBytes < Integer.MAX_VALUE;
    }

    /** In Tika 3 a request's configuration changes the operator's, and in Tika 4 it replaces it. */
    private static Optional<Object> config(ParseContext context) {
        Optional<Object> operators = Tesseract.parser(context).flatMap(parser -> call(parser, "getDefaultConfig"));
        try {
            Optional<Object> requests = Optional.ofNullable(context.get(Class.forName(CONFIG)));
            return requests.map(request -> operators
                            .flatMap(base -> call(base, "cloneAndUpdate", request))
                            .orElse(request))
                    .or(() -> operators);
        } catch (ClassNotFoundException absent) {
            return operators;
        }
    }

    /** Calls a method of Tika's OCR module, which need not be installed; empty if this version lacks the method. */
    private static Optional<Object> call(Object target, String method, Object... arguments) {
        try {
            Class<?>[] types = Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new);
            return Optional.ofNullable(
                    target.getClass().getMethod(method, types).invoke(target, arguments));
        } catch (ReflectiveOperationException absent) {
            return Optional.empty();
        }
    }

    private static Optional<Long> number(String text) {
        return Optional.of(text).filter(digits -> digits.matches("[0-9]{1,18}")).map(Long::valueOf);
    }
}
