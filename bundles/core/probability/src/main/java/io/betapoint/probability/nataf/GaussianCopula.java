package io.betapoint.probability.nataf;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Correlation;
import io.betapoint.api.Inspection;
import io.betapoint.api.Limits;
import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.numerics.Roots;
import io.betapoint.probability.input.Constants;
import io.betapoint.probability.input.VariableNames;
import io.betapoint.probability.marginal.Marginals;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * Checks a problem's correlations, converts Pearson's coefficients to those of the normal scores, and factors their
 * matrix.
 */
final class GaussianCopula {
    /** A coefficient that a formula computes may pass 1 by a few roundings. */
    private static final double ARITHMETIC_ERROR = 1e-14;

    /** A coefficient this near to what two distributions can reach means full dependence. Errors give four decimals. */
    private static final double BOUND_TOLERANCE = 5e-5;

    /** Coefficients with fewer decimals were probably chosen, and not computed and then rounded. */
    private static final int MIN_ROUNDED_DECIMALS = 4;

    /** The rounding of more decimals is below what the factor allows for any matrix. */
    private static final int MAX_ROUNDED_DECIMALS = 12;

    /** The pairs that share a set of marks, which then takes at most 64 bytes. */
    private static final int PIECE = 512;

    private final List<Inspection.Pair> pairs;
    private final CorrelationFactor factor;

    private GaussianCopula(List<Inspection.Pair> pairs, CorrelationFactor factor) {
        this.pairs = pairs;
        this.factor = factor;
    }

    static GaussianCopula of(List<Correlation> correlations, Marginals marginals, Constants constants) {
        PearsonCorrelation relation = new PearsonCorrelation();
        List<Inspection.Pair> pairs = new ArrayList<>(correlations.size());
        List<CorrelationFactor.Entry> entries = new ArrayList<>(correlations.size());
        List<CorrelationFactor.Entry> asGiven = new ArrayList<>(correlations.size());
        Map<String, Integer> indices = new HashMap<>();
        Map<Long, BitSet> seen = new HashMap<>();
        for (Correlation given : correlations) {
            Spec place = given.coefficient();
            Function<String, Integer> index = name -> VariableNames.index(name, marginals.names(), place);
            int first = indices.computeIfAbsent(given.first(), index);
            int second = indices.computeIfAbsent(given.second(), index);
            String what = "the correlation of " + given.first() + " and " + given.second();
            if (first == second) {
                throw place.error(given.first() + " is correlated with itself; name two variables");
            }
            if (!markSeen(seen, Math.max(first, second), Math.abs(first - second))) {
                throw place.error(what + " is given twice; keep one");
            }
            double value = constants.number(place, what);
            if (!(Math.abs(value) <= 1 + ARITHMETIC_ERROR)) {
                throw place.error(what + " must lie between -1 and 1, but is " + value);
            }
            boolean discrete =
                    marginals.get(first).isDiscrete() || marginals.get(second).isDiscrete();
            if (discrete && !given.copula()) {
                throw place.error(what + " cannot be Pearson's, since one is discrete; give a copula_correlation");
            }
            Optional<DoubleUnaryOperator> pearson =
                    discrete ? Optional.empty() : relation.pearson(marginals.get(first), marginals.get(second));
            double copula = given.copula() || value == 0 ? value : invert(pearson, value, what, place);
            double physical =
                    given.copula() ? pearson.map(f -> f.applyAsDouble(value)).orElse(Double.NaN) : value;
            pairs.add(new Pair(given.first(), given.second(), physical, copula));
            CorrelationFactor.Entry entry = new CorrelationFactor.Entry(first, second, value, place.place());
            asGiven.add(entry);
            entries.add(copula == value ? entry : new CorrelationFactor.Entry(first, second, copula, place.place()));
        }
        return new GaussianCopula(List.copyOf(pairs), factor(entries, asGiven, marginals.names()));
    }

    /**
     * Marks the pair of a variable with the one that is {@code gap} before it, and returns whether the pair is new. The
     * marks are kept in pieces of rows, which suits both a full matrix and a few pairs among very many variables.
     */
    private static boolean markSeen(Map<Long, BitSet> seen, int variable, int gap) {
        BitSet piece = seen.computeIfAbsent((long) (gap / PIECE) * Limits.VARIABLES + variable, key -> new BitSet());
        boolean known = piece.get(gap % PIECE);
        piece.set(gap % PIECE);
        return !known;
    }

    private static CorrelationFactor factor(
            List<CorrelationFactor.Entry> entries, List<CorrelationFactor.Entry> asGiven, Names names) {
        double rounding = rounding(asGiven);
        try {
            return new CorrelationFactor(entries, names, rounding);
        } catch (BadInputException ofCopula) {
            if (entries.equals(asGiven) || !isPossible(asGiven, names, rounding)) {
                throw ofCopula;
            }
            throw new BadInputException(
                    entries.get(0).place(),
                    "the correlation matrix is not positive definite once it is converted to that of the normal scores,"
                            + " so no Gaussian copula gives these distributions these correlations; give them as"
                            + " copula_correlation, or weaken them");
        }
    }

    private static boolean isPossible(List<CorrelationFactor.Entry> entries, Names names, double rounding) {
        try {
            new CorrelationFactor(entries, names, rounding);
            return true;
        } catch (BadInputException impossible) {
            return false;
        }
    }

    /**
     * Half a unit of the last decimal of the longest coefficient, or zero if they are short enough to be meant exactly.
     */
    private static double rounding(List<CorrelationFactor.Entry> entries) {
        for (int decimals = MIN_ROUNDED_DECIMALS - 1; decimals <= MAX_ROUNDED_DECIMALS; decimals++) {
            double scale = Math.pow(10, decimals);
            if (entries.stream().allMatch(entry -> Math.rint(entry.value() * scale) / scale == entry.value())) {
                return decimals < MIN_ROUNDED_DECIMALS ? 0 : 0.5 / scale;
            }
        }
        return 0;
    }

    List<Inspection.Pair> pairs() {
        return pairs;
    }

    CorrelationFactor factor() {
        return factor;
    }

    /** Solves for the copula's correlation that gives this Pearson's correlation, which increases with it. */
    private static double invert(Optional<DoubleUnaryOperator> relation, double value, String what, Spec place) {
        DoubleUnaryOperator pearson = relation.orElseThrow(() ->
                place.error(what + " does not exist, since one has no finite variance; give a copula_correlation"));
        double least = pearson.applyAsDouble(-1);
        double most = pearson.applyAsDouble(1);
        if (!(least - BOUND_TOLERANCE <= value && value <= most + BOUND_TOLERANCE)) {
            throw place.error(String.format(
                    Locale.ROOT,
                    "%s cannot be %s; with these distributions it must lie between %.4f and %.4f",
                    what,
                    value,
                    least,
                    most));
        }
        if (value <= least || value >= most || Math.abs(value) >= 1) {
            return Math.signum(value);
        }
        if (least == -most && pearson.applyAsDouble(0.5) == most / 2) {
            // The relation is linear, as it is wherever one of the two is normal.
            return value / most;
        }
        return Roots.between(copula -> pearson.applyAsDouble(copula) - value, -1, 1);
    }

    private record Pair(String first, String second, double pearson, double copula) implements Inspection.Pair {}
}
