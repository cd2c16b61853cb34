package dev.ductus.document.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.document.Document;
import dev.ductus.document.Page;
import dev.ductus.document.UnreadableException;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.input.InputOptions;
import dev.ductus.document.input.PageSource;
import dev.ductus.document.load.PageSources;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.Base64;
import java.util.Objects;

/** Writes the page for looking at results: the JSON, a picture of each page, and the script that shows them. */
final class HtmlView {
    static final String RESULT_START = "<script type=\"application/json\" id=\"result\">";

    private static final int LONGEST_SIDE = 1800;
    private static final float JPEG_QUALITY = 0.7f;

    private HtmlView() {}

    static void write(Document document, InputOptions options, Writer out) throws IOException {
        out.write(resource("view.html").replace("/* view.css */", resource("view.css")));
        out.write(RESULT_START);
        JsonResults.write(document, "", out);
        out.write("</script>\n<template id=\"scans\">\n");
        try (PageSource source = PageSources.open(document.source(), options)) {
            for (Page page : document.pages()) {
                if (page.origin() != Page.Origin.FAILED) {
                    out.write(picture(source, page.number()));
                }
            }
        }
        out.write("</template>\n<script>\n" + resource("terms.js") + resource("view.js")
                + "</script>\n</body>\n</html>\n");
    }

    /**
     * The markup for a page's picture. A page of embedded text has not been rendered before and may fail now; its text
     * is still shown.
     */
    private static String picture(PageSource source, int number) {
        try {
            GreyImage image = source.scan(number).image();
            GreyImage small = image.within(LONGEST_SIDE);
            return "<img data-page=\"" + number + "\" alt=\"Page " + number + "\" src=\"data:image/jpeg;base64,"
                    + Base64.getEncoder().encodeToString(small.encode("jpeg", JPEG_QUALITY)) + "\">\n";
        } catch (IOException | RuntimeException e) {
            return "<p data-page=\"" + number + "\" class=\"problem\">No picture: "
                    + XmlWriter.escape(UnreadableException.describe(e)) + "</p>\n";
        }
    }

    static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(HtmlView.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
