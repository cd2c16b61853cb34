package dev.ductus.document.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.jaiimageio.jpeg2000.J2KImageReadParam;
import com.github.jaiimageio.jpeg2000.J2KImageWriteParam;
import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Optional;
import java.util.Random;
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

class CoarseCodestreamTest {
    @ParameterizedTest
    @CsvSource({"res, true, 1", "res, false, 2", "res-pos, true, 2", "res-pos, false, 1"})
    void theCoarseCodestreamHasThePixelsOfTheLowerLevel(String progression, boolean lossless, int halvings)
            throws IOException {
        byte[] file = encoded(progression, lossless, false);
        J2KImageReadParam level = new J2KImageReadParam();
        level.setResolution(
                Jpeg2000Header.of(new ByteArrayImageInputStream(file)).halvings() - halvings);

        assertThat(samples(coarse(file, halvings).orElseThrow(), new J2KImageReadParam()))
                .isEqualTo(samples(file, level));
    }

    @Test
    void tilesAndOtherOrdersOfPacketsAreLeftToTheDecoder() throws IOException {
        assertThat(coarse(encoded("res", true, true), 1)).isEmpty();
        assertThat(coarse(encoded("comp-pos", true, false), 1)).isEmpty();
        assertThat(coarse(encoded("layer", false, false), 1)).isEmpty();
    }

    private static Optional<byte[]> coarse(byte[] file, int halvings) throws IOException {
        ImageInputStream in = new ByteArrayImageInputStream(file);
        return CoarseCodestream.of(in, Jpeg2000Header.of(in).codestream(), halvings);
    }

    private static int[] samples(byte[] file, J2KImageReadParam parameters) throws IOException {
        ImageReader reader = ImageReaders.of(FileKind.JPEG2000);
        reader.setInput(new ByteArrayImageInputStream(file));
        BufferedImage image = reader.read(0, parameters);
        return image.getRaster().getPixels(0, 0, image.getWidth(), image.getHeight(), (int[]) null);
    }

    private static byte[] encoded(String progression, boolean lossless, boolean tiled) throws IOException {
        BufferedImage image = new BufferedImage(301, 203, BufferedImage.TYPE_3BYTE_BGR);
        image.setRGB(0, 0, 301, 203, new Random(1).ints(301 * 203).toArray(), 0, 301);
        J2KImageWriteParam parameters = new J2KImageWriteParam();
        parameters.setProgressionType(progression);
        parameters.setLossless(lossless);
        parameters.setFilter(lossless ? J2KImageWriteParam.FILTER_53 : J2KImageWriteParam.FILTER_97);
        if (tiled) {
            parameters.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
            parameters.setTiling(128, 128, 0, 0);
        }
        ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg2000").next();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(null, new IIOImage(image, null, null), parameters);
        }
        return bytes.toByteArray();
    }
}
