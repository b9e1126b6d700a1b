package io.betapoint.probability.fit;

import io.betapoint.api.BetapointException;
import io.betapoint.api.ServiceInfo;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.Parameters;
import io.betapoint.numerics.Vectors;
import io.betapoint.probability.input.ServiceLookup;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Finds the parameters at which a family has given quantiles, by a damped Newton iteration. It needs nothing of the
 * family but its distributions, and goes on to the rounding of a double, so that differences of its result are smooth.
 */
public final class QuantileMatching {
    /** The starting values grow as 13 to this power, and no family of ours has more required parameters. */
    static final int MAX_FREE = 3;

    /** The error of a matched quantile in standard space, which is that of the tables used in sampling. */
    private static final double TOLERANCE = 1e-9;

    /** The relative step of the differences. Newton's method then gains six digits a step near the solution. */
    private static final double STEP = 1e-6;

    /** A difference of fewer units in the last place has under three digits, and may be rounding alone. */
    private static final double MIN_ULPS = 1e3;

    // These bound the work on quantiles that no member has. Solvable cases need far fewer in the tests.
    private static final int MAX_ITERATIONS = 60;
    private static final int MAX_HALVINGS = 20;
    private static final int MAX_STARTS = 8;

    private final FreeParameters free;
    private final double[] z;
    private final double[] x;
    private final StartingValues starts;

    /** A distribution with the values of its free parameters. */
    record Match(Distribution distribution, RealVector point) {
        double[] parameters() {
            return point.toArray();
        }
    }

    /** Takes the quantiles x at the standard values z, both rising, and as many as there are free parameters. */
    QuantileMatching(FreeParameters free, double[] z, double[] x) {
        this.free = free;
        this.z = z;
        this.x = x;
        this.starts = new StartingValues(free.known(), z, x);
    }

    /**
     * The choices of parameters that so many quantiles can determine. An optional parameter keeps its default, unless
     * two quantiles are all that is said of a family with one required parameter.
     */
    public static List<List<String>> determined(ServiceInfo family, Set<String> known, int quantiles) {
        Stream<List<String>> choices = FreeParameters.missing(family, known).stream();
        if (known.isEmpty() && quantiles == 2) {
            choices = Stream.concat(
                    choices,
                    family.parameterSets().stream()
                            .filter(set -> set.required().size() == 1)
                            .map(set -> Stream.concat(set.required().stream(), set.optional().stream())
                                    .toList()));
        }
        return choices.filter(names -> names.size() == quantiles && quantiles <= MAX_FREE)
                .toList();
    }

    /**
     * The member of a family with the known parameters and the quantiles x at the standard values z. It is empty if
     * there is none, or if the quantiles leave a parameter open.
     *
     * @param choices what {@link #determined} gave
     */
    public static Optional<Distribution> solve(
            ServiceLookup.Family family, Parameters known, List<List<String>> choices, double[] z, double[] x) {
        for (List<String> names : choices) {
            FreeParameters free = new FreeParameters(family, known, names);
            Optional<Match> match = new QuantileMatching(free, z, x).search();
            if (match.isPresent()) {
                return Optional.of(match.get().distribution());
            }
            free.requireValidKnown();
        }
        return Optional.empty();
    }

    Optional<Match> search() {
        return from(starts.likeliest(free.names()))
                .or(() -> starts.all(free.names()).stream()
                        .flatMap(start -> trial(start, false).stream())
                        .sorted(Comparator.comparingDouble(Trial::error))
                        .limit(MAX_STARTS)
                        .map(trial -> from(trial.match().parameters()))
                        .filter(Optional::isPresent)
                        .findFirst()
                        .orElse(Optional.empty()));
    }

    /**
     * Iterates on the errors in x, which exist for any trial and are linear in a location or a scale. Where that fails
     * it takes those in standard space, which suit quantiles that are decades apart.
     */
    Optional<Match> from(double[] start) {
        return iterate(start, false).or(() -> iterate(start, true));
    }

    private Optional<Match> iterate(double[] start, boolean inStandardSpace) {
        Trial best = trial(start, inStandardSpace).orElse(null);
        for (int k = 0; best != null && k < MAX_ITERATIONS; k++) {
            double[] step = newtonStep(best, inStandardSpace).orElse(null);
            if (step == null) {
                return Optional.empty();
            }
            boolean close = matches(best.match().distribution());
            Trial next = improve(best, step, close ? 1 : MAX_HALVINGS, inStandardSpace);
            if (close || next == null) {
                // One step beyond the tolerance reaches the rounding.
                return close ? Optional.of((next == null ? best : next).match()) : Optional.empty();
            }
            best = next;
        }
        return Optional.empty();
    }

    private @Nullable Trial improve(Trial from, double[] step, int tries, boolean inStandardSpace) {
        for (int k = 0; k < tries; k++) {
            Trial next = trial(Vectors.plus(from.match().parameters(), -Math.scalb(1.0, -k), step), inStandardSpace)
                    .orElse(null);
            if (next != null && next.error() < from.error()) {
                return next;
            }
        }
        return null;
    }

    private boolean matches(Distribution distribution) {
        return IntStream.range(0, x.length)
                .allMatch(k -> Math.abs(distribution.fromStandard(z[k]) - x[k])
                        <= TOLERANCE * distribution.derivative(z[k]) + 8 * Math.ulp(x[k]));
    }

    /** It is empty where the quantiles do not depend on each parameter in its own way. */
    private Optional<double[]> newtonStep(Trial at, boolean inStandardSpace) {
        RealMatrix slopes = MatrixUtils.createRealMatrix(x.length, x.length);
        double[] units = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            double[] column = slope(at, j, inStandardSpace).orElse(null);
            if (column == null) {
                return Optional.empty();
            }
            units[j] = Vectors.norm(column);
            slopes.setColumn(j, Vectors.unit(column));
        }
        DecompositionSolver solver = new LUDecomposition(slopes).getSolver();
        return solver.isNonSingular()
                ? Optional.of(solver.solve(at.errors())
                        .ebeDivide(new ArrayRealVector(units))
                        .toArray())
                : Optional.empty();
    }

    /** The magnitude of a parameter near zero says nothing of its scale, so other steps are tried as well. */
    private Optional<double[]> slope(Trial at, int parameter, boolean inStandardSpace) {
        double value = at.match().parameters()[parameter];
        double rounding = inStandardSpace ? Math.ulp(1.0) : Math.ulp(Vectors.norm(x)) / starts.spread();
        for (double size : new double[] {value, -value, starts.spread(), 1, MIN_ULPS * value}) {
            double[] moved = at.match().parameters();
            moved[parameter] += STEP * size;
            Trial beside = size == 0 ? null : trial(moved, inStandardSpace).orElse(null);
            double[] change = beside == null
                    ? new double[0]
                    : beside.errors().subtract(at.errors()).toArray();
            if (beside != null && Vectors.norm(change) > MIN_ULPS * rounding) {
                return Optional.of(Arrays.stream(change)
                        .map(each -> each / (moved[parameter] - value))
                        .toArray());
            }
        }
        return Optional.empty();
    }

    private Optional<Trial> trial(double[] parameters, boolean inStandardSpace) {
        try {
            return free.at(parameters)
                    .map(distribution -> new Trial(
                            new Match(distribution, new ArrayRealVector(parameters)),
                            IntStream.range(0, x.length)
                                    .mapToDouble(k -> inStandardSpace
                                            ? distribution.toStandard(x[k]) - z[k]
                                            : (distribution.fromStandard(z[k]) - x[k]) / starts.spread())
                                    .toArray()))
                    .filter(trial -> Double.isFinite(trial.error()));
        } catch (BetapointException beyondItsReach) {
            return Optional.empty();
        }
    }

    private record Trial(Match match, RealVector errors) {
        Trial(Match match, double[] errors) {
            this(match, new ArrayRealVector(errors));
        }

        double error() {
            return Vectors.norm(errors.toArray());
        }
    }
}
