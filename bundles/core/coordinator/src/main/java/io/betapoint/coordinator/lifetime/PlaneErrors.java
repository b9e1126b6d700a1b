package io.betapoint.coordinator.lifetime;

import java.util.List;

/** How far the planes have been seen to be wrong, which decides where a costly model is called. */
final class PlaneErrors {
    /** These are assumed until the first lives are checked, and are typical of lognormal and Gumbel variables. */
    private static final double FIRST_SIDE = 0.2;

    private static final double FIRST_ORDER = 0.1;

    /** Even planes that were never wrong are tested this far to each side. */
    private static final double MIN_SIDE = 0.03;

    /** The errors of the next lives may exceed the largest that was seen. */
    private static final double ALLOWANCE = 1.5;

    /** The order of instants is judged within at least this margin, since few lives have two that are nearer. */
    private static final double MIN_ORDER_REACH = 0.7;

    /**
     * The doubt of a life that the planes put deep in failure. They may be far off there, as beyond a kink or beside a
     * jump in time, and this gives such lives about a fifth of the calls.
     */
    static final double DEEP_DOUBT = 0.2;

    /** On the safe side that doubt fades over this margin, about as fast as the probability of the lives grows. */
    private static final double DEEP_FADING = 0.15;

    private double sideSum;
    private int misplaced;
    private int batches;
    private double largestOrder;
    private double largestInTime;

    void add(List<LifeCheck> checks) {
        for (LifeCheck check : checks) {
            double error = check.sideError();
            sideSum += error;
            misplaced += error > 0 ? 1 : 0;
            largestOrder = Math.max(largestOrder, check.orderError(Math.max(MIN_ORDER_REACH, reach()), false));
            largestInTime = Math.max(largestInTime, check.orderError(Math.max(MIN_ORDER_REACH, reach()), true));
        }
        batches++;
    }

    /** About the std of the real surface's distance from the planes. */
    double side() {
        // The first guess counts as one misplaced life, and shrinks with each batch that has none.
        return batches == 0
                ? FIRST_SIDE
                : Math.max(MIN_SIDE, ALLOWANCE * (sideSum + FIRST_SIDE / (4 * batches)) / (misplaced + 1));
    }

    /** An instant with a greater margin is taken to be safe. */
    double reach() {
        return 0.15 + 4 * side();
    }

    /**
     * An instant is taken to be safe if another of its life is, whose margin is less by this much.
     *
     * @param sameLoads whether the two differ in their time alone
     */
    double order(boolean sameLoads) {
        return sameLoads ? ALLOWANCE * largestInTime : batches == 0 ? FIRST_ORDER : ALLOWANCE * largestOrder;
    }

    /**
     * About the square root of the probability that the planes put a margin on the wrong side. Calls are best spent
     * in proportion to that. It falls more slowly than a normal error's would, since errors have heavy tails.
     */
    static double doubt(double margin, double side) {
        double distance = Math.abs(margin) / side;
        return Math.max(
                1 / (1 + Math.pow(distance * distance / 2, 2)),
                DEEP_DOUBT * Math.exp(-Math.max(0, margin) / DEEP_FADING));
    }
}
