package io.betapoint.algorithms.region;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Finds where a segment leaves a region, and the planes that bound the region there. Gradients are taken inside it: in
 * min(a, b) with margins in different units, the larger mode decides the value only where it has failed. Where the
 * calls inside are censored, the plane comes from the safe side, or else from signs alone.
 */
final class BoundaryPlanes {
    /** A bracket of this share of a segment is about 0.05 standard deviations wide, at a beta of 4. */
    private static final double BRACKET = 0.02;

    /**
     * Censored calls within this many standard deviations of the boundary leave too thin a layer for a gradient. A
     * nonlinear solver's values are also erratic that close to collapse.
     */
    static final double MIN_VALUED_DEPTH = 0.4;

    private final CallArchive archive;
    private final GradientEstimator gradients;

    BoundaryPlanes(CallArchive archive, GradientEstimator gradients) {
        this.archive = archive;
        this.gradients = gradients;
    }

    GradientEstimator gradients() {
        return gradients;
    }

    /** Where the segment from a point of the event to a safe one leaves the event. */
    BoundaryBracket crossing(RareEvent event, Observation interior, Observation exterior) {
        BoundaryBracket bracket = new BoundaryBracket(archive, event, interior, exterior);
        return !gradients.isExact()
                        && archive.rounds().affordsGuess(gradients.calls(event))
                        && new BracketSettling(bracket, event, this).run()
                ? bracket
                : bracket.narrow(BRACKET);
    }

    /** The planes that bound the event at a crossing. Empty if neither slopes nor signs give one. */
    List<TangentPlane> linearize(RareEvent event, BoundaryBracket bracket) {
        if (!bracket.settledPlanes().isEmpty()) {
            return bracket.settledPlanes();
        }
        boolean erratic = event.censoring().isErratic();
        boolean hasValues = bracket.censoredDepth() > (erratic ? Double.MAX_VALUE : MIN_VALUED_DEPTH);
        Optional<TangentPlane> plane =
                erratic || !hasValues ? SafeSidePlane.at(bracket, event, this, archive) : Optional.empty();
        if (plane.isEmpty() && hasValues) {
            double depth = Math.max(BRACKET / 2, gradients.step() / 2);
            gradients.expectGradient(event, bracket.deeperPoint(depth));
            Observation at = bracket.deeper(depth);
            if (!event.isCensored(at.outputs())) {
                return fromInside(event, bracket, at);
            }
            plane = erratic ? plane : SafeSidePlane.at(bracket, event, this, archive);
        }
        return plane.or(() -> JumpNormal.at(bracket, event, List.of(), archive)).stream()
                .toList();
    }

    private List<TangentPlane> fromInside(RareEvent event, BoundaryBracket bracket, Observation at) {
        List<TangentPlane> planes = new ArrayList<>(tangents(event, at));
        planes.removeIf(TangentPlane::isFlat);
        if (separates(planes, bracket) && cutsOff(planes, bracket.exterior())) {
            return planes;
        }
        Observation edge = bracket.narrow(BRACKET / 16).inside();
        if (separates(planes, bracket) && cutsOff(planes, bracket.exterior())) {
            return planes;
        }
        if (event.margin(edge.outputs()) > event.margin(at.outputs()) / 2) {
            // The margin runs out toward the boundary, so that is another face of a corner.
            gradients.calibrate(edge, event.governingOutput(edge.outputs()));
            tangents(event, edge).stream().filter(plane -> !plane.isFlat()).forEach(planes::add);
        }
        if (!separates(planes, bracket)) {
            JumpNormal.at(bracket, event, planes, archive).ifPresent(planes::add);
        }
        return planes;
    }

    /** Whether a plane accounts for the boundary, within the error that the step of its gradient allows. */
    private boolean separates(List<TangentPlane> planes, BoundaryBracket bracket) {
        double[] outside = bracket.outside().u();
        return planes.stream()
                .anyMatch(plane -> plane.distance(outside) > -(RegionTracer.DEPTH / 4 + gradients.step()));
    }

    private static boolean cutsOff(List<TangentPlane> planes, double[] safe) {
        return planes.stream().anyMatch(plane -> plane.distance(safe) > -RegionTracer.DEPTH / 2);
    }

    /** The linearized margin of each member of the event. */
    List<TangentPlane> tangents(RareEvent event, Observation at) {
        return tangents(event, at, event.members(at.outputs()));
    }

    /** The planes of each part of the event, in the parts' order. {@code all} is given each plane once. */
    Map<RareEvent, List<TangentPlane>> tangentsOfParts(
            RareEvent event, Observation at, Consumer<List<TangentPlane>> all) {
        List<RareEvent> parts = event.parts();
        int[] outputs = parts.stream()
                .flatMapToInt(part -> Arrays.stream(part.members(at.outputs())))
                .distinct()
                .sorted()
                .toArray();
        List<TangentPlane> planes = tangents(event, at, outputs);
        all.accept(planes);
        Map<RareEvent, List<TangentPlane>> byPart = new LinkedHashMap<>();
        for (RareEvent part : parts) {
            byPart.put(
                    part,
                    Arrays.stream(part.members(at.outputs()))
                            .mapToObj(output -> planes.get(Arrays.binarySearch(outputs, output)))
                            .toList());
        }
        return byPart;
    }

    List<TangentPlane> tangents(RareEvent event, Observation at, int[] outputs) {
        double[][] slopes = gradients.gradients(at, outputs);
        List<TangentPlane> planes = new ArrayList<>();
        for (int k = 0; k < outputs.length; k++) {
            double[] gradient =
                    Arrays.stream(slopes[k]).map(event.side()::margin).toArray();
            planes.add(new TangentPlane(outputs[k], at.u(), event.side().margin(at.outputs()[outputs[k]]), gradient));
        }
        return planes;
    }
}
