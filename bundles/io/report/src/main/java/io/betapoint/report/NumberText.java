package io.betapoint.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Formats numbers for people, in the same way in every locale. */
public final class NumberText {
    private NumberText() {}

    /** Formats a probability to three significant digits, since more would suggest an accuracy that no method has. */
    public static String probability(double pf) {
        if (pf == 0 || pf == 1) {
            return pf == 0 ? "0" : "1";
        }
        if (pf > 0.99) {
            // Two digits of the complement are shown, and so the figure never rounds to 1.
            return fixed(pf, 1 - (int) Math.floor(Math.log10(1 - pf)));
        }
        return pf >= 0.1 ? fixed(pf, 3) : String.format(Locale.ROOT, "%.2e", pf).replace("e-0", "e-");
    }

    /** Formats to at most this many significant digits, or as "none" if the value is not finite. */
    public static String significant(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "none";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < 7 ? rounded.toPlainString() : scientific(value, digits);
    }

    /** Formats a finite value with an exponent, as in "2.5e-3". */
    public static String scientific(double value, int digits) {
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    public static String whole(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** Formats to this many decimals, without the minus sign of a value that rounds to zero. */
    public static String fixed(double value, int decimals) {
        String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
        return text.matches("-[0.]*") ? text.substring(1) : text;
    }

    /** The same with a plus sign before a positive value. */
    public static String signed(double value, int decimals) {
        String text = fixed(value, decimals);
        return value > 0 && !text.matches("[0.]*") ? "+" + text : text;
    }

    public static String percent(double share) {
        return fixed(100 * share, 2) + "%";
    }

    /** Formats a count with its noun, as in "1 call" and "1,000 calls". */
    public static String count(long count, String noun) {
        return whole(count) + " " + noun + (count == 1 ? "" : "s");
    }
}
