package dev.ductus.document.input;

import static java.awt.image.BufferedImage.TYPE_3BYTE_BGR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.Images;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.document.testing.Project;
import dev.ductus.document.testing.Tiff;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
