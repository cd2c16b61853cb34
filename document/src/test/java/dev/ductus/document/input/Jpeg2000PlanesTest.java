package dev.ductus.document.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.jaiimageio.jpeg2000.J2KImageWriteParam;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import dev.ductus.document.image.GreyImage;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Jpeg2000PlanesTest {
    private static final int WIDTH = 301;
    private static final int HEIGHT = 203;

    @ParameterizedTest
    @CsvSource({
        "layer, true, 8, 0, 4",
        "layer, false, 8, 0, 4",
        "comp-pos, true, 8, 128, 4",
        "res, false, 8, 128, 3",
        "res, true, 16, 0, 4",
        "res-pos, true, 8, 0, 0"
    })
    void thePlanesGiveTheColoursOfTheLevel(String progression, boolean lossless, int depth, int tile, int level)
            throws IOException {
        byte[] file = encoded(depth, parameters -> {
            parameters.setProgressionType(progression);
            parameters.setLossless(lossless);
            parameters.setFilter(lossless ? J2KImageWriteParam.FILTER_53 : J2KImageWriteParam.FILTER_97);
            if (tile > 0) {
                tiled(parameters, tile);
            }
        });
        ImageReader reader = ImageReaders.of(FileKind.JPEG2000);
        reader.setInput(new ByteArrayImageInputStream(file));
        Raster expected = reader.read(0, Jpeg2000Decoder.atLevel(reader, level)).getRaster();

        Jpeg2000Planes.Level decoded = planes(file).orElseThrow().decodeColours(level, depth);

        int worst = 0;
        for (int y = 0; y < expected.getHeight(); y++) {
            int[] row = decoded.row(y);
            assertThat(row).hasSize(expected.getWidth());
            for (int at = 0; at < 3 * row.length; at++) {
                int got = (row[at / 3] >> (16 - 8 * (at % 3))) & 0xFF;
                worst = Math.max(worst, Math.abs(got - (expected.getSample(at / 3, y, at % 3) >> (depth - 8))));
            }
        }
        assertThat(worst).isLessThanOrEqualTo(4);
    }

    @Test
    void aCodestreamWithoutOneColourTransformIsLeftToTheDecoder() throws IOException {
        assertThat(planes(encoded(8, parameters -> parameters.setComponentTransformation(false))))
                .isEmpty();

        byte[] file = encoded(8, parameters -> tiled(parameters, 128));
        assertThat(planes(file)).isPresent();
        assertThat(planes(withStyleInLastTile(file))).isEmpty();
    }

    @Test
    void aLargePageKeepsItsSizeAndInkThatDiffersOnlyInHue() throws IOException {
        BufferedImage page = new BufferedImage(1201, 1701, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = page.createGraphics();
        graphics.setColor(new Color(90, 130, 200));
        graphics.fillRect(0, 0, page.getWidth(), page.getHeight());
        graphics.setColor(new Color(210, 85, 90));
        for (int y = 100; y < 1600; y += 100) {
            graphics.fillRect(100, y, 1000, 8);
        }
        byte[] file = encoded(page, parameters -> {});

        GreyImage grey = reduced(file).orElseThrow().image();

        assertThat(new int[] {grey.width(), grey.height()}).containsExactly(1201, 1701);
        assertThat(grey.at(600, 350) - grey.at(600, 304)).isGreaterThan(50);
    }

    private static Optional<ReducedImage> reduced(byte[] file) throws IOException {
        return Jpeg2000Decoder.decodeReduced(
                new ByteArrayImageInputStream(file), Reduction.NONE, InputOptions.DEFAULTS);
    }

    /** Puts an empty segment of coding style after the header of the last tile-part. */
    private static byte[] withStyleInLastTile(byte[] file) {
        int at = file.length - 2;
        while (file[at] != (byte) 0xFF || file[at + 1] != (byte) 0x90) {
            at--;
        }
        ByteArrayOutputStream changed = new ByteArrayOutputStream();
        changed.write(file, 0, at + 12);
        changed.writeBytes(new byte[] {(byte) 0xFF, 0x52, 0, 2});
        changed.write(file, at + 12, file.length - at - 12);
        return changed.toByteArray();
    }

    private static Optional<Jpeg2000Planes> planes(byte[] file) throws IOException {
        ImageInputStream in = new ByteArrayImageInputStream(file);
        return Jpeg2000Planes.of(in, Jpeg2000Header.of(in).codestream());
    }

    private static void tiled(J2KImageWriteParam parameters, int side) {
        parameters.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setTiling(side, side, 0, 0);
    }

    /** Sharp stripes of brightness, over hues that change slowly across and down. */
    private static byte[] encoded(int depth, Consumer<J2KImageWriteParam> settings) throws IOException {
        ComponentColorModel colours = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_sRGB),
                false,
                false,
                Transparency.OPAQUE,
                depth == 8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
        BufferedImage image =
                new BufferedImage(colours, colours.createCompatibleWritableRaster(WIDTH, HEIGHT), false, null);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < WIDTH; x++) {
                int green = (x + y) / 7 % 2 == 0 ? 100 : 160;
                int[] pixel = {green + x / 3 - 50, green, green + 50 - y / 2};
                for (int channel = 0; channel < pixel.length; channel++) {
                    image.getRaster().setSample(x, y, channel, pixel[channel] << (depth - 8));
                }
            }
        }
        return encoded(image, settings);
    }

    private static byte[] encoded(BufferedImage image, Consumer<J2KImageWriteParam> settings) throws IOException {
        J2KImageWriteParam parameters = new J2KImageWriteParam();
        settings.accept(parameters);
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg2000").next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), parameters);
        }
        return bytes.toByteArray();
    }
}
