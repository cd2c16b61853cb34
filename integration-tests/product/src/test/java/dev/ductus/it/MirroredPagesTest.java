package dev.ductus.it;

import static dev.ductus.it.Note.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ductus.document.Page;
import dev.ductus.document.image.GreyImage;
import dev.ductus.document.testing.NoteImage;
import dev.ductus.engine.Setting;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Film that is scanned from the wrong side reads as it does from the right one. */
class MirroredPagesTest {
    @ParameterizedTest
    @ValueSource(ints = {0, 180})
    void filmIsReadEitherWayUp(int degrees) throws IOException {
        assertThat(read(NoteImage.IMAGE.mirrored().turned(degrees)).text()).isEqualTo(Note.TEXT);
    }

    @ParameterizedTest
    @ValueSource(ints = {-12, 4})
    void theSkewIsThatOfThePageAsDisplayed(int degrees) throws IOException {
        AffineTransform placement = AffineTransform.getRotateInstance(Math.toRadians(degrees), 500, 300);
        placement.translate(50, 180);

        Page page = read(Note.onSheet(NoteImage.IMAGE.mirrored(), 1000, 600, placement));

        assertThat(page.skewDegrees()).isCloseTo(degrees, within(1.0));
    }

    /** The pages have a note up the margin, a register's rows, and Kurrent whose lines are hardly found in a mirror. */
    @ParameterizedTest
    @ValueSource(strings = {"fr-cremma19/f204-cd5", "fr-registers/page6-B-6fc", "de-senate/UAT-047-22-058-ad2"})
    void aRealPageGivesItsTextInTheSameOrder(String name) throws IOException {
        GreyImage scan = RealScans.scan(name);

        Page page = read(scan.mirrored());

        RealScans.assertReadsLike(page, scan, 8);
    }

    @Test
    void faintMirroredWritingIsShowThrough() throws IOException {
        assertThat(read(backWith(0.25, false)).text()).isEmpty();
    }

    @Test
    void mirroredWritingBesideDarkerPlainWritingIsShowThrough() throws IOException {
        assertThat(read(backWith(0.6, true)).text()).isEqualTo(Note.TEXT);
    }

    /** Three mirrored notes with a share of the ink's contrast, below the note itself if that is asked for. */
    private static GreyImage backWith(double share, boolean ownWriting) {
        GreyImage note = NoteImage.IMAGE;
        int paper = note.histogram().quantile(0.6);
        byte[] pixels = new byte[4 * note.width() * note.height()];
        for (int at = 0; at < pixels.length; at++) {
            int x = at % note.width();
            int y = at / note.width();
            pixels[at] = (byte)
                    (ownWriting && y < note.height()
                            ? note.at(x, y)
                            : (int) (paper - share * (paper - note.at(note.width() - 1 - x, y % note.height()))));
        }
        return new GreyImage(note.width(), 4 * note.height(), pixels);
    }

    @Test
    void filmThatIsLeftOutIsNotCalledAnotherScript() throws IOException {
        byte[] film = NoteImage.png(NoteImage.IMAGE.mirrored());

        assertThat(Note.read(film, Note.ENGINE.with(Setting.ORIENTATION, "upright"))
                        .problems())
                .singleElement()
                .asString()
                .contains("mirrored");
    }
}
