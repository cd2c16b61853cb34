package dev.ductus.layout.detect;

import dev.ductus.document.Point;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.LineTrace;
import java.io.File;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import net.sourceforge.tess4j.ITessAPI;
import net.sourceforge.tess4j.TessAPI;

/** Tesseract's C interface, through Tess4J. Layout analysis needs neither language data nor a binding of Leptonica. */
final class TesseractCalls {
    /** Tesseract's coordinates have 16 bits. */
    private static final int LONGEST_SIDE = 10_000;

    private static final int LINE = ITessAPI.TessPageIteratorLevel.RIL_TEXTLINE;

    private TesseractCalls() {}

    static void load() {
        TessAPI.INSTANCE.TessVersion();
    }

    /** The lines that run from left to right, each as high as its box. */
    static List<LineTrace> lines(GreyImage page) {
        GreyImage image = page.within(LONGEST_SIDE);
        double scale = (double) page.width() / image.width();
        TessAPI tesseract = TessAPI.INSTANCE;
        ITessAPI.TessBaseAPI handle = tesseract.TessBaseAPICreate();
        try {
            tesseract.TessBaseAPIInitForAnalysePage(handle);
            // Tesseract would otherwise print its guess of the resolution among the results.
            tesseract.TessBaseAPISetVariable(handle, "debug_file", File.separatorChar == '/' ? "/dev/null" : "NUL");
            tesseract.TessBaseAPISetPageSegMode(handle, ITessAPI.TessPageSegMode.PSM_AUTO);
            tesseract.TessBaseAPISetImage(handle, pixels(image), image.width(), image.height(), 1, image.width());
            ITessAPI.TessPageIterator iterator = tesseract.TessBaseAPIAnalyseLayout(handle);
            if (iterator == null) {
                return List.of();
            }
            try {
                List<LineTrace> lines = new ArrayList<>();
                do {
                    line(iterator).ifPresent(line -> lines.add(line.scaled(scale, scale)));
                } while (tesseract.TessPageIteratorNext(iterator, LINE) == ITessAPI.TRUE);
                return lines;
            } finally {
                tesseract.TessPageIteratorDelete(iterator);
            }
        } finally {
            tesseract.TessBaseAPIDelete(handle);
        }
    }

    private static ByteBuffer pixels(GreyImage image) {
        ByteBuffer pixels = ByteBuffer.allocate(image.width() * image.height());
        for (int y = 0; y < image.height(); y++) {
            for (int x = 0; x < image.width(); x++) {
                pixels.put((byte) image.at(x, y));
            }
        }
        return pixels.flip();
    }

    private static Optional<LineTrace> line(ITessAPI.TessPageIterator iterator) {
        TessAPI tesseract = TessAPI.INSTANCE;
        int type = tesseract.TessPageIteratorBlockType(iterator);
        IntBuffer[] ends = fourNumbers();
        IntBuffer[] box = fourNumbers();
        if (type >= ITessAPI.TessPolyBlockType.PT_FLOWING_IMAGE
                || tesseract.TessPageIteratorBaseline(iterator, LINE, ends[0], ends[1], ends[2], ends[3])
                        != ITessAPI.TRUE
                || tesseract.TessPageIteratorBoundingBox(iterator, LINE, box[0], box[1], box[2], box[3])
                        != ITessAPI.TRUE) {
            return Optional.empty();
        }
        Point start = new Point(ends[0].get(0), ends[1].get(0));
        Point end = new Point(ends[2].get(0), ends[3].get(0));
        double height = Math.max(1, box[3].get(0) - box[1].get(0));
        return end.x() - start.x() > Math.abs(end.y() - start.y())
                ? Optional.of(new LineTrace(List.of(start, end), height, height))
                : Optional.empty();
    }

    private static IntBuffer[] fourNumbers() {
        return Stream.generate(() -> IntBuffer.allocate(1)).limit(4).toArray(IntBuffer[]::new);
    }
}
