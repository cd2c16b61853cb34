package dev.ductus.models.runtime;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What one graph has been given on a GPU or its stand-in, by all engines of this process.
 *
 * @param changes how often a session got another shape than at its last call, for which CUDA plans every convolution anew
 */
public record ShapeCount(Set<List<Long>> shapes, int changes) {
    private static final Map<String, ShapeCount> BY_GRAPH = new TreeMap<>();

    /** The counts so far, by the graph's name. */
    public static synchronized Map<String, ShapeCount> byGraph() {
        return new TreeMap<>(BY_GRAPH);
    }

    static synchronized void add(String graph, List<Long> shape, boolean changed) {
        ShapeCount before = BY_GRAPH.getOrDefault(graph, new ShapeCount(Set.of(), 0));
        Set<List<Long>> shapes = new HashSet<>(before.shapes);
        shapes.add(shape);
        BY_GRAPH.put(graph, new ShapeCount(Set.copyOf(shapes), before.changes + (changed ? 1 : 0)));
    }
}
