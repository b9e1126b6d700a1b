package io.betapoint.programs;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The format of a number in a template.
 *
 * @param kind f, e, E, D, g or G as in C, but that D is E with Fortran's letter; or w for as many digits as fit
 * @param width the columns, or 0 for any number of them
 */
record Field(char kind, int width, int decimals, boolean left) {
    static final Field SHORTEST = new Field('w', 0, 0, false);

    private static final Pattern C = Pattern.compile("%?(-)?([1-9]\\d?)?(?:\\.(\\d\\d?))?([feEgGd])");
    private static final Pattern FORTRAN = Pattern.compile("(?i)(?:(F|ES?|D)([1-9]\\d?)\\.(\\d\\d?)|I([1-9]\\d?))");
    private static final int ALL_DIGITS = 17;

    static Optional<Field> parse(String format) {
        if (format.matches("[1-9]\\d?")) {
            return Optional.of(new Field('w', Integer.parseInt(format), 0, false));
        }
        Matcher c = C.matcher(format);
        if (c.matches()) {
            boolean whole = c.group(4).equals("d");
            return Optional.of(new Field(
                    whole ? 'f' : c.group(4).charAt(0),
                    c.group(2) == null ? 0 : Integer.parseInt(c.group(2)),
                    whole ? 0 : c.group(3) == null ? 6 : Integer.parseInt(c.group(3)),
                    c.group(1) != null));
        }
        Matcher fortran = FORTRAN.matcher(format.toUpperCase(Locale.ROOT));
        if (!fortran.matches()) {
            return Optional.empty();
        }
        if (fortran.group(4) != null) {
            return Optional.of(new Field('f', Integer.parseInt(fortran.group(4)), 0, false));
        }
        char kind = fortran.group(1).equals("F") ? 'f' : fortran.group(1).charAt(0);
        // Fortran's own 0.123E+01 has one digit less than 1.234E+00, in the same columns.
        return Optional.of(
                new Field(kind, Integer.parseInt(fortran.group(2)), Integer.parseInt(fortran.group(3)), false));
    }

    /** The number in its columns. One that needs more would shift the fields after it, so it is a failure. */
    String write(double value) throws CallFailure {
        String text = text(value);
        if (!Double.isFinite(value) || (width > 0 && text.length() > width)) {
            throw new CallFailure(
                    text + (Double.isFinite(value) ? " does not fit " + width + " columns" : " is not finite"));
        }
        String padding = " ".repeat(Math.max(0, width - text.length()));
        return left ? text + padding : padding + text;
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
        // A round value may be written in full where its neighbours are not.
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
            case 'w' -> widest(value);
            case 'D' -> formatted('E', value).replace('E', 'D');
            default -> formatted(kind, value);
        };
    }

    private String formatted(char conversion, double value) {
        return String.format(Locale.ROOT, "%." + decimals + conversion, value);
    }

    /** Always with a point, without which Fortran would place one by its own format. */
    private String widest(double value) {
        String text = Double.toString(value);
        BigDecimal exact = new BigDecimal(text);
        for (int digits = ALL_DIGITS; digits > 0 && text.length() > width; digits--) {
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
