package io.betapoint.algorithms.designpoint;

import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Evaluates the trial points of one search, and keeps what they show besides the design point. */
final class TrialRecord implements TrialFunction {
    /** A failed call this near a point that the search has reached, in standard deviations, leaves it no room. */
    private static final double BLOCKING_DISTANCE = 0.02;

    /** The surface is taken to lie beyond such a call if its tangent plane is this many times as far. */
    private static final double BLOCKING_RATIO = 4;

    private final SearchFunction g;
    private final Context context;
    private final double atOrigin;

    /** The points at which a call failed, or gave NaN. */
    private final List<double[]> failed = new ArrayList<>();

    private @Nullable NotANumberException lastUndefined;
    private double nearestCrossing = Double.POSITIVE_INFINITY;
    private boolean sawZero;

    TrialRecord(SearchFunction g, Context context, double atOrigin) {
        this.g = g;
        this.context = context;
        this.atOrigin = atOrigin;
    }

    @Override
    public double value(double[] u) {
        try {
            double value = g.value(u);
            record(u, value);
            return value;
        } catch (NotANumberException e) {
            lastUndefined = e;
            failed.add(u);
            return Double.NaN;
        }
    }

    @Override
    public void expect(List<double[]> points) {
        context.prefetch(Stream.concat(
                        points.stream().<Runnable>map(u -> () -> g.value(u)),
                        points.stream().<Runnable>map(u -> () -> g.gradient(u)))
                .toList());
    }

    @Override
    public int pointsPerRound() {
        return Math.max(1, context.analysis().batch() / (g.dimension() + 1));
    }

    void record(double[] u, double value) {
        sawZero |= value == 0 && atOrigin > 0;
        if (isAcross(value)) {
            nearestCrossing = Math.min(nearestCrossing, Vectors.norm(u));
        }
        if (value == Double.NEGATIVE_INFINITY && context.analysis().errorsAreFailures()) {
            failed.add(u);
        }
    }

    /** Whether a value lies on the other side of the surface from the origin. */
    boolean isAcross(double value) {
        return atOrigin > 0 ? value < 0 : value > 0;
    }

    /** The distance of the nearest point seen across the surface; infinite if there is none. */
    double nearestCrossing() {
        return nearestCrossing;
    }

    boolean sawSurface() {
        return sawZero || Double.isFinite(nearestCrossing);
    }

    Optional<NotANumberException> lastUndefined() {
        return Optional.ofNullable(lastUndefined);
    }

    /** Whether failed calls lie between a point and the surface, so that further steps would only creep up to them. */
    boolean blocks(Linearization at) {
        double room = Math.min(BLOCKING_DISTANCE, at.offSurface() / BLOCKING_RATIO);
        return failed.stream().anyMatch(u -> Vectors.squaredDistance(u, at.u()) < room * room);
    }

    /**
     * Warns of a failed call that is likely enough to matter beside a design point. One that counts as a failure does
     * not matter beyond the tangent plane, where the figure counts it already.
     */
    Optional<Warning> failedCallWarning(Linearization designPoint) {
        double least = FailedCallShare.MAX_BORNE * StandardNormal.cdf(-designPoint.beta());
        Stream<double[]> likely = failed.stream().filter(u -> StandardNormal.cdf(-Vectors.norm(u)) > least);
        if (lastUndefined != null) {
            String message = "the search stepped back from a point without a value: " + lastUndefined.getMessage();
            return likely.findAny().map(any -> new Warning("not-a-number", message));
        }
        return likely.filter(u -> Vectors.dot(u, designPoint.alpha()) < designPoint.beta())
                .map(Vectors::norm)
                .min(Comparator.naturalOrder())
                .map(distance -> new Warning(
                        "failed-calls",
                        String.format(
                                Locale.ROOT,
                                "a call failed %.3g from the origin, where this figure takes the structure to be safe;"
                                        + " use auto",
                                distance)));
    }
}
