package dev.ductus.benchmark;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;

/** Some JPEG pages, and the same pages as other kinds of file. */
final class Pages {
    private static final float POINTS_A_PIXEL = 72f / 200;

    private final List<Path> jpegs;
    private final Path work;

    Pages(Path folder, Path work) throws IOException {
        this.work = work;
        if (!Files.isDirectory(folder)) {
            throw new IOException(folder + " is not a folder");
        }
        try (Stream<Path> files = Files.walk(folder)) {
            jpegs = files.filter(file -> file.toString().endsWith(".jpg"))
                    .map(Path::toAbsolutePath)
                    .sorted()
                    .toList();
        }
        if (jpegs.isEmpty()) {
            throw new IOException(folder + " holds no .jpg file");
        }
    }

    int count() {
        return jpegs.size();
    }

    /** The given number of pages, repeating the folder's pages as often as needed. */
    List<Path> jpegs(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> jpegs.get(i % jpegs.size()))
                .toList();
    }

    /** A folder with copies of the pages, each with its number after its last byte, since Ductus reads equal files only once. */
    Path folder(int count) throws IOException {
        Path folder = Files.createTempDirectory(work, "pages");
        List<Path> pages = jpegs(count);
        for (int i = 0; i < count; i++) {
            Files.writeString(
                    Files.copy(pages.get(i), folder.resolve(i + ".jpg")),
                    Integer.toString(i),
                    StandardOpenOption.APPEND);
        }
        return folder;
    }

    /** A PDF that holds the JPEGs unchanged. */
    Path pdf(List<Path> pages) throws IOException {
        Path file = Files.createTempFile(work, "pages", ".pdf");
        try (PDDocument pdf = new PDDocument()) {
            for (Path jpeg : pages) {
                PDImageXObject image = JPEGFactory.createFromByteArray(pdf, Files.readAllBytes(jpeg));
                PDRectangle size =
                        new PDRectangle(image.getWidth() * POINTS_A_PIXEL, image.getHeight() * POINTS_A_PIXEL);
                PDPage page = new PDPage(size);
                pdf.addPage(page);
                try (PDPageContentStream content = new PDPageContentStream(pdf, page)) {
                    content.drawImage(image, 0, 0, size.getWidth(), size.getHeight());
                }
            }
            pdf.save(file.toFile());
        }
        return file;
    }

    /** A TIFF with LZW compression, in the colours that the pages have. */
    Path tiff(List<Path> pages) throws IOException {
        Path file = Files.createTempFile(work, "pages", ".tif");
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        ImageWriteParam parameters = writer.getDefaultWriteParam();
        parameters.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
        parameters.setCompressionType("LZW");
        try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (Path jpeg : pages) {
                writer.writeToSequence(new IIOImage(ImageIO.read(jpeg.toFile()), null, null), parameters);
            }
            writer.endWriteSequence();
        } finally {
            writer.dispose();
        }
        return file;
    }

    /** The first page in colour, enlarged and with a sensor's noise, which is most of what a lossless master holds. */
    Path master(int megapixels, String format) throws IOException {
        BufferedImage page = ImageIO.read(jpegs.get(0).toFile());
        double scale = Math.sqrt(megapixels * 1e6 / page.getWidth() / page.getHeight());
        BufferedImage large = new BufferedImage(
                (int) (page.getWidth() * scale), (int) (page.getHeight() * scale), BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = large.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(page, 0, 0, large.getWidth(), large.getHeight(), null);
        graphics.dispose();
        byte[] samples = ((DataBufferByte) large.getRaster().getDataBuffer()).getData();
        SplittableRandom noise = new SplittableRandom(1);
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (byte) Math.max(0, Math.min(255, (samples[i] & 0xFF) + noise.nextInt(-3, 4)));
        }
        Path file = Files.createTempFile(work, "master", "." + format);
        if (!ImageIO.write(large, format, file.toFile())) {
            throw new IOException("no encoder for " + format);
        }
        return file;
    }
}
