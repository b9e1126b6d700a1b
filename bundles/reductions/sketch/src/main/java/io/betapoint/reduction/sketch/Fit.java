package io.betapoint.reduction.sketch;

import io.betapoint.numerics.Seeds;
import io.betapoint.numerics.Vectors;
import io.betapoint.numerics.search.Iterate;
import java.util.Arrays;

/** One limit state in one frame: its rough design point, and the rest as measured there. */
final class Fit {
    /** How far the design point may be from where the rest was measured. */
    static final double REACH = 0.6;

    private static final int MOVES = 5;

    private final Slice slice;
    private final long seed;
    private Response response;
    private Iterate at;
    private Pairs pairs;
    private Moments moments;
    private double interactionMisfit;

    /** Starts from a point of the frame with z after it, and a guess of the rest's scatter. */
    Fit(Slice slice, double[] start, double std, long seed) {
        this.slice = slice;
        this.seed = seed;
        response = new Response(slice, Rest.of(0, std, 0, coordinates(start)));
        at = Locator.from(start, response, seed);
        pairs = firstPairs();
        moments = pairs.moments();
        update();
        // The slice holds the rest's shift already, so this is seldom needed.
        for (int move = 0; move < MOVES && !isNear(start()); move++) {
            pairs = firstPairs();
            update();
        }
    }

    /** The pairs that every fit takes. More variables are worth more, since their calls count for less. */
    static int leastPairs(int dimension) {
        return Math.max(12, (int) Math.round(3 * Math.log(dimension)));
    }

    private Pairs firstPairs() {
        Pairs first = new Pairs(slice, coordinates(at.u()), Seeds.derive(seed, 0));
        first.add(leastPairs(slice.frame().dimension()));
        return first;
    }

    void addPairs(int count) {
        pairs.add(count);
        update();
    }

    void measureInteraction() {
        Interaction interaction = Interaction.of(response, pairs, at, Seeds.derive(seed, 1));
        interactionMisfit = interaction.misfit();
        use(interaction.rest());
    }

    private void update() {
        moments = pairs.moments();
        double[] x = pairs.place();
        use(Rest.of(moments.mean() - slice.value(x), moments.std(), moments.skewness(), x));
    }

    private void use(Rest rest) {
        response = new Response(slice, rest);
        at = Locator.from(at.u(), response, seed);
    }

    Frame frame() {
        return slice.frame();
    }

    Response response() {
        return response;
    }

    Iterate at() {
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
        return moments.error(leverage());
    }

    double shapeMisfit() {
        return moments.misfit(leverage());
    }

    double interactionMisfit() {
        return interactionMisfit;
    }

    /** Whether the rest was measured near a point of the reduced space. */
    boolean isNear(double[] y) {
        return Vectors.norm(Vectors.plus(pairs.place(), -1, y)) <= REACH;
    }

    private double[] coordinates(double[] y) {
        return Arrays.copyOf(y, slice.frame().size());
    }
}
