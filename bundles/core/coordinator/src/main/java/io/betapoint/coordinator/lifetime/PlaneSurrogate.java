package io.betapoint.coordinator.lifetime;

import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The planes of a limit state, tabulated on the timeline that all lives share. Immutable. */
final class PlaneSurrogate {
    private final LifeModel model;
    private final List<Face> faces;
    private final Timeline timeline;
    private final int[] horizons;

    /** @param equalSegments cuts the life into at least this many equal segments */
    PlaneSurrogate(LifeModel model, List<MovingPlane> planes, int equalSegments) {
        this.model = model;
        timeline = Timeline.shared(
                Stream.of(
                                model.horizons().times(),
                                Horizons.uniform(model.end(), equalSegments),
                                planes.stream()
                                        .flatMapToDouble(
                                                plane -> plane.offsets().knots()))
                        .flatMapToDouble(times -> times),
                model.space().loads(),
                model.end());
        horizons = IntStream.range(0, timeline.size())
                .map(k -> model.horizons().indexOf(timeline.end(k)))
                .toArray();
        faces = (planes.isEmpty() ? List.of(MovingPlane.none(model.space().dimension(), model.end())) : planes)
                .stream().map(this::face).toList();
    }

    private Face face(MovingPlane plane) {
        double[] offsets = new double[timeline.size()];
        Arrays.setAll(
                offsets,
                k -> Math.min(
                        plane.offsets().at(timeline.start(k)), plane.offsets().at(timeline.end(k))));
        List<HalfSpaceParts> sides = plane.sides().stream()
                .map(side -> new HalfSpaceParts(
                        model.space().lastingPart(side),
                        byLoad(side),
                        plane.baseOffset(side),
                        Vectors.dot(side, plane.normal())))
                .toList();
        return new Face(plane, model.space().lastingPart(plane.normal()), byLoad(plane.normal()), offsets, sides);
    }

    private double[] byLoad(double[] normal) {
        return model.space().loads().stream()
                .mapToDouble(load -> normal[load.variable()])
                .toArray();
    }

    LifeModel model() {
        return model;
    }

    List<Face> faces() {
        return faces;
    }

    Timeline timeline() {
        return timeline;
    }

    /** The horizon to which a failure in a segment of the shared timeline belongs. */
    int horizon(int segment) {
        return horizons[segment];
    }

    /** About the number of values that the loads of one life take. */
    double work() {
        double pulses = model.space().pulses().stream()
                .mapToDouble(pulse -> 2 * model.end() / pulse.timeScale())
                .sum();
        return (timeline.size() + pulses) * (model.space().loads().size() + faces.size()) / 2
                + model.space().dimension();
    }

    /**
     * A plane, with its normal in two parts.
     *
     * @param lasting the normal with zeros for the loads
     * @param byLoad the normal's entries of the loads, in their order
     * @param offsets the plane's least offset in each segment of the shared timeline
     */
    @SuppressWarnings("ArrayRecordComponent") // Faces are never compared.
    record Face(MovingPlane plane, double[] lasting, double[] byLoad, double[] offsets, List<HalfSpaceParts> sides) {}

    /**
     * A side of a corner, with its normal in the same two parts.
     *
     * @param base its offset where that of the corner's plane is zero
     * @param rate how much its offset changes with that one
     */
    @SuppressWarnings("ArrayRecordComponent") // Sides are never compared.
    record HalfSpaceParts(double[] lasting, double[] byLoad, double base, double rate) {}
}
