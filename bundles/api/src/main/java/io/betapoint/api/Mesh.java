package io.betapoint.api;

import java.util.List;

/**
 * Points in a plane or in space, and what joins them.
 *
 * @param points the coordinates of each node
 * @param cells indices of nodes: two for a line, or more around a face
 */
public record Mesh(List<List<Double>> points, List<List<Integer>> cells) {
    public Mesh {
        points = points.stream().map(List::copyOf).toList();
        cells = cells.stream().map(List::copyOf).toList();
    }
}
