package io.betapoint.probability.fit;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.family.MeasuredValues;
import io.betapoint.probability.input.ServiceLookup;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Fits any family to data by maximum likelihood.
 *
 * <p>The search moves a few quantiles, measured in the standard space of an earlier fit, and {@link QuantileMatching}
 * turns them into parameters. These coordinates have the same scale for every family and every unit. A simplex search
 * comes near the maximum, and Newton's method then refines it and shows that it is a smooth one. A maximum at which a
 * bound touches the data is refused, since it would give no probability to the next larger or smaller value.
 */
public final class MaximumLikelihood {
    /** Two values fit any family of two parameters exactly, and so say nothing of its tails. */
    private static final int MIN_VALUES = 3;

    /** With less scatter, relative to the values, a double holds under four digits of their differences. */
    private static final double MIN_RELATIVE_RANGE = 1e-12;

    /**
     * The standard values of the quantiles, for each number of free parameters. A single one lies below the median,
     * where it depends on a spread as well as on a location. Three are not symmetric, since those of a symmetric family
     * would then be only two.
     */
    private static final double[][] SCORES = {{-1}, {-1, 1}, {-2, -0.5, 1}};

    /** The first simplex has edges of about the sampling error of a quantile of ten values. */
    private static final double SIMPLEX_EDGE = 0.3;

    /** A change of the mean log-likelihood that leaves the quantiles within about 1e-3 of the maximum. */
    private static final double SIMPLEX_TOLERANCE = 1e-7;

    /** The central differences then have errors of about 1e-9 from truncation and 1e-11 from rounding. */
    private static final double DIFFERENCE_STEP = 1e-4;

    /** A Newton step this short leaves an error of about its square. */
    private static final double CONVERGED_STEP = 1e-5;

    // These bound the work where there is no maximum. Fits that have one need far fewer in the tests.
    private static final int MAX_SIMPLEX_ITERATIONS = 150;
    private static final int MAX_NEWTON_STEPS = 8;

    private final FreeParameters free;
    private final double[] data;
    private final double[] scores;

    /** A fitted distribution, with the parameters that the data have set. */
    public record Fitted(Distribution distribution, Map<String, Double> parameters, double logLikelihood) {}

    private MaximumLikelihood(FreeParameters free, double[] sorted) {
        this.free = free;
        this.data = sorted;
        this.scores = SCORES[free.names().size() - 1];
    }

    /** Refuses data that no family can be fitted to. */
    public static void requireUsable(double[] data, Function<String, BadInputException> error) {
        if (data.length < MIN_VALUES) {
            throw error.apply("a fit needs at least " + MIN_VALUES + " values, but the data have " + data.length
                    + "; give more, or state the parameters");
        }
        DoubleSummaryStatistics range = Arrays.stream(data).summaryStatistics();
        if (range.getMax() - range.getMin() <= MIN_RELATIVE_RANGE * Math.abs(range.getMax())) {
            throw error.apply("the data are all " + data[0] + ", and show no scatter; make it a constant, or state the"
                    + " parameters");
        }
        if (!Double.isFinite(new MeasuredValues(data).std())) {
            throw error.apply("the data are too large to compute with; rescale them");
        }
    }

    /** The choices of parameters that data can determine. A family's own come first, as they need no moments. */
    public static List<List<String>> determined(ServiceInfo family, Set<String> known) {
        return FreeParameters.missing(family, known).stream()
                .filter(names -> !names.isEmpty() && names.size() <= SCORES.length)
                .sorted(Comparator.comparing(names -> names.contains("std")))
                .toList();
    }

    /** Fits the parameters that are not known, or throws an error at the key {@code data}. */
    public static Fitted fit(ServiceLookup.Family family, Parameters known, double[] data) {
        double[] sorted = Arrays.stream(data).sorted().toArray();
        String name = family.info().name();
        String fault = "no " + name + " distribution" + (known.names().isEmpty() ? "" : " with these parameters")
                + " was found that can give data from " + sorted[0] + " to " + sorted[sorted.length - 1]
                + "; correct them, or choose another family";
        for (List<String> names : determined(family.info(), known.names())) {
            if (data.length <= names.size()) {
                throw known.error(
                        MeasuredValues.KEY,
                        "the " + names.size() + " parameters of " + name + " need more than " + data.length
                                + " values");
            }
            MaximumLikelihood search = new MaximumLikelihood(new FreeParameters(family, known, names), sorted);
            Optional<QuantileMatching.Match> start = search.start();
            Optional<QuantileMatching.Match> best =
                    start.flatMap(search::approach).flatMap(search::refine);
            if (best.isPresent()) {
                Map<String, Double> found = new LinkedHashMap<>();
                names.forEach(each -> found.put(each, best.get().parameters()[found.size()]));
                Distribution distribution = best.get().distribution();
                return new Fitted(distribution, found, data.length * search.meanLogLikelihood(distribution));
            }
            search.free.requireValidKnown();
            if (start.isPresent()) {
                fault = "the likelihood of " + name + " has no smooth maximum for these data, as when a bound would"
                        + " touch them or a parameter grow without end; choose another family";
            }
        }
        throw known.error(MeasuredValues.KEY, fault);
    }

    /** Takes the best of a few matches to the data's extremes, quartiles and median whose range holds all the data. */
    private Optional<QuantileMatching.Match> start() {
        int n = data.length;
        double far = -StandardNormal.quantile(1.0 / (n + 1));
        double median = data[n / 2];
        double middle = data[0] < median && median < data[n - 1] ? median : new MeasuredValues(data).mean();
        int quarter = n / 4;
        double quartile = -StandardNormal.quantile((quarter + 1.0) / (n + 1));
        double[] z = {-far, -quartile, 0, quartile, far};
        double[] x = {data[0], data[quarter], middle, data[n - 1 - quarter], data[n - 1]};
        int[][] choices = switch (scores.length) {
            case 1 -> new int[][] {{0}, {2}, {4}};
            case 2 -> new int[][] {{0, 4}, {2, 4}, {0, 2}};
            default -> new int[][] {{0, 2, 4}, {0, 1, 3}, {1, 3, 4}};
        };
        return Arrays.stream(choices)
                .filter(chosen ->
                        Arrays.stream(chosen).mapToDouble(k -> x[k]).distinct().count() == chosen.length)
                .flatMap(chosen -> new QuantileMatching(
                                free,
                                Arrays.stream(chosen).mapToDouble(k -> z[k]).toArray(),
                                Arrays.stream(chosen).mapToDouble(k -> x[k]).toArray())
                        .search().stream())
                .filter(match -> Double.isFinite(meanLogLikelihood(match.distribution())))
                .max(Comparator.comparingDouble(match -> meanLogLikelihood(match.distribution())));
    }

    private Optional<QuantileMatching.Match> approach(QuantileMatching.Match start) {
        double[] shift = new SimplexOptimizer(new SimpleValueChecker(0, SIMPLEX_TOLERANCE, MAX_SIMPLEX_ITERATIONS))
                .optimize(
                        MaxEval.unlimited(),
                        new ObjectiveFunction(loss(start)),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[scores.length]),
                        new NelderMeadSimplex(scores.length, SIMPLEX_EDGE))
                .getPoint();
        return shifted(start, shift);
    }

    private Optional<QuantileMatching.Match> refine(QuantileMatching.Match start) {
        QuantileMatching.Match best = start;
        for (int k = 0; best != null && k < MAX_NEWTON_STEPS; k++) {
            double[] step = newtonStep(loss(best)).orElse(null);
            if (step == null) {
                break;
            }
            best = shifted(best, step).orElse(null);
            if (best != null && Vectors.norm(step) < CONVERGED_STEP) {
                return Optional.of(best);
            }
        }
        return Optional.empty();
    }

    /** It is empty where the loss is not convex around zero, or has no value. */
    private Optional<double[]> newtonStep(MultivariateFunction loss) {
        int m = scores.length;
        double[] descent = new double[m];
        RealMatrix hessian = MatrixUtils.createRealMatrix(m, m);
        for (int i = 0; i < m; i++) {
            descent[i] = (beside(loss, i, -1, i, 0) - beside(loss, i, 1, i, 0)) / (2 * DIFFERENCE_STEP);
            for (int j = 0; j <= i; j++) {
                double second = (beside(loss, i, 1, j, 1)
                                - beside(loss, i, 1, j, -1)
                                - beside(loss, i, -1, j, 1)
                                + beside(loss, i, -1, j, -1))
                        / (4 * DIFFERENCE_STEP * DIFFERENCE_STEP);
                hessian.setEntry(i, j, second);
                hessian.setEntry(j, i, second);
            }
        }
        try {
            return Optional.of(new CholeskyDecomposition(hessian)
                            .getSolver()
                            .solve(new ArrayRealVector(descent))
                            .toArray())
                    .filter(step -> Vectors.isFinite(step) && Double.isFinite(hessian.getNorm()));
        } catch (NonPositiveDefiniteMatrixException notConvex) {
            return Optional.empty();
        }
    }

    private double beside(MultivariateFunction loss, int i, int stepsOfI, int j, int stepsOfJ) {
        double[] shift = new double[scores.length];
        shift[i] += stepsOfI * DIFFERENCE_STEP;
        shift[j] += stepsOfJ * DIFFERENCE_STEP;
        return loss.value(shift);
    }

    private MultivariateFunction loss(QuantileMatching.Match origin) {
        return shift -> shifted(origin, shift)
                .map(match -> -meanLogLikelihood(match.distribution()))
                .filter(Double::isFinite)
                .orElse(Double.POSITIVE_INFINITY);
    }

    private Optional<QuantileMatching.Match> shifted(QuantileMatching.Match origin, double[] shift) {
        double[] x = new double[scores.length];
        for (int k = 0; k < x.length; k++) {
            x[k] = origin.distribution().fromStandard(scores[k] + shift[k]);
            if (!Double.isFinite(x[k]) || (k > 0 && x[k] <= x[k - 1])) {
                return Optional.empty();
            }
        }
        return new QuantileMatching(free, scores, x).from(origin.parameters());
    }

    private double meanLogLikelihood(Distribution distribution) {
        boolean inRange =
                Double.isFinite(distribution.toStandard(data[0]) + distribution.toStandard(data[data.length - 1]));
        return inRange
                ? Arrays.stream(data).map(distribution::logDensity).sum() / data.length
                : Double.NEGATIVE_INFINITY;
    }
}
