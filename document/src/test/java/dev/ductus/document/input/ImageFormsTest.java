package dev.ductus.document.input;

import static java.awt.image.BufferedImage.TYPE_3BYTE_BGR;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyConversion;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.Tiff;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every form of image decodes to the pixels of a clean copy, in the frame of the page as displayed. */
class ImageFormsTest {

    @ParameterizedTest
    @MethodSource("dev.ductus.document.testing.ImageForms#all")
    void givesThePixelsOfACleanCopy(byte[] file) throws IOException {
        NoteImage.assertAreTheNote(NoteImage.load(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-lossless", "-strong"})
    void webpToo(String mode, @TempDir Path folder) throws Exception {
        Path png = Files.write(folder.resolve("a.png"), Images.write("png", Images.coloured(TYPE_3BYTE_BGR)));
        Project.run(Project.tool("cwebp"), mode, png, "-o", folder.resolve("a.webp"))
                .successfulOutput();

        NoteImage.assertAreTheNote(NoteImage.load(Files.readAllBytes(folder.resolve("a.webp"))));
    }

    @Test
    void theComparisonNoticesAShiftAMirrorImageAndANegative() {
        GreyImage note = NoteImage.IMAGE;
        GreyImage shifted =
                note.cropped(new Box(2, 0, note.width(), note.height())).resized(note.width(), note.height());

        for (GreyImage wrong : List.of(shifted, note.mirrored(), note.inverted())) {
            assertThatThrownBy(() -> NoteImage.assertShowsTheNote(wrong)).isInstanceOf(AssertionError.class);
        }
    }

    @Test
    void tallAndWidePixelsAreStretchedToSquare() throws IOException {
        byte[] tall = Tiff.grey(NoteImage.IMAGE.resized(2 * NoteImage.WIDTH, NoteImage.HEIGHT))
                .tag(282, 400)
                .tag(283, 200)
                .bytes();
        byte[] wide = Images.withChunk(
                NoteImage.png(NoteImage.IMAGE.resized(NoteImage.WIDTH, 2 * NoteImage.HEIGHT)),
                "pHYs",
                ByteBuffer.allocate(9).putInt(1).putInt(2).array());
        for (byte[] file : List.of(tall, wide)) {
            PageContent page = NoteImage.load(file).get(0);

            assertThat(List.of(page.width(), page.height())).containsExactly(2 * NoteImage.WIDTH, 2 * NoteImage.HEIGHT);
            NoteImage.assertShowsTheNote(page.scan().image().scaled(0.5));
        }
    }

    @Test
    void aTiffMayMixKindsOfPage() throws IOException {
        List<PageContent> pages = NoteImage.load(Images.tiff(
                "LZW", false, Images.bitonal(), Images.coloured(TYPE_3BYTE_BGR), NoteImage.IMAGE.toBufferedImage()));

        assertThat(pages).hasSize(3);
        NoteImage.assertAreTheNote(pages);
    }

    @Test
    void aPyramidIsOnePageButASmallerOrReducedPageCounts() throws IOException {
        GreyImage half = NoteImage.IMAGE.scaled(0.5);
        List<PageContent> pages = NoteImage.load(Tiff.file(
                false,
                Tiff.grey(NoteImage.IMAGE),
                Tiff.grey(half),
                Tiff.grey(half.scaled(0.5)),
                Tiff.grey(half.turned(180)),
                Tiff.grey(half.mirrored()).tag(254, 1)));

        assertThat(pages).extracting(PageContent::width).containsExactly(900, 450, 450);
    }

    @Test
    void aScanBelowItsPreviewIsThePage() throws IOException {
        Tiff preview = Tiff.grey(NoteImage.IMAGE.scaled(0.1)).tag(254, 1).tag(330, 0);
        ByteBuffer file = ByteBuffer.wrap(Tiff.file(false, preview, Tiff.grey(NoteImage.IMAGE)));
        // The preview's last entry takes over its pointer to the next directory.
        int pointer = 10 + 12 * file.getShort(8);
        file.putShort(pointer - 10, (short) 4)
                .putInt(pointer - 4, file.getInt(pointer))
                .putInt(pointer, 0);

        assertThat(NoteImage.load(file.array())).hasSize(1);
        NoteImage.assertAreTheNote(NoteImage.load(file.array()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"png", "jpeg", "tiff"})
    void inkThatDiffersOnlyInHueComesOutDark(String format) throws IOException {
        BufferedImage image = Images.paint(BufferedImage.TYPE_3BYTE_BGR, grey -> grey < 150 ? 0xFFC8585A : 0xFF5A80B4);
        assertThat(GreyConversion.luma(0xC8, 0x58, 0x5A) - GreyConversion.luma(0x5A, 0x80, 0xB4))
                .isBetween(-2, 2);

        GreyImage read = NoteImage.load(
                        format.equals("tiff") ? Images.tiff("LZW", false, image) : Images.write(format, image))
                .get(0)
                .scan()
                .image();

        assertThat(NoteImage.correlation(read, NoteImage.IMAGE)).isGreaterThan(0.7);
        assertThat(read.histogram().quantile(0.5) - read.histogram().quantile(0.005))
                .isGreaterThan(50);
    }

    @Test
    void aFormThatHasNoDecoderIsNamedWithACommandThatConvertsIt() throws IOException {
        byte[] highThroughput = Images.write("jpeg2000", NoteImage.IMAGE.toBufferedImage());
        highThroughput[new String(highThroughput, StandardCharsets.ISO_8859_1).indexOf("jp2c") + 10] = 0x40;
        byte[] arithmetic = NoteImage.IMAGE.encode("jpeg", 0.9f);
        arithmetic[new String(arithmetic, StandardCharsets.ISO_8859_1).indexOf("\u00FF\u00C0") + 1] = (byte) 0xC9;
        Map.of(
                        "HEIC; convert it with: heif-convert",
                        "\0\0\0\30ftypheic\0\0\0\0mif1heic".getBytes(UTF_8),
                        "AVIF; convert it with: avifdec",
                        "\0\0\0\30ftypmif1\0\0\0\0avifmiaf".getBytes(UTF_8),
                        "JPEG XL; convert it with: djxl",
                        new byte[] {-1, 10, 0},
                        "(HTJ2K); convert it with: opj_decompress",
                        highThroughput,
                        "arithmetic coding; convert it with: jpegtran",
                        arithmetic,
                        "Zstandard compression; convert it with: vips",
                        Tiff.grey(NoteImage.IMAGE).tag(259, 50000).bytes())
                .forEach((message, file) ->
                        assertThatThrownBy(() -> NoteImage.load(file)).hasMessageContaining(message));
    }

    @Test
    void anAnimationSaysThatItsOtherFramesWereNotRead() throws IOException {
        byte[] png = Images.withChunk(NoteImage.png(NoteImage.IMAGE), "acTL", new byte[] {0, 0, 0, 3, 0, 0, 0, 0});
        assertThat(NoteImage.load(png).get(0).scan().problems())
                .singleElement()
                .asString()
                .startsWith("only the first of its 3 frames");
    }

    @Test
    void thumbnailsAreNotPages() throws IOException {
        Tiff thumbnail = Tiff.grey(NoteImage.IMAGE.scaled(0.1)).tag(254, 1);
        List<PageContent> pages = NoteImage.load(Tiff.file(
                false,
                thumbnail,
                Tiff.grey(NoteImage.IMAGE).tag(282, 300).tag(283, 300),
                thumbnail,
                Tiff.grey(NoteImage.IMAGE).tag(254, 2)));

        assertThat(pages).extracting(PageContent::dpi).containsExactly(300.0, 0.0);
        NoteImage.assertAreTheNote(pages);
    }
}
