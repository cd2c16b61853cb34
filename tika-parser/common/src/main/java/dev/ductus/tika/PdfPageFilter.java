package dev.ductus.tika;

import java.util.Objects;
import java.util.Set;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.ParseRecord;
import org.apache.tika.sax.ContentHandlerDecorator;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;

/**
 * Follows the XHTML of Tika's PDF parser, and tells a listener where each page begins and ends. The events of embedded
 * documents, which may have pages too, are known by the depth of the parse.
 */
final class PdfPageFilter extends ContentHandlerDecorator {
    private static final Set<String> KEPT_CLASSES = Set.of("annotation", "package-entry");

    private final ParseContext context;
    private final Listener listener;
    private final Runnable beforeEnd;
    private final int ownDepth;
    private final StringBuilder pageText = new StringBuilder();
    private int pageNumber;
    private int openDivs;
    private boolean dropsText;

    /** The value of {@link #openDivs} within the outermost div whose text is never dropped; 0 outside it. */
    private int keptDiv;

    private Announced announced = Announced.NOTHING;

    /** What Tika's last element says that it is about to parse. */
    enum Announced {
        NOTHING,
        IMAGE,
        ATTACHMENT
    }

    interface Listener {
        /** Is called after a page's div has begun. Returns whether the text of the page's content is to be dropped. */
        boolean pageBegins(int number);

        /** Is called before a page's div ends, with the text that Tika gave in it; if any was dropped, with that alone. */
        void pageEnds(String text) throws SAXException;
    }

    /** {@code beforeEnd} runs before the document ends, when some handlers take its metadata. */
    PdfPageFilter(ContentHandler handler, ParseContext context, Listener listener, Runnable beforeEnd) {
        super(handler);
        this.context = context;
        this.listener = listener;
        this.beforeEnd = beforeEnd;
        ownDepth = depth();
    }

    Announced announced() {
        return announced;
    }

    boolean isInPage() {
        return openDivs > 0;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) throws SAXException {
        if (depth() != ownDepth) {
            super.startElement(uri, localName, name, attributes);
            return;
        }
        String divClass = name.equals("div") ? Objects.requireNonNullElse(attributes.getValue("class"), "") : "";
        announced = name.equals("img")
                ? Announced.IMAGE
                : divClass.equals("embedded") ? Announced.ATTACHMENT : Announced.NOTHING;
        if (divClass.equals("page")) {
            // After an error, Tika may leave a page's div open.
            endPage();
            super.startElement(uri, localName, name, attributes);
            openDivs = 1;
            dropsText = listener.pageBegins(++pageNumber);
            return;
        }
        if (isInPage() && name.equals("div")) {
            openDivs++;
            keptDiv = keptDiv == 0 && KEPT_CLASSES.contains(divClass) ? openDivs : keptDiv;
        }
        if (!(name.equals("p") && isDropping())) {
            super.startElement(uri, localName, name, attributes);
        }
    }

    @Override
    public void endElement(String uri, String localName, String name) throws SAXException {
        if (depth() == ownDepth && name.equals("div") && openDivs == 1) {
            endPage();
        } else if (depth() == ownDepth && name.equals("div") && isInPage()) {
            keptDiv = keptDiv == openDivs ? 0 : keptDiv;
            openDivs--;
        }
        if (!(name.equals("p") && isDropping())) {
            super.endElement(uri, localName, name);
        }
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        if (isInPage() && !(dropsText && keptDiv > 0)) {
            pageText.append(text, start, length);
        }
        if (!isDropping()) {
            super.characters(text, start, length);
        }
    }

    @Override
    public void ignorableWhitespace(char[] text, int start, int length) throws SAXException {
        if (!isDropping()) {
            super.ignorableWhitespace(text, start, length);
        }
    }

    @Override
    public void endDocument() throws SAXException {
        if (depth() == ownDepth) {
            beforeEnd.run();
        }
        super.endDocument();
    }

    private void endPage() throws SAXException {
        if (isInPage()) {
            String text = pageText.toString();
            pageText.setLength(0);
            openDivs = 0;
            keptDiv = 0;
            dropsText = false;
            announced = Announced.NOTHING;
            listener.pageEnds(text);
        }
    }

    private boolean isDropping() {
        return dropsText && keptDiv == 0 && depth() == ownDepth;
    }

    private int depth() {
        ParseRecord record = context.get(ParseRecord.class);
        return record == null ? 0 : record.getDepth();
    }
}
