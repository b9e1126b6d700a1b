package io.betapoint.numerics;

import java.util.stream.DoubleStream;

/** Looks ahead in a bisection, so that several of its steps can be evaluated at once. */
public final class Bisection {
    private Bisection() {}

    /**
     * Every midpoint that the next halvings of an interval may ask for, level by level. They are computed as
     * {@code (a + b) / 2}, and so equal those of the bisection to the last bit.
     *
     * @param maxPoints only as many whole levels as have this many points are given, but at least one
     */
    public static DoubleStream midpoints(double from, double to, int halvings, int maxPoints) {
        DoubleStream.Builder midpoints = DoubleStream.builder();
        double[] ends = {from, to};
        for (int level = 0; level == 0 || (level < halvings && 2 * ends.length - 3 <= maxPoints); level++) {
            double[] finer = new double[2 * ends.length - 1];
            for (int k = 0; k < finer.length; k++) {
                finer[k] = k % 2 == 0 ? ends[k / 2] : (ends[k / 2] + ends[k / 2 + 1]) / 2;
                if (k % 2 == 1) {
                    midpoints.add(finer[k]);
                }
            }
            ends = finer;
        }
        return midpoints.build();
    }
}
