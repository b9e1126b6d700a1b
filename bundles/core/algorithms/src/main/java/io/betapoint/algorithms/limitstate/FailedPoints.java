package io.betapoint.algorithms.limitstate;

import io.betapoint.algorithms.sampling.FailedCallShare;
import io.betapoint.api.Analysis;
import io.betapoint.api.NotANumberException;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Context;
import io.betapoint.api.method.LimitState;
import io.betapoint.api.method.StoppedException;
import io.betapoint.api.method.Tangent;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Evaluates the points that an approximation is fitted to or tested on, and keeps those at which a call failed. They
 * give it no value, so it must be told afterwards whether they could move its figure.
 */
public final class FailedPoints {

    /** The code of every warning about failed calls. */
    public static final String CODE = "failed-calls";

    /**
     * Probes lie at this part of a distance. Failed calls that begin further out add at most about 10% to pf at a beta
     * of 3.
     */
    private static final double INSIDE = 0.99;

    private final LimitState g;
    private final boolean counted;
    private final List<double[]> failed = new ArrayList<>();

    public FailedPoints(LimitState g, Analysis analysis) {
        this.g = g;
        this.counted = analysis.errorsAreFailures();
    }

    /** The reason of a method that needs a value or a derivative where a call failed. */
    public static Warning cannotGoOn(NotANumberException cause) {
        return new Warning(CODE, "the method cannot go on, since " + cause.getMessage() + "; use auto");
    }

    /** The warning of a figure that takes the structure to be safe at a point where a call failed. */
    public static Warning takenAsSafe(double[] u) {
        return new Warning(
                CODE,
                String.format(
                        Locale.ROOT,
                        "a call failed %.3g from the origin, where this figure takes the structure to be safe;"
                                + " use auto",
                        Vectors.norm(u)));
    }

    /** Whether a value of g stands for a failed call, as minus infinity does under {@code --on-error fail}. */
    public static boolean isFailedCall(double value, Context context) {
        return value == Double.NEGATIVE_INFINITY && context.analysis().errorsAreFailures();
    }

    /** The values at several points, with NaN wherever a call failed. */
    public double[] values(List<double[]> points) {
        double[] values;
        try {
            values = g.values(points);
        } catch (NotANumberException e) {
            values = points.stream().mapToDouble(this::valueOrNaN).toArray();
        }
        for (int k = 0; k < values.length; k++) {
            if (Double.isNaN(values[k]) || (counted && values[k] == Double.NEGATIVE_INFINITY)) {
                values[k] = Double.NaN;
                failed.add(points.get(k));
            }
        }
        return values;
    }

    private double valueOrNaN(double[] u) {
        try {
            return g.value(u);
        } catch (NotANumberException e) {
            return Double.NaN;
        }
    }

    /** Why a point has no value, for a caller that cannot do without it. The model's own error is thrown instead. */
    public NotANumberException error(double[] u) {
        g.value(u);
        return new NotANumberException(String.format(
                Locale.ROOT, "a call failed at a point that it needs, %.3g from the origin", Vectors.norm(u)));
    }

    /**
     * Probes for further failed calls, and judges all of them beside a figure. Those that are too remote to hold
     * {@link FailedCallShare#MAX_BORNE} of it are borne, and so are those that count as failures where the
     * approximation fails too.
     *
     * @param approximation gives its own g at a point
     * @throws NotANumberException if a likely point has no value, and does not count as a failure
     */
    public Optional<Warning> doubt(double beta, List<Tangent> designPoints, ToDoubleFunction<double[]> approximation) {
        try {
            probe(beta, designPoints);
        } catch (StoppedException stop) {
            return Optional.of(new Warning(
                    stop.warning().code(),
                    "failed calls were not looked for, since " + stop.warning().message()));
        }
        double least = FailedCallShare.MAX_BORNE * StandardNormal.cdf(-Math.abs(beta));
        Optional<double[]> nearest = failed.stream()
                .filter(u -> !(StandardNormal.cdf(-Vectors.norm(u)) <= least))
                .filter(u -> !counted || approximation.applyAsDouble(u) > 0)
                .min(Comparator.comparingDouble(Vectors::norm));
        if (nearest.isPresent() && !counted) {
            throw error(nearest.get());
        }
        return nearest.map(FailedPoints::takenAsSafe);
    }

    /**
     * Under {@code --on-error fail}, looks for failed calls that a figure leaves out. It tries both ends of each axis,
     * just within the distance at which they would matter, and a point just short of each design point.
     */
    private void probe(double beta, List<Tangent> designPoints) {
        if (!counted || !Double.isFinite(beta)) {
            return;
        }
        double reach = INSIDE
                * Math.min(
                        StandardNormal.MAX_ABS_U,
                        -StandardNormal.quantile(FailedCallShare.MAX_BORNE * StandardNormal.cdf(-Math.abs(beta))));
        int ends = 2 * g.dimension();
        values(new AbstractList<>() {
            @Override
            public double[] get(int index) {
                if (index >= ends) {
                    return Vectors.times(INSIDE, designPoints.get(index - ends).u());
                }
                double[] end = new double[g.dimension()];
                end[index / 2] = index % 2 == 0 ? reach : -reach;
                return end;
            }

            @Override
            public int size() {
                return ends + designPoints.size();
            }
        });
    }
}
