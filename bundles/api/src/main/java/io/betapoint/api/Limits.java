package io.betapoint.api;

import java.util.Locale;

/**
 * The sizes beyond which input is refused at once, so that a typing error cannot exhaust memory or time. A later
 * release may raise them.
 */
public final class Limits {
    /** Random variables in a problem, with each element of an array counted. */
    public static final int VARIABLES = atRunTime(1_000_000);

    /** Levels of nesting in a formula or a problem file. */
    public static final int NESTING = atRunTime(200);

    /** Terms of one {@code sum} or {@code prod}. */
    public static final int SUM_LENGTH = atRunTime(10_000_000);

    /** Terms of all sums and products in one evaluation of a problem's formulas. */
    public static final int TERMS = atRunTime(100_000_000);

    /** Variables in a full Hessian, whose memory grows with their square and its analysis with their cube. */
    public static final int HESSIAN = atRunTime(5_000);

    /** Entries in the Cholesky factor of the correlation matrix. */
    public static final int CORRELATION_ENTRIES = atRunTime(5_000_000);

    /** Bytes in a problem file. */
    public static final int FILE_BYTES = atRunTime(128 << 20);

    /** Bytes in a workbook, once it is unpacked. */
    public static final int WORKBOOK_BYTES = atRunTime(256 << 20);

    /** Values that YAML aliases may add to a problem file. */
    public static final int ALIASED_VALUES = atRunTime(10_000_000);

    private Limits() {}

    /** Keeps a limit from being a compile-time constant, which would be copied into the classes that use it. */
    private static int atRunTime(int limit) {
        return limit;
    }

    /** Refuses a Hessian past {@link #HESSIAN}. A method that will need one asks before it spends any call. */
    public static void requireHessian(int variables) {
        if (variables > HESSIAN) {
            throw new BadInputException(
                    Place.NONE,
                    "a Hessian of " + variables + " variables is " + past(HESSIAN, "variables")
                            + "; use a reduction that keeps fewer, or a method that needs none");
        }
    }

    /** The wording that every refusal shares, such as "past the limit of 1,000,000 variables". */
    public static String past(long limit, String unit) {
        return String.format(Locale.ROOT, "past the limit of %,d %s", limit, unit);
    }
}
