package dev.ductus.document.pdf;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.jspecify.annotations.Nullable;

/** The annotations and form fields that a viewer shows on a page. */
final class Annotations {
    private static final Set<String> UNPAINTED = Set.of("Link", "Popup");
    private static final int PASSWORD_FLAG = 1 << 13;
    private static final int MAX_FIELD_DEPTH = 32;

    private Annotations() {}

    static List<PDAnnotation> shown(PDPage page) throws IOException {
        return page.getAnnotations().stream()
                .filter(annotation -> annotation.getRectangle() != null
                        && !annotation.isHidden()
                        && !annotation.isNoView()
                        && !UNPAINTED.contains(String.valueOf(annotation.getSubtype())))
                .toList();
    }

    /** The text of a field or text box that has no appearance, and that a viewer therefore sets itself; else empty. */
    static String unsetText(PDAnnotation annotation) {
        COSDictionary about = annotation.getCOSObject();
        if (annotation.getNormalAppearanceStream() != null) {
            return "";
        } else if ("FreeText".equals(annotation.getSubtype())) {
            return Objects.requireNonNullElse(annotation.getContents(), "");
        }
        boolean secret =
                inherited(about, COSName.FF) instanceof COSNumber flags && (flags.intValue() & PASSWORD_FLAG) != 0;
        return "Widget".equals(annotation.getSubtype())
                        && !secret
                        && inherited(about, COSName.V) instanceof COSString value
                ? value.getString()
                : "";
    }

    private static @Nullable COSBase inherited(COSDictionary widget, COSName key) {
        return Stream.iterate(widget, Objects::nonNull, field -> field.getCOSDictionary(COSName.PARENT))
                .limit(MAX_FIELD_DEPTH)
                .map(field -> field.getDictionaryObject(key))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }
}
