package dev.ductus.tika;

import org.apache.tika.extractor.ParentContentHandler;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.sax.BodyContentHandler;
import org.apache.tika.sax.EmbeddedContentHandler;
import org.apache.tika.sax.TeeContentHandler;
import org.jspecify.annotations.Nullable;
import org.xml.sax.ContentHandler;

/** Tesseract's option {@code inlineContent}: in recursive parsing, an inline image's text also goes to its parent. */
final class InlineContent implements AutoCloseable {
    private final ParseContext context;
    private final @Nullable ParentContentHandler parent;

    /** Hides the parent from Tesseract's parser until this is closed, or the parent would get its text twice. */
    InlineContent(ParseContext context) {
        this.context = context;
        parent = context.get(ParentContentHandler.class);
        context.set(ParentContentHandler.class, null);
    }

    static boolean isInline(Metadata metadata) {
        return "INLINE".equals(metadata.get(TikaCoreProperties.EMBEDDED_RESOURCE_TYPE));
    }

    ContentHandler withParent(ContentHandler own) {
        return parent == null
                ? own
                : new TeeContentHandler(
                        new EmbeddedContentHandler(new BodyContentHandler(parent.getContentHandler())), own);
    }

    @Override
    public void close() {
        context.set(ParentContentHandler.class, parent);
    }
}
