package dev.ductus.layout.order;

import dev.ductus.document.Box;
import dev.ductus.document.Point;
import dev.ductus.layout.LineTrace;
import java.util.List;
import java.util.stream.Stream;

/** Divides a page among its blocks of lines, so that writing which the finder missed still lies in an area. */
final class ColumnAreas {
    private ColumnAreas() {}

    /** An area for each block. It reaches halfway to the next block on each side, or to the page's edge. */
    static List<Box> of(List<List<LineTrace>> blocks, int width, int height) {
        List<Box> boxes = blocks.stream().map(ColumnAreas::around).toList();
        List<Box> wide = widened(boxes, width);
        return transposed(widened(transposed(wide), height)).stream()
                .map(area -> area.clippedTo(width, height))
                .toList();
    }

    private static Box around(List<LineTrace> lines) {
        return Box.around(lines.stream()
                .flatMap(line -> line.baseline().stream()
                        .flatMap(point -> Stream.of(point, new Point(point.x(), point.y() - line.height() / 2))))
                .toList());
    }

    private static List<Box> widened(List<Box> boxes, int width) {
        return boxes.stream()
                .map(box -> {
                    int left = 0;
                    int right = width;
                    for (Box other : boxes) {
                        int overlap = Math.min(box.bottom(), other.bottom()) - Math.max(box.y(), other.y());
                        if (overlap > 0 && other.right() < box.x() + box.width() / 2 && other.x() < box.x()) {
                            left = Math.max(left, (other.right() + box.x()) / 2);
                        } else if (overlap > 0
                                && other.x() > box.x() + box.width() / 2
                                && other.right() > box.right()) {
                            right = Math.min(right, (box.right() + other.x()) / 2);
                        }
                    }
                    return new Box(left, box.y(), Math.max(1, right - left), box.height());
                })
                .toList();
    }

    private static List<Box> transposed(List<Box> boxes) {
        return boxes.stream()
                .map(box -> new Box(box.y(), box.x(), box.height(), box.width()))
                .toList();
    }
}
