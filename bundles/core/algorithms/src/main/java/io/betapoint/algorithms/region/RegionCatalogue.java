package io.betapoint.algorithms.region;

import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The regions known so far. It accounts for a point of the event by one of them, or by tracing a new one. */
final class RegionCatalogue {
    /** A tangent plane this far beyond the reach holds under a millionth of pf, at a beta of 3 or more. */
    static final double FAR = 3;

    /** In up to this many variables, a few tangent planes enclose a curved region more closely than a paraboloid. */
    static final int MAX_POLYHEDRAL_SUPPORT = 4;

    /** Design points nearer each other than this are one. It is the error that a tolerance of 0.1 in beta leaves. */
    private static final double SAME_POINT = 0.5;

    /** A normal within 18 degrees of its own point, in nine variables or more, is that of a sphere and not chance. */
    private static final double MIN_RADIAL_COSINE = 0.95;

    /** This multiple of a point near the surface lies about 0.4 inside a region that reaches outward. */
    private static final double DEEPER = 1.1;

    /** Two tangents of one face, a standard deviation apart, differ by less than these 18 degrees. */
    private static final double MIN_SAME_FACE_COSINE = 0.95;

    /** A solver near collapse fails erratically within about this many standard deviations of the surface. */
    private static final double ERRATIC_BAND = 0.3;

    /** Normals from the safe side of one collapse differ by up to these 30 degrees, as measured on a steel frame. */
    private static final double MIN_COLLAPSE_COSINE = 0.87;

    private final RareEvent event;
    private final CallArchive archive;
    private final GradientEstimator gradients;
    private final BoundaryPlanes boundaries;
    private final RegionTracer tracer;
    private final Observation safePoint;
    private final List<FailureRegion> regions = new ArrayList<>();
    private final Map<FailureRegion, Tangent> adopted = new LinkedHashMap<>();
    private final List<TangentPlane> background = new ArrayList<>();
    private final List<Observation> untraced = new ArrayList<>();

    RegionCatalogue(RareEvent event, CallArchive archive, GradientEstimator gradients, Observation safePoint) {
        this.event = event;
        this.archive = archive;
        this.gradients = gradients;
        this.boundaries = new BoundaryPlanes(archive, gradients);
        this.tracer = new RegionTracer(archive, boundaries, safePoint);
        this.safePoint = safePoint;
    }

    /** A copy of the regions, on which work can be tried ahead without changing this catalogue. */
    RegionCatalogue scratch(List<Runnable> background) {
        CallArchive calls = archive.scratch();
        calls.setBackground(background);
        RegionCatalogue copy = new RegionCatalogue(event, calls, gradients.copy(calls), safePoint);
        regions.forEach(region -> copy.regions.add(new FailureRegion(region)));
        return copy;
    }

    List<FailureRegion> regions() {
        return Collections.unmodifiableList(regions);
    }

    /** The tangents at safe points, whose modes decide the value of g between the regions. */
    List<TangentPlane> background() {
        return Collections.unmodifiableList(background);
    }

    /** The points of the event at which no plane was found, and that no region has taken in since. */
    List<Observation> untraced() {
        return untraced.stream().filter(call -> !explains(call.u())).toList();
    }

    boolean explains(double[] u) {
        double allowance = event.censoring().isErratic() ? ERRATIC_BAND : 0;
        return regions.stream().anyMatch(region -> region.distanceFromParaboloid(u) <= allowance);
    }

    /** The least margin that any known plane predicts. */
    double predictedMargin(double[] u) {
        return Math.min(
                regions.stream().mapToDouble(region -> region.margin(u)).min().orElse(Double.POSITIVE_INFINITY),
                background.stream().mapToDouble(plane -> plane.margin(u)).min().orElse(Double.POSITIVE_INFINITY));
    }

    /** Takes a design point of g as a whole that a solver has found. */
    void adopt(Tangent point) {
        double[] gradient = Vectors.times(event.side().sign(), point.gradient());
        gradients.remember(gradient);
        FailureRegion region = new FailureRegion(List.of(new TangentPlane(0, point.u(), 0, gradient)), true);
        regions.add(region);
        adopted.put(region, point);
    }

    Map<FailureRegion, Tangent> adopted() {
        return Collections.unmodifiableMap(adopted);
    }

    /** The planes at the origin of each part of the event, in the parts' order. */
    Map<RareEvent, List<TangentPlane>> linearizeParts(Observation origin) {
        // The cached value may differ in its last digits from the archive's, and so feign a slope in every variable.
        boolean callsAnew = event.hasNamedModes()
                && !gradients.isExact()
                && !archive.rounds().isShared();
        Observation at = callsAnew ? archive.call(origin.u()) : origin;
        return boundaries.tangentsOfParts(event, at, background::addAll);
    }

    /**
     * Descends from the planes of one part at the origin, and traces the region that it meets within {@code horizon}.
     * Returns whether it met one.
     */
    boolean descend(RareEvent part, List<TangentPlane> own, Observation origin, double horizon, double reach) {
        Optional<Observation> met = tracer.descend(part, own, horizon, known(part, origin));
        met.ifPresent(call -> trace(part, call, tracer.crossing(part, call), reach));
        return met.isPresent();
    }

    GradientEstimator gradients() {
        return gradients;
    }

    void add(FailureRegion region) {
        regions.add(region);
    }

    /** Accounts for a point of the event that lies in no known region. */
    void account(Observation found, double reach) {
        RareEvent part = event.governingPart(found.outputs());
        // A solver's point may be the very tip of a corner, from where no segment runs through the region.
        Observation call = Vectors.norm(found.u()) > reach + 1
                ? found
                : Optional.of(archive.call(Vectors.times(DEEPER, found.u())))
                        .filter(part::occurs)
                        .orElse(found);
        if (!gradients.isExact() && !event.isCensored(call.outputs())) {
            gradients.requireCalibration(call.u());
        }
        BoundaryBracket crossing = tracer.crossing(part, call);
        if (!gradients.isExact()) {
            gradients.calibrate(call, part.governingOutput(call.outputs()));
        }
        matchOrTrace(part, call, crossing, reach);
    }

    private void matchOrTrace(RareEvent part, Observation call, BoundaryBracket crossing, double reach) {
        Optional<FailureRegion> match = screen(part, crossing.inside(), reach);
        if (match.isPresent()) {
            match.get().enclose(crossing.inside().u());
            match.get().enclose(call.u());
        } else {
            trace(part, call, crossing, reach);
        }
    }

    /** Follows a safe point whose value is far below the prediction. Returns whether that showed another mode. */
    boolean followResidual(Observation call, double reach) {
        RareEvent part = event.governingPart(call.outputs());
        if (!gradients.isExact()) {
            gradients.requireGradient(part, call.u());
            gradients.calibrate(call, part.governingOutput(call.outputs()));
        }
        if (screen(part, call, reach).isPresent()) {
            return false;
        }
        int before = minima();
        List<TangentPlane> planes = boundaries.tangents(part, call);
        background.addAll(planes);
        tracer.descend(part, planes, reach + FAR, known(part, call))
                .ifPresent(inside -> matchOrTrace(part, inside, tracer.crossing(part, inside), reach));
        // A surface that bends in many variables has design points without end, which are no further modes.
        return minima() > before
                && regions.stream()
                        .filter(FailureRegion::isMinimum)
                        .skip(before)
                        .anyMatch(found -> found.support().length <= ModeMatching.MIN_DIMENSION
                                || regions.stream()
                                        .filter(FailureRegion::isMinimum)
                                        .limit(before)
                                        .noneMatch(other -> Arrays.equals(other.support(), found.support())));
    }

    int minima() {
        return (int) regions.stream().filter(FailureRegion::isMinimum).count();
    }

    private Optional<FailureRegion> screen(RareEvent part, Observation at, double reach) {
        int dimension = at.u().length;
        List<FailureRegion> minima =
                regions.stream().filter(FailureRegion::isMatchable).toList();
        boolean pays = !gradients.isExact()
                && !event.isCensored(at.outputs())
                && gradients.calls(part) > ModeMatching.MIN_DIMENSION
                && (minima.size() <= ModeMatching.MAX_REGIONS || dimension > GradientEstimator.MAX_FULL_DIMENSION);
        return pays ? ModeMatching.match(at, part, minima, reach + FAR, gradients) : Optional.empty();
    }

    /** Adds the plane at a point of the event that lies outside the planes, however near a known region. */
    void addTangentToward(Observation call, double reach) {
        RareEvent part = event.governingPart(call.outputs());
        int before = regions.size();
        trace(part, call, tracer.crossing(part, call), reach);
        // The samples have asked for this plane, so it counts unless a slight tilt of another would do as well.
        List<FailureRegion> earlier = regions.subList(0, before);
        regions.subList(before, regions.size())
                .forEach(added -> added.setRepeat(added.isRepeat()
                        && earlier.stream()
                                .anyMatch(other -> !other.isRepeat()
                                        && Vectors.dot(added.inward(), other.inward()) > MIN_SAME_FACE_COSINE)));
    }

    /** Adds to a region the plane that separates it from a safe point beyond all of its planes. */
    boolean addFace(FailureRegion region, Observation safe) {
        Optional<Observation> interior = archive.observations().stream()
                .filter(call -> event.occurs(call) && region.distance(call.u()) < 0)
                .filter(call -> regions.stream()
                        .noneMatch(other -> other.isMinimum()
                                && !region.sharesVariables(other.planes().get(0))
                                && other.distance(call.u()) < SAME_POINT))
                .min(Comparator.comparingDouble(call -> Vectors.squaredDistance(call.u(), region.nearestPoint())))
                .or(() -> Optional.of(archive.call(Vectors.plus(region.nearestPoint(), SAME_POINT, region.inward())))
                        .filter(event::occurs));
        if (interior.isEmpty()) {
            return false;
        }
        RareEvent part = event.governingPart(interior.get().outputs());
        BoundaryBracket bracket = boundaries.crossing(part, interior.get(), safe);
        List<TangentPlane> faces = boundaries.linearize(part, bracket).stream()
                .filter(face -> face.distance(safe.u()) > 0)
                .toList();
        faces.forEach(region::addPlane);
        return !faces.isEmpty();
    }

    private void trace(RareEvent part, Observation start, BoundaryBracket crossing, double reach) {
        List<TangentPlane> first = boundaries.linearize(part, crossing);
        if (first.isEmpty()) {
            untraced.add(crossing.inside());
            return;
        }
        boolean lowRank = gradients.wasInSpan();
        FailureRegion local = new FailureRegion(first, false);
        Optional<FailureRegion> sphere = sameSphere(local);
        Optional<FailureRegion> traced = sphere.isPresent()
                ? Optional.empty()
                : tracer.trace(part, start, first, known(part, start), reach + RegionRelevance.RELEVANT);
        Optional<FailureRegion> twin = traced.flatMap(region -> regions.stream()
                .filter(FailureRegion::isMinimum)
                .filter(other -> isSame(region, other)
                        || (isAlikeAtCollapse(region, other) && Math.abs(region.beta() - other.beta()) < SAME_POINT))
                .findFirst());
        if (traced.isPresent() && twin.isEmpty()) {
            regions.forEach(other -> shareFaces(traced.get(), other));
            regions.add(traced.get());
        }
        double[] boundary = crossing.boundary();
        Optional<FailureRegion> owner = sphere.or(() -> twin)
                .or(() -> traced)
                .or(() -> regions.stream()
                        .filter(FailureRegion::isMinimum)
                        .min(Comparator.comparingDouble(region -> region.distance(local.nearestPoint()))));
        if (owner.isEmpty() || owner.get().distance(boundary) > RegionTracer.KNOWN_DEPTH) {
            FailureRegion added = owner.filter(region -> local.beta() < region.beta())
                    .map(region -> region.bounding(first, boundary))
                    .orElse(local);
            regions.add(added);
            if (owner.filter(region -> isAlikeAtCollapse(local, region)).isPresent()) {
                added.setRepeat(true);
            }
            owner.filter(region -> local.beta() > region.beta() && region.sharesVariables(first.get(0)))
                    .ifPresent(region -> {
                        first.forEach(region::dependOn);
                        boolean manyDirections = local.beta() > reach + FAR || (region.countReturn() > 1 && !lowRank);
                        if (region.support().length > MAX_POLYHEDRAL_SUPPORT && manyDirections) {
                            region.enclose(boundary);
                        }
                    });
        }
    }

    /** A face that only just holds at a design point goes unseen there. A corner found later beside it supplies it. */
    private static void shareFaces(FailureRegion corner, FailureRegion other) {
        Predicate<TangentPlane> common = face -> other.planes().stream()
                .anyMatch(own -> own.output() == face.output()
                        && own.supportHolds(face)
                        && face.supportHolds(own)
                        && Vectors.dot(own.alpha(), face.alpha()) > MIN_SAME_FACE_COSINE);
        if (other.isMinimum() && corner.planes().stream().anyMatch(common)) {
            corner.planes().stream()
                    .filter(face -> face.output() == other.planes().get(0).output())
                    .filter(face ->
                            !other.sharesVariables(face) && Math.abs(face.distance(other.nearestPoint())) < SAME_POINT)
                    .forEach(other::addPlane);
        }
    }

    /** The known region of which a far plane is one more tangent, if its normal merely points back at its own point. */
    private Optional<FailureRegion> sameSphere(FailureRegion local) {
        TangentPlane plane = local.planes().get(0);
        double radius = Vectors.norm(Vectors.select(plane.point(), plane.support()));
        if (plane.support().length <= 2 * MAX_POLYHEDRAL_SUPPORT || plane.beta() < MIN_RADIAL_COSINE * radius) {
            return Optional.empty();
        }
        return regions.stream()
                .filter(region -> region.isMinimum() && Math.abs(region.beta() - plane.beta()) < FAR / 3)
                .filter(region -> Arrays.equals(region.support(), plane.support()))
                .findFirst();
    }

    private static boolean isSame(FailureRegion region, FailureRegion other) {
        return Vectors.squaredDistance(region.nearestPoint(), other.nearestPoint()) < SAME_POINT * SAME_POINT
                && region.planes().stream()
                        .allMatch(plane -> other.planes().stream().anyMatch(known -> known.output() == plane.output()));
    }

    /** Planes at a collapse are rough, and the samples tilt the first of them to fit, so a similar one adds nothing. */
    private boolean isAlikeAtCollapse(FailureRegion region, FailureRegion other) {
        return event.censoring().isErratic() && Vectors.dot(region.inward(), other.inward()) > MIN_COLLAPSE_COSINE;
    }

    /** The regions with a design point that are bounded by the same outputs. */
    private List<FailureRegion> known(RareEvent part, Observation at) {
        int[] members = part.members(at.outputs());
        return regions.stream()
                .filter(FailureRegion::isMinimum)
                .filter(region -> region.planes().stream()
                        .allMatch(plane -> plane.output() == TangentPlane.JUMP
                                || Arrays.stream(members).anyMatch(member -> member == plane.output())))
                .toList();
    }
}
