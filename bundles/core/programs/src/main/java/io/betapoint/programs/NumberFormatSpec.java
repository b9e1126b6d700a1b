package io.betapoint.programs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The format of a number in an input template, parsed from C's or Fortran's notation.
 *
 * @param kind f, e, E, g or G as in C; D for E with Fortran's exponent letter; or w for as many digits as fit
 * @param width the number of columns, or 0 for no limit
 */
record NumberFormatSpec(char kind, int width, int decimals, boolean leftAligned) {
    /** The default: as many digits as it takes to read the same double back. */
    static final NumberFormatSpec SHORTEST = new NumberFormatSpec('w', 0, 0, false);

    private static final Pattern C_FORMAT = Pattern.compile("%?(-)?([1-9]\\d?)?(?:\\.(\\d\\d?))?([feEgGd])");
    private static final Pattern FORTRAN_FORMAT =
            Pattern.compile("(?i)(?:(F|ES?|D)([1-9]\\d?)\\.(\\d\\d?)|I([1-9]\\d?))");

    /** Seventeen significant digits identify any double. */
    private static final int MAX_DOUBLE_DIGITS = 17;

    static Optional<NumberFormatSpec> parse(String format) {
        if (format.matches("[1-9]\\d?")) {
            return Optional.of(new NumberFormatSpec('w', Integer.parseInt(format), 0, false));
        }
        Matcher c = C_FORMAT.matcher(format);
        if (c.matches()) {
            boolean whole = c.group(4).equals("d");
            return Optional.of(new NumberFormatSpec(
                    whole ? 'f' : c.group(4).charAt(0),
                    c.group(2) == null ? 0 : Integer.parseInt(c.group(2)),
                    whole ? 0 : c.group(3) == null ? 6 : Integer.parseInt(c.group(3)),
                    c.group(1) != null));
        }
        Matcher fortran = FORTRAN_FORMAT.matcher(format.toUpperCase(Locale.ROOT));
        if (!fortran.matches()) {
            return Optional.empty();
        }
        if (fortran.group(4) != null) {
            return Optional.of(new NumberFormatSpec('f', Integer.parseInt(fortran.group(4)), 0, false));
        }
        char kind = fortran.group(1).equals("F") ? 'f' : fortran.group(1).charAt(0);
        // This writes 1.234E+00 where Fortran would write 0.123E+01, which gains a digit in the same columns.
        return Optional.of(new NumberFormatSpec(
                kind, Integer.parseInt(fortran.group(2)), Integer.parseInt(fortran.group(3)), false));
    }

    /** Writes the number padded to its width. One that does not fit is a failure, since it would shift later fields. */
    String write(double value) throws CallFailure {
        String text = text(value);
        if (!Double.isFinite(value) || (width > 0 && text.length() > width)) {
            throw new CallFailure(
                    text + (Double.isFinite(value) ? " does not fit " + width + " columns" : " is not finite"));
        }
        String padding = " ".repeat(Math.max(0, width - text.length()));
        return leftAligned ? text + padding : padding + text;
    }

    /** The value that the program reads. */
    double written(double value) {
        return equals(SHORTEST) || !Double.isFinite(value)
                ? value
                : read(text(value)).doubleValue();
    }

    /** The most by which a value like this one is changed by being written. */
    double rounding(double value) {
        if (equals(SHORTEST) || !Double.isFinite(value) || (value == 0 && kind != 'f')) {
            return 0;
        }
        // Perturb the value first, since a round one may be written with fewer digits than its neighbours.
        return read(text(value * (1 + Math.PI * 1e-13))).ulp().doubleValue() / 2;
    }

    private static BigDecimal read(String text) {
        return new BigDecimal(text.replace('D', 'E'));
    }

    private String text(double value) {
        if (!Double.isFinite(value) || equals(SHORTEST)) {
            return Double.toString(value);
        }
        return switch (kind) {
            case 'w' -> mostDigitsThatFit(value);
            case 'D' -> formatted('E', value).replace('E', 'D');
            default -> formatted(kind, value);
        };
    }

    private String formatted(char conversion, double value) {
        return String.format(Locale.ROOT, "%." + decimals + conversion, value);
    }

    /** Always includes a decimal point, since Fortran would otherwise insert one according to its own read format. */
    private String mostDigitsThatFit(double value) {
        String text = Double.toString(value);
        BigDecimal exact = new BigDecimal(text);
        for (int digits = MAX_DOUBLE_DIGITS; digits > 0 && text.length() > width; digits--) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            String plain = rounded.toPlainString() + (rounded.scale() > 0 ? "" : ".");
            int exponent = rounded.precision() - rounded.scale() - 1;
            BigDecimal mantissa = rounded.scaleByPowerOfTen(-exponent);
            String scientific = mantissa.toPlainString() + (mantissa.scale() > 0 ? "" : ".") + "E" + exponent;
            text = plain.length() <= width ? plain : scientific;
        }
        return text;
    }
}
