package io.betapoint.reduction.sketch;

import io.betapoint.algorithms.designpoint.Linearization;
import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One limit state in one frame: its rough design point, and the rest as measured there. */
final class Fit {
    /** How far the design point may be from where the rest was measured. */
    static final double REACH = 0.6;

    private static final int MOVES = 5;

    private final Slice slice;
    private final long seed;
    private Response response;
    private Linearization at;
    private Pairs pairs;
    private Moments moments;
    private @Nullable Interaction interaction;

    /** Starts from a point of the frame with z after it, and a guess of the rest's scatter. */
    Fit(Slice slice, double[] start, double std, long seed) {
        this.slice = slice;
        this.seed = seed;
        at = locate(slice, start, std, seed);
        response = guessed(slice, std);
        pairs = firstPairs();
        moments = pairs.moments();
        update();
        // The slice holds the rest's shift already, so that alone seldom moves the point far.
        for (int move = 0; move < MOVES && (!isNear(start()) || leavesRidge()); move++) {
            pairs = firstPairs();
            update();
        }
    }

    /** The design point with only a guess of the rest's scatter, and so without pairs. */
    static Linearization locate(Slice slice, double[] start, double std, long seed) {
        return Locator.from(start, guessed(slice, std), seed);
    }

    private static Response guessed(Slice slice, double std) {
        return new Response(slice, Rest.of(0, std, 0, new double[slice.frame().size()]));
    }

    /** The pairs that every fit takes. More variables are worth more, since their calls count for less. */
    static int leastPairs(int dimension) {
        return (int) Math.max(12, Math.min(20, Math.round(2.8 * Math.log(dimension))));
    }

    private Pairs firstPairs() {
        Pairs first = new Pairs(slice, coordinates(at.u()), Seeds.derive(seed, 0));
        first.add(leastPairs(slice.frame().dimension()));
        return first;
    }

    /** A search from the origin keeps its symmetry, and so may end between two nearer points. Moves to one if so. */
    private boolean leavesRidge() {
        double[] start = start();
        double[] curvatures = slice.curvatures(start);
        for (int i = 0; i < curvatures.length && Locator.isNear(at); i++) {
            double across = 1 - Math.pow(at.alpha()[i], 2);
            if (at.beta() * across * curvatures[i] / at.slope() < -1) {
                Linearization beside =
                        Locator.from(Vectors.plus(start, 1.5, Probe.axis(start.length, i)), response, seed);
                if (Locator.isNear(beside) && Math.abs(beside.beta()) < 0.99 * Math.abs(at.beta())) {
                    at = beside;
                    return true;
                }
            }
        }
        return false;
    }

    void addPairs(int count) {
        pairs.add(count);
        update();
    }

    void measureInteraction() {
        interaction = Interaction.of(slice, pairs, at, Seeds.derive(seed, 1)).orElse(null);
        update();
    }

    private void update() {
        moments = pairs.moments();
        double[] x = pairs.place();
        Rest rest = Rest.of(moments.mean() - slice.value(x), moments.std(), moments.skewness(), x);
        response = new Response(slice, interaction == null ? rest : interaction.appliedTo(rest));
        at = Locator.from(at.u(), response, seed);
    }

    Frame frame() {
        return slice.frame();
    }

    Response response() {
        return response;
    }

    Linearization at() {
        return at;
    }

    /** The best guess of the design point. */
    double[] start() {
        return Locator.best(at);
    }

    Pairs pairs() {
        return pairs;
    }

    Moments moments() {
        return moments;
    }

    Leverage leverage() {
        return Leverage.at(at);
    }

    /** The relative standard error of the rarer event's probability that the pairs cause. */
    double error() {
        double error = moments.error(leverage());
        if (interaction == null || at.isFlat()) {
            return error;
        }
        // A scatter that grows across the surface bends it, and multiplies pf by 1 / sqrt(1 - bending).
        double bending = Math.pow(leverage().ofShift(moments.std() * interaction.growthAcross(at.alpha())), 2);
        return Math.hypot(error, bending / 2 / Math.max(0.2, 1 - bending) * Math.sqrt(2.0 / pairs.count()));
    }

    double shapeMisfit() {
        return moments.misfit(leverage());
    }

    double interactionMisfit() {
        return interaction == null ? 0 : interaction.misfit();
    }

    /** Whether there is no design point to measure the rest at, and it is large enough for that to matter. */
    boolean isLost() {
        return !Locator.isNear(at) && moments.std() > 0.02 * at.slope();
    }

    /** Whether a slope changes so much within a step of a point that differences there mean little. */
    boolean hasKinkAt(double[] y) {
        double sharpest =
                Arrays.stream(slice.curvatures(y)).map(Math::abs).max().orElse(0);
        return sharpest * slice.probe().step() > 0.3 * at.slope();
    }

    /** Whether the rest was measured near a point of the reduced space. */
    boolean isNear(double[] y) {
        return Vectors.norm(Vectors.plus(pairs.place(), -1, y)) <= REACH;
    }

    private double[] coordinates(double[] y) {
        return Arrays.copyOf(y, slice.frame().size());
    }
}
