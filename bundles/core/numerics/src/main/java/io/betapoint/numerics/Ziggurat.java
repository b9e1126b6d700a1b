package io.betapoint.numerics;

/**
 * The layers of McFarland's modified ziggurat (2016). Rectangles of equal probability lie wholly under the normal
 * density, so a point in one is never rejected. The slivers beside them, the cap and the tail make up the remainder.
 * StrictMath keeps the numbers the same on every machine.
 */
final class Ziggurat {
    /** Eleven random bits choose a rectangle, and the table of their widths, at 16 KB, fits in a level-1 cache. */
    static final int RECTANGLES = 2048;

    /** The remainder's probability: about the least that leaves room for all the rectangles. */
    static final double REMAINDER = 2.5 / RECTANGLES;

    private static final double LOG_2 = StrictMath.log(2);
    private static final double GAP_SCALE = 1 / StrictMath.log1p(-REMAINDER);

    /** Half-widths of the rectangles from the bottom up; 0 for the cap. */
    private static final double[] WIDTH = new double[RECTANGLES + 1];

    /** The density, unscaled, at each rectangle's corner; 1 for the cap. */
    private static final double[] HEIGHT = new double[RECTANGLES + 1];

    /** Cumulative shares of the remainder: the tail (entry 0), and the sliver above each rectangle. */
    private static final double[] CUMULATIVE_SHARE = new double[RECTANGLES + 1];

    /** Where the search of the shares starts, for each equal part of the unit interval. */
    private static final short[] GUIDE_TABLE = new short[2 * RECTANGLES];

    static {
        double half = Math.sqrt(Math.PI / 2);
        double area = half * (1 - REMAINDER) / RECTANGLES;
        for (int i = 0; i < RECTANGLES; i++) {
            WIDTH[i] = i == 0 ? corner(5, 0, area) : corner(WIDTH[i - 1], HEIGHT[i - 1], area);
            HEIGHT[i] = unscaledDensity(WIDTH[i]);
        }
        HEIGHT[RECTANGLES] = 1;
        for (int i = 0; i < RECTANGLES; i++) {
            // The remainder so far is the area under the curve and below this rectangle's top, less the rectangles.
            double under = WIDTH[i] * HEIGHT[i] + 2 * half * StandardNormal.cdf(-WIDTH[i]);
            CUMULATIVE_SHARE[i] = (under - (i + 1) * area) / (half * REMAINDER);
        }
        CUMULATIVE_SHARE[RECTANGLES] = 1;
        for (int k = 1; k < GUIDE_TABLE.length; k++) {
            GUIDE_TABLE[k] = (short) part(GUIDE_TABLE[k - 1], (double) k / GUIDE_TABLE.length);
        }
    }

    private Ziggurat() {}

    static double width(int rectangle) {
        return WIDTH[rectangle];
    }

    /** Draws how many numbers come from the rectangles before the next from the remainder, which is geometric. */
    static int gap(RomuDuoJr random) {
        return (int) (log(random.uniform()) * GAP_SCALE);
    }

    /**
     * The logarithm to 1e-10. Math.log is slower, and its last bit, which may decide a gap, differs between machines.
     */
    private static double log(double x) {
        int exponent = Math.getExponent(x * Math.sqrt(2));
        double power = Double.longBitsToDouble((1023L + exponent) << 52);
        double z = (x - power) / (x + power);
        double w = z * z;
        double series = 1 + w * (1.0 / 3) + w * w * (1.0 / 5 + w * (1.0 / 7) + w * w * (1.0 / 9 + w * (1.0 / 11)));
        return exponent * LOG_2 + 2 * z * series;
    }

    /** Draws from what the rectangles leave, with fresh 52-bit uniforms so that the tail is not cut short. */
    static double remainder(RomuDuoJr random) {
        double share = random.uniform();
        int part = part(GUIDE_TABLE[(int) (share * GUIDE_TABLE.length)], share);
        double x = part == 0 ? tail(random) : sliver(part, random);
        return x * (double) (random.next() >> 63 | 1);
    }

    private static int part(int from, double share) {
        int part = from;
        while (CUMULATIVE_SHARE[part] < share) {
            part++;
        }
        return part;
    }

    /** Marsaglia's tail method (1964). */
    private static double tail(RomuDuoJr random) {
        while (true) {
            double excess = -StrictMath.log(random.uniform()) / WIDTH[0];
            if (-2 * StrictMath.log(random.uniform()) > excess * excess) {
                return WIDTH[0] + excess;
            }
        }
    }

    private static double sliver(int i, RomuDuoJr random) {
        double outer = WIDTH[i - 1];
        double floor = HEIGHT[i - 1];
        while (true) {
            double x = WIDTH[i] + random.uniform() * (outer - WIDTH[i]);
            double y = floor + random.uniform() * (HEIGHT[i] - floor);
            // The density here is floor * exp(t) with t between 0 and 1. Polynomial bounds on exp(t) nearly always
            // decide the test without calling exp.
            double t = (outer - x) * (outer + x) / 2;
            double below = floor * (1 + t + t * t / 2);
            if (y < below || (y < below + floor * t * t * t / 4 && y < unscaledDensity(x))) {
                return x;
            }
        }
    }

    /** The widest rectangle of this area between {@code floor} and the curve, by Newton's method from outside. */
    private static double corner(double from, double floor, double area) {
        double x = from;
        for (int iteration = 0; iteration < 100; iteration++) {
            double height = floor + area / x;
            double step = (x * x / 2 + StrictMath.log(height)) / (x - area / (x * x * height));
            x -= step;
            if (Math.abs(step) < 1e-9) {
                return x;
            }
        }
        throw new AssertionError("no rectangle fits above " + floor);
    }

    private static double unscaledDensity(double x) {
        return StrictMath.exp(-x * x / 2);
    }
}
