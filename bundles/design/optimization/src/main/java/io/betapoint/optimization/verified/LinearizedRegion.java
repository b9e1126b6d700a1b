package io.betapoint.optimization.verified;

import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.stream.IntStream;

/** A failure region as the intersection of faces: one for a smooth surface, and several for a cut set or a corner. */
final class LinearizedRegion {
    /** The limit states that fail together in it. One of them may have several faces. */
    final List<String> cutSet;

    /** Those of a jump come last. */
    final List<LinearizedFace> faces;
    /** The coordinates of the design at which its points were last searched for. Empty if they never were. */
    final double[] locatedAt;
    /** The distance from the origin at which that search was made. */
    final double radius;

    LinearizedRegion(List<String> cutSet, List<LinearizedFace> faces, double[] locatedAt, double radius) {
        this.cutSet = cutSet;
        this.faces = faces;
        this.locatedAt = locatedAt;
        this.radius = radius;
    }

    /** The region with the values that its models predict at a design, as if it had been searched there. */
    LinearizedRegion predictedAt(double[] y, double searchRadius) {
        return new LinearizedRegion(
                cutSet, faces.stream().map(face -> face.predictedAt(y)).toList(), y, searchRadius);
    }

    boolean isLocated() {
        return locatedAt.length > 0;
    }

    /** Whether one limit state gives several of its faces, as the branches of a {@code max} do. */
    boolean hasHiddenFaces() {
        return faces.stream().filter(face -> !face.isJump()).count() > cutSet.size();
    }

    double[] distances() {
        return faces.stream().mapToDouble(LinearizedFace::distance).toArray();
    }

    /**
     * Its index among the faces of a whole target.
     *
     * @param first where its own faces begin among the distances
     */
    SystemIndex index(int first, double[] distances) {
        List<SystemIndex> planes = IntStream.range(0, faces.size())
                .mapToObj(k -> SystemIndex.of(first + k, faces.get(k).normal))
                .toList();
        return SystemIndex.intersection(planes, distances);
    }

    /** The first-order reliability index of the region alone. */
    double beta() {
        double[] distances = distances();
        return index(0, distances).value(distances);
    }

    /** The unit vector toward the center of its probability. */
    double[] direction() {
        return index(0, distances()).normal();
    }

    /** How far a point is from having passed all faces. Below zero it lies inside. */
    double gap(double[] u) {
        return faces.stream()
                .mapToDouble(face -> face.distance() - Vectors.dot(face.normal, u))
                .max()
                .orElseThrow();
    }
}
