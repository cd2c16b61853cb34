package dev.ductus.models.finder;

import dev.ductus.document.Box;
import dev.ductus.models.runtime.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Runs a fully convolutional graph on overlapping square tiles, so that a GPU sees one shape whatever the image's size. */
final class Tiles {
    /** Most pages fit in one tile at the finder's scale. */
    private static final int SIDE = 1024;

    /** The pixels at a tile's inner edges that serve only as context. */
    private static final int CONTEXT = 160;

    private Tiles() {}

    /** A tile's start along one axis, and the stretch of the image whose maps are taken from it. */
    private record Span(int start, int from, int to) {}

    /** The graph's maps of an image [1, 1, rows, columns] whose sides are multiples of 16. {@code paper} fills up the tiles. */
    static List<Tensor> run(Function<Tensor, List<Tensor>> graph, Tensor image, float paper) {
        int rows = (int) image.shape()[2];
        int columns = (int) image.shape()[3];
        List<Tensor> whole = new ArrayList<>();
        for (Span down : spans(rows)) {
            for (Span across : spans(columns)) {
                List<Tensor> maps = graph.apply(tile(image, across.start, down.start, paper));
                Box kept = new Box(
                        across.from - across.start,
                        down.from - down.start,
                        across.to - across.from,
                        down.to - down.from);
                for (int i = 0; i < maps.size(); i++) {
                    long[] shape = maps.get(i).shape();
                    int stride = SIDE / (int) shape[3];
                    if (whole.size() == i) {
                        float[] values = new float[(int) shape[1] * (rows / stride) * (columns / stride)];
                        whole.add(new Tensor(values, 1, shape[1], rows / stride, columns / stride));
                    }
                    paste(maps.get(i).mapOf(kept, SIDE, SIDE), whole.get(i), across.from / stride, down.from / stride);
                }
            }
        }
        return whole;
    }

    private static List<Span> spans(int size) {
        List<Span> spans = new ArrayList<>();
        for (int from = 0; from < size; from = spans.get(spans.size() - 1).to) {
            int start = Math.max(0, from - CONTEXT);
            spans.add(new Span(start, from, start + SIDE >= size ? size : start + SIDE - CONTEXT));
        }
        return spans;
    }

    private static Tensor tile(Tensor image, int left, int top, float paper) {
        float[] values = new float[SIDE * SIDE];
        Arrays.fill(values, paper);
        Tensor tile = new Tensor(values, 1, 1, SIDE, SIDE);
        int width = (int) Math.min(SIDE, image.shape()[3] - left);
        int height = (int) Math.min(SIDE, image.shape()[2] - top);
        paste(image.window(new Box(left, top, width, height)), tile, 0, 0);
        return tile;
    }

    private static void paste(Tensor part, Tensor whole, int left, int top) {
        int rows = (int) part.shape()[2];
        int columns = (int) part.shape()[3];
        for (int row = 0; row < part.shape()[1] * rows; row++) {
            long to = (row / rows * whole.shape()[2] + top + row % rows) * whole.shape()[3] + left;
            System.arraycopy(part.values(), row * columns, whole.values(), (int) to, columns);
        }
    }
}
