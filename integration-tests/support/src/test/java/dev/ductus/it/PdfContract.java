package dev.ductus.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Pdfs;
import dev.ductus.tika.DuctusConfig;
import dev.ductus.tika.DuctusMetadata;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationText;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDOutlineItem;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.apache.tika.exception.EncryptedDocumentException;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.metadata.TikaCoreProperties;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.Parser;
import org.apache.tika.parser.PasswordProvider;
import org.apache.tika.sax.ToXMLContentHandler;
import org.junit.jupiter.api.Test;

/** How PDFs are read, in any Tika. */
abstract class PdfContract extends TikaHarness {
    private static final Pdfs.Painter STAMPED =
            Pdfs.all(Pdfs.scan(), Pdfs.text(TikaContract.STAMP, RenderingMode.FILL));

    @Test
    void aBornDigitalPdfGivesExactlyWhatPlainTikaGives() throws Exception {
        Pdfs.Painter extras = (pdf, page, content) -> {
            PDOutlineItem bookmark = new PDOutlineItem();
            bookmark.setTitle("A bookmark");
            PDDocumentOutline outline = new PDDocumentOutline();
            outline.addLast(bookmark);
            pdf.getDocumentCatalog().setDocumentOutline(outline);
            PDAcroForm form = new PDAcroForm(pdf);
            PDTextField field = new PDTextField(form);
            field.setPartialName("surname");
            field.getCOSObject().setString(COSName.V, "Quillfeather");
            form.getFields().add(field);
            pdf.getDocumentCatalog().setAcroForm(form);
        };
        Path pdf = write(Pdfs.of(
                Pdfs.all(Pdfs.text("A page that was never on paper", RenderingMode.FILL), extras, note()),
                Pdfs.text("2", RenderingMode.FILL),
                Pdfs.attached(Map.of(
                        "a.txt",
                        "An attachment".getBytes(UTF_8),
                        "b.pdf",
                        Pdfs.of(Pdfs.text("An attached PDF", RenderingMode.FILL))))));

        List<String> outputs = new ArrayList<>();
        for (Parser parser : List.of(tika(), plainTika())) {
            ToXMLContentHandler xhtml = new ToXMLContentHandler();
            Metadata metadata = new Metadata();
            parse(parser, pdf, xhtml, metadata, new ParseContext());
            outputs.add(xhtml
                    + Stream.of(metadata.names())
                            .sorted()
                            .map(name -> name + List.of(metadata.getValues(name)))
                            .collect(Collectors.joining("\n")));
        }
        assertThat(outputs.get(0))
                .contains("A bookmark", "Quillfeather", "An attachment", "An attached PDF", "A comment")
                .isEqualTo(outputs.get(1));
    }

    @Test
    void aStampedScanIsReadOnceInTheScansOwnPixels() throws Exception {
        Path pdf = write(Pdfs.of(STAMPED, Pdfs.scan()));
        for (ParseContext context : List.of(new ParseContext(), withInlineImages())) {
            context.set(DuctusConfig.class, DuctusConfig.of(Map.of("word-boxes", "true")));
            ToXMLContentHandler xhtml = new ToXMLContentHandler();
            Metadata metadata = new Metadata();
            parse(tika(), pdf, xhtml, metadata, context);

            assertThat(count(">meadow<", xhtml.toString())).isEqualTo(2);
            assertThat(count("County Archive", xhtml.toString())).isEqualTo(1);
            assertThat(count("title=\"bbox 0 0 " + NoteImage.WIDTH + " " + NoteImage.HEIGHT + "\"", xhtml.toString()))
                    .isEqualTo(2);
            assertThat(Stream.of(metadata.names())
                            .filter(name -> name.matches("(?i)pdf:ocr-?page-?count"))
                            .map(metadata::get))
                    .containsExactly("2");
        }
    }

    @Test
    void aSettingOrAStrategyHasTikaRenderThePages() throws Exception {
        Path pdf = write(Pdfs.of(STAMPED, Pdfs.scan()));

        Parsed rendered = parse(tika(), pdf, request("pdf-images", "rendered"));
        assertThat(count("meadow", rendered.text())).isEqualTo(1);
        assertThat(rendered.values(DuctusMetadata.LANGUAGE)).containsExactly("en");
        assertThat(count(
                        "County Archive",
                        parse(tika(), pdf, withOcrOfAllPages()).text()))
                .as("as text and from the rendering")
                .isEqualTo(2);
        Parsed configured = parse(tikaForStamps(), pdf, new ParseContext());
        assertThat(List.of(count("meadow", configured.text()), count("County Archive", configured.text())))
                .containsExactly(2L, 1L);
        assertThat(configured.values(DuctusMetadata.LANGUAGE)).containsExactly("en");
    }

    @Test
    void anOldOcrLayerIsReplacedOrKeptAndNothingComesTwice() throws Exception {
        Path pdf =
                write(Pdfs.of(Pdfs.all(STAMPED, note(), Pdfs.text("Tlie rivcr rofe agam", RenderingMode.NEITHER, 80))));

        String replaced = parse(pdf).text();
        assertThat(replaced).contains(Note.TEXT).doesNotContain("rivcr");
        assertThat(List.of(count("County Archive", replaced), count("A comment", replaced)))
                .containsOnly(1L);
        assertThat(parse(tika(), pdf, request("existing-ocr", "keep")).text())
                .isEqualTo(parse(plainTika(), pdf, new ParseContext()).text());
    }

    @Test
    void printKeepsAGoodOcrLayerAndGetsTheLinesThatItLacks() throws Exception {
        Pdfs.Painter layer = Pdfs.all(IntStream.range(1, Print.ENGLISH.size())
                .mapToObj(i -> Pdfs.text(
                        Print.ENGLISH.get(i).replace("engineer", "Engineer"), RenderingMode.NEITHER, 400 - 26f * i))
                .toArray(Pdfs.Painter[]::new));

        String text = parse(write(Pdfs.of(Pdfs.all(Print.painter(Print.ENGLISH), layer))))
                .text();

        assertThat(text).contains("Engineer", "HARBOUR").doesNotContain("engineer");
        assertThat(count("lighthouse", text)).isEqualTo(1);
    }

    @Test
    void handwritingOnATypedPageIsAddedToItsText() throws Exception {
        Pdfs.Painter small = (pdf, page, content) -> {
            page.setMediaBox(PDRectangle.A4);
            content.drawImage(Pdfs.jpeg(pdf, NoteImage.IMAGE), 20, 400, Pdfs.WIDTH, Pdfs.HEIGHT);
        };

        assertThat(parse(write(Pdfs.of(Pdfs.all(small, Pdfs.text("A letter quotes this note", RenderingMode.FILL)))))
                        .text())
                .contains("A letter quotes this note", Note.TEXT);
    }

    @Test
    void onlyTheChosenPagesAreRead() throws Exception {
        Path pdf = write(Pdfs.of(Pdfs.scan(), STAMPED, STAMPED));

        assertThat(parse(tika(), pdf, request("pages", "2"))
                        .text()
                        .replaceAll("\\s+", " ")
                        .strip())
                .isEqualTo(TikaContract.STAMP + " " + Note.TEXT.replace('\n', ' ') + " " + TikaContract.STAMP);
        assertThat(parse(tika(), pdf, request("max-pages", "2")).values(TikaCoreProperties.TIKA_META_EXCEPTION_WARNING))
                .singleElement()
                .asString()
                .contains("3 pages is above the limit of 2");
    }

    @Test
    void eitherPasswordOpensAPdfAndNeitherHindersOneThatNeedsNone() throws Exception {
        Path locked = write(Pdfs.of(Pdfs.all(STAMPED, Pdfs.encrypted("sesame"))));
        ParseContext tikas = new ParseContext();
        tikas.set(PasswordProvider.class, metadata -> "sesame");

        assertThat(parse(tika(), locked, request("password", "sesame")).text()).contains("meadow", TikaContract.STAMP);
        assertThat(parse(tika(), locked, tikas).text()).contains("meadow");
        assertThat(parse(tika(), write(Pdfs.of(Pdfs.all(STAMPED, Pdfs.encrypted("")))), request("password", "sesame"))
                        .text())
                .contains("meadow");
        assertThatThrownBy(() -> parse(locked)).isInstanceOf(EncryptedDocumentException.class);
    }

    @Test
    void eachDocumentKeepsItsOwnMetadata() throws Exception {
        byte[] inner = Pdfs.of(Pdfs.scan(), Pdfs.scan());
        Path zip = zip(Map.of("box/é.pdf", Pdfs.of(Pdfs.all(Pdfs.scan(), Pdfs.attached(Map.of("inner.pdf", inner))))));
        for (String images : List.of("original", "rendered")) {
            ParseContext context = new ParseContext();
            context.set(DuctusConfig.class, DuctusConfig.of(Map.of("formats", "alto", "pdf-images", images)));

            List<Metadata> documents = parseRecursively(tika(), zip, context);

            assertThat(documents)
                    .extracting(document -> count("<Page ", String.join("", document.getValues(DuctusMetadata.ALTO))))
                    .containsExactly(0L, 2L, 1L);
            assertThat(documents.get(0).get(DuctusMetadata.MODEL)).isNull();
            assertThat(documents.get(2).get(DuctusMetadata.ALTO)).contains("<fileName>é.pdf<");
        }
    }

    private static Pdfs.Painter note() {
        return (pdf, page, content) -> {
            PDAnnotationText comment = new PDAnnotationText();
            comment.setContents("A comment");
            comment.setRectangle(new PDRectangle(2, 2));
            comment.setHidden(true);
            page.getAnnotations().add(comment);
        };
    }
}
