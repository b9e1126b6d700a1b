package io.betapoint.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as an engineer writes them, in any locale. */
public final class Numbers {
    private Numbers() {}

    /** Three digits: more would claim an accuracy that no method here has. */
    public static String probability(double pf) {
        if (pf == 0 || pf == 1) {
            return pf == 0 ? "0" : "1";
        }
        if (pf > 0.999) {
            return "1 - " + probability(1 - pf);
        }
        return pf >= 0.1 ? fixed(pf, 3) : String.format(Locale.ROOT, "%.2e", pf).replace("e-0", "e-");
    }

    /** Up to this many significant digits, or "none" where the value is not finite. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "none";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 7 ? rounded.toPlainString() : scientific(value, digits);
    }

    /** A finite value as in "2.5e-3", whatever its size. */
    public static String scientific(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    public static String whole(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String fixed(double value, int decimals) {
        String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
        return text.matches("-[0.]*") ? text.substring(1) : text;
    }

    public static String percent(double share) {
        return fixed(100 * share, 2) + "%";
    }

    /** "1 call" or "1,000 calls". */
    public static String count(long count, String noun) {
        return whole(count) + " " + noun + (count == 1 ? "" : "s");
    }
}
