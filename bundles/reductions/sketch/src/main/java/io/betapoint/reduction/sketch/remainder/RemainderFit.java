package io.betapoint.reduction.sketch.remainder;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import io.betapoint.reduction.sketch.space.CoarseDesignPointSearch;
import io.betapoint.reduction.sketch.space.LimitStateProbe;
import io.betapoint.reduction.sketch.space.ReducedMode;
import io.betapoint.reduction.sketch.space.RemainderModel;
import io.betapoint.reduction.sketch.space.RetainedSubspace;
import io.betapoint.reduction.sketch.space.SubspaceSlice;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One mode's approximate design point in one retained subspace, with the remainder measured there. Each depends on the
 * other, so the measurement is repeated if the design point moves away from it.
 */
public final class RemainderFit {
    /** A measurement of the remainder is trusted within this many standard deviations. The size is a judgement. */
    static final double TRUST_RADIUS = 0.6;

    /** Each relocation costs a new set of pairs, so a design point that keeps moving is given up after a few. */
    private static final int MAX_RELOCATIONS = 5;

    /** The smallest first sample. It estimates a variance to sqrt(2 / 12), or 40%, which is enough to plan the next. */
    private static final int MIN_FIRST_PAIRS = 12;

    /** The largest first sample. Further pairs are added only as the estimated error demands. */
    private static final int MAX_FIRST_PAIRS = 20;

    /** This spreads the first sample between its bounds from about 70 variables to about 1,000. */
    private static final double FIRST_PAIRS_PER_LOG_DIMENSION = 2.8;

    /** The sideways step from a saddle, in standard deviations: well beyond the tolerance of the search. */
    private static final double SADDLE_ESCAPE_STEP = 1.5;

    /** A point beside a saddle is accepted only if it is 1% nearer, so that rounding cannot make the search cycle. */
    private static final double MAX_ESCAPE_BETA_RATIO = 0.99;

    /** This bounds the divisor of the error estimate, which would otherwise vanish as the surface nears a sphere. */
    private static final double MIN_CURVATURE_MARGIN = 0.2;

    /** A remainder below this fraction of the standard deviation of g holds under 0.04% of the variance. */
    private static final double NEGLIGIBLE_STD_RATIO = 0.02;

    /** A slope that changes by this fraction in one usual step implies a radius of curvature under half a unit. */
    private static final double KINK_SLOPE_CHANGE = 0.3;

    private final SubspaceSlice slice;
    private final long seed;
    private ReducedMode reducedMode;
    private Linearization at;
    private AntitheticPairs pairs;
    private RemainderCumulants cumulants;
    private @Nullable RemainderInteraction interaction;

    /**
     * @param start the retained coordinates followed by z
     * @param std a guess of the remainder's standard deviation
     */
    public RemainderFit(SubspaceSlice slice, double[] start, double std, long seed) {
        this.slice = slice;
        this.seed = seed;
        at = locate(slice, start, std, seed);
        reducedMode = withGuessedRemainder(slice, std);
        pairs = firstPairs();
        cumulants = pairs.cumulants();
        update();
        // Relocation is rare, since the slice is taken at a random remainder and so already includes its mean shift.
        for (int move = 0; move < MAX_RELOCATIONS && (!isNear(start()) || escapesSaddle()); move++) {
            pairs = firstPairs();
            update();
        }
    }

    /** Finds the design point from a guess of the remainder's standard deviation, without spending any pairs. */
    public static Linearization locate(SubspaceSlice slice, double[] start, double std, long seed) {
        return CoarseDesignPointSearch.from(start, withGuessedRemainder(slice, std), seed);
    }

    private static ReducedMode withGuessedRemainder(SubspaceSlice slice, double std) {
        return new ReducedMode(
                slice, RemainderModel.of(0, std, 0, new double[slice.subspace().size()]));
    }

    /** The size of the first sample. It grows with the dimension, since the alternative, a full gradient, does too. */
    public static int minPairs(int dimension) {
        return (int) Math.max(
                MIN_FIRST_PAIRS,
                Math.min(MAX_FIRST_PAIRS, Math.round(FIRST_PAIRS_PER_LOG_DIMENSION * Math.log(dimension))));
    }

    private AntitheticPairs firstPairs() {
        AntitheticPairs first = new AntitheticPairs(slice, coordinates(at.u()), Seeds.derive(seed, 0));
        first.add(slice.probe().filled(2 * minPairs(slice.subspace().dimension())) / 2);
        return first;
    }

    /**
     * Moves to a nearer design point if the current one is a saddle, where {@code 1 + beta kappa < 0}. A search that
     * starts at the origin keeps any symmetry of g, and so may end between two nearer points.
     */
    private boolean escapesSaddle() {
        double[] start = start();
        double[] curvatures = slice.curvatures(start);
        for (int i = 0; i < curvatures.length && CoarseDesignPointSearch.hasConverged(at); i++) {
            double tangentialShare = 1 - Math.pow(at.alpha()[i], 2);
            if (at.beta() * tangentialShare * curvatures[i] / at.slope() < -1) {
                Linearization beside = CoarseDesignPointSearch.from(
                        Vectors.plus(start, SADDLE_ESCAPE_STEP, LimitStateProbe.axis(start.length, i)),
                        reducedMode,
                        seed);
                if (CoarseDesignPointSearch.hasConverged(beside)
                        && Math.abs(beside.beta()) < MAX_ESCAPE_BETA_RATIO * Math.abs(at.beta())) {
                    at = beside;
                    return true;
                }
            }
        }
        return false;
    }

    public void addPairs(int count) {
        pairs.add(count);
        update();
    }

    /** Measures the interaction. Calls that will be wanted later fill its round. */
    public void measureInteraction(List<Runnable> laterRequests) {
        slice.probe()
                .prefetch(Stream.concat(Stream.<Runnable>of(this::findInteraction), laterRequests.stream())
                        .toList());
        interaction = findInteraction().orElse(null);
        update();
    }

    private Optional<RemainderInteraction> findInteraction() {
        return RemainderInteraction.of(slice, pairs, at, Seeds.derive(seed, 1));
    }

    private void update() {
        cumulants = pairs.cumulants();
        double[] x = pairs.location();
        RemainderModel remainder =
                RemainderModel.of(cumulants.mean() - slice.value(x), cumulants.std(), cumulants.skewness(), x);
        reducedMode = new ReducedMode(slice, interaction == null ? remainder : interaction.appliedTo(remainder));
        at = CoarseDesignPointSearch.from(at.u(), reducedMode, seed);
    }

    public LimitStateProbe probe() {
        return slice.probe();
    }

    public RetainedSubspace subspace() {
        return slice.subspace();
    }

    public ReducedMode reducedMode() {
        return reducedMode;
    }

    public Linearization at() {
        return at;
    }

    /** The best guess of the design point. */
    public double[] start() {
        return CoarseDesignPointSearch.designPoint(at);
    }

    public AntitheticPairs pairs() {
        return pairs;
    }

    /** The value of g where the pairs were taken, with the remainder at its median. */
    public double valueAtMedians() {
        return slice.probe().finiteValues(1, k -> slice.subspace().lift(pairs.location()))[0];
    }

    public RemainderCumulants cumulants() {
        return cumulants;
    }

    public CumulantSensitivity sensitivity() {
        return CumulantSensitivity.at(at);
    }

    /** The relative standard error, caused by sampling the pairs, of the smaller of pf and 1 - pf. */
    public double error() {
        double error = cumulants.error(sensitivity());
        if (interaction == null || at.isFlat()) {
            return error;
        }
        // A standard deviation that grows along the surface curves it, which multiplies pf by 1 / sqrt(1 - c) for the
        // term c below.
        double curvatureTerm =
                Math.pow(sensitivity().ofShift(cumulants.std() * interaction.growthAlongSurface(at.alpha())), 2);
        return Math.hypot(
                error,
                curvatureTerm / 2 / Math.max(MIN_CURVATURE_MARGIN, 1 - curvatureTerm) * Math.sqrt(2.0 / pairs.count()));
    }

    public double shapeMisfit() {
        return cumulants.misfit(sensitivity());
    }

    public double interactionMisfit() {
        return interaction == null ? 0 : interaction.misfit();
    }

    /** Whether the search failed, although the remainder is large enough for its point of measurement to matter. */
    public boolean lacksDesignPoint() {
        return !CoarseDesignPointSearch.hasConverged(at) && cumulants.std() > NEGLIGIBLE_STD_RATIO * at.slope();
    }

    /** Whether a slope changes so much within one difference step of y that the differences there are unreliable. */
    public boolean hasKinkAt(double[] y) {
        double sharpest =
                Arrays.stream(slice.curvatures(y)).map(Math::abs).max().orElse(0);
        return sharpest * slice.probe().step() > KINK_SLOPE_CHANGE * at.slope();
    }

    /** Whether the remainder was measured within the trust radius of a point of the reduced space. */
    public boolean isNear(double[] y) {
        return Vectors.norm(Vectors.plus(pairs.location(), -1, y)) <= TRUST_RADIUS;
    }

    private double[] coordinates(double[] y) {
        return Arrays.copyOf(y, slice.subspace().size());
    }
}
