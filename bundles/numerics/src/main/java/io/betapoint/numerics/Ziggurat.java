package io.betapoint.numerics;

import java.util.Arrays;

/**
 * The layers of McFarland's modified ziggurat (2016). Rectangles of equal probability lie wholly under the normal
 * density, so a point in one is never rejected. The slivers beside them, the cap and the tail make up the remainder.
 * StrictMath keeps the numbers the same on every machine.
 */
final class Ziggurat {
    static final int BITS = 10;
    static final int SLOTS = 1 << BITS;

    /** Half-widths of the rectangles from the bottom up; zero in the slots that stand for the remainder. */
    static final double[] WIDTH = new double[SLOTS];

    private static final int RECTANGLES;

    /** The density, unscaled, at each rectangle's corner; 1 for the cap. */
    private static final double[] HEIGHT = new double[SLOTS];

    /** Cumulative areas of the tail (entry 0) and the sliver above each rectangle. */
    private static final double[] REMAINDER;

    static {
        double half = Math.sqrt(Math.PI / 2);
        double area = half / SLOTS;
        int count = 0;
        for (double x = corner(5, 0, area); x > 0; x = corner(x, HEIGHT[count - 1], area)) {
            WIDTH[count] = x;
            HEIGHT[count++] = bell(x);
        }
        RECTANGLES = count;
        HEIGHT[count] = 1;
        REMAINDER = new double[count + 1];
        REMAINDER[0] = 2 * half * StandardNormal.cdf(-WIDTH[0]);
        for (int i = 1; i <= count; i++) {
            double under = 2 * half * StandardNormal.between(WIDTH[i], WIDTH[i - 1]);
            REMAINDER[i] = REMAINDER[i - 1] + under - HEIGHT[i - 1] * (WIDTH[i - 1] - WIDTH[i]);
        }
    }

    private Ziggurat() {}

    /** Draws from what the rectangles leave, with fresh 52-bit uniforms so that the tail is not cut short. */
    static double remainder(Xoroshiro random) {
        int found = Arrays.binarySearch(REMAINDER, random.uniform() * REMAINDER[RECTANGLES]);
        int part = found >= 0 ? found : -found - 1;
        double x = part == 0 ? tail(random) : sliver(part, random);
        return random.next() < 0 ? -x : x;
    }

    /** Marsaglia's tail method (1964). */
    private static double tail(Xoroshiro random) {
        while (true) {
            double excess = -StrictMath.log(random.uniform()) / WIDTH[0];
            if (-2 * StrictMath.log(random.uniform()) > excess * excess) {
                return WIDTH[0] + excess;
            }
        }
    }

    private static double sliver(int i, Xoroshiro random) {
        while (true) {
            double x = WIDTH[i] + random.uniform() * (WIDTH[i - 1] - WIDTH[i]);
            if (HEIGHT[i - 1] + random.uniform() * (HEIGHT[i] - HEIGHT[i - 1]) < bell(x)) {
                return x;
            }
        }
    }

    /** The widest rectangle of this area between {@code floor} and the curve, or 0 if none fits. */
    private static double corner(double from, double floor, double area) {
        double x = from;
        for (int iteration = 0; iteration < 200; iteration++) {
            double height = floor + area / x;
            if (height >= 1) {
                return 0;
            }
            double next = Math.sqrt(-2 * StrictMath.log(height));
            if (Math.abs(next - x) <= Math.ulp(x)) {
                return next;
            }
            x = next;
        }
        return 0;
    }

    private static double bell(double x) {
        return StrictMath.exp(-x * x / 2);
    }
}
