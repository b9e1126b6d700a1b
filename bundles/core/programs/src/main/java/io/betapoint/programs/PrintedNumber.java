package io.betapoint.programs;

import io.betapoint.api.Spelling;
import io.betapoint.api.model.Reply;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as a program printed it, with the precision that its digits show.
 *
 * @param lastPlace the place value of its last digit, such as 0.01 for 1.25
 */
public record PrintedNumber(double value, double lastPlace) {
    /** Fortran writes D or Q for E, and drops the letter when the exponent takes three digits. */
    private static final Pattern NUMBER =
            Pattern.compile("([-+]?[\\d.,]*\\d[\\d.,]*?)(?:[eEdDqQ]([-+]?\\d{1,4})|([-+]\\d{3}))?");

    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)");
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?");

    /** Besides numbers, this takes what C, Fortran and Windows print for one that is not finite or does not fit. */
    private static final Pattern NUMBER_LIKE = Pattern.compile("(?i)[-+\u2212]?((?=[.,]?\\d)[\\d.,]++"
            + "([edq]?[-+\u2212]?\\d++|#\\w++)?|nan(\\(\\w*+\\))?|inf|infinity)|\\*{2,}+");

    /** Room for the largest double written out in its 309 digits. The limit bounds the time spent on matching. */
    private static final int MAX_LENGTH = 400;

    /** Reads a finite number, whatever the locale of this process. */
    public static PrintedNumber parse(String text, Mark mark) throws CallFailure {
        String word = text.strip().replace('\u2212', '-');
        Matcher parts = NUMBER.matcher(word);
        if (word.length() > MAX_LENGTH || !parts.matches()) {
            throw notANumber(word);
        }
        String exponent = parts.group(2) != null ? parts.group(2) : parts.group(3);
        String digits = parts.group(1);
        if (mark == Mark.EITHER && exponent == null && digits.matches("[-+]?[1-9]\\d{0,2},\\d{3}")) {
            throw new CallFailure(Spelling.quote(word)
                    + " has a decimal comma or a thousands separator; say which with decimal: comma or decimal: point");
        }
        if (mark == Mark.COMMA || (mark == Mark.EITHER && hasDecimalComma(digits))) {
            digits = digits.replace('.', '_').replace(',', '.').replace('_', ',');
        }
        if (exponent == null && THOUSANDS.matcher(digits).matches()) {
            digits = digits.replace(",", "");
        }
        // A comma at the end is more likely a separator that the pattern caught than a decimal mark.
        if (!PLAIN.matcher(digits).matches() || word.endsWith(",")) {
            throw notANumber(word);
        }
        BigDecimal number = new BigDecimal(exponent == null ? digits : digits + "E" + exponent);
        if (!Double.isFinite(number.doubleValue())
                || !Double.isFinite(number.ulp().doubleValue())) {
            throw notANumber(word);
        }
        return new PrintedNumber(number.doubleValue(), number.ulp().doubleValue());
    }

    /** Whether a word stands in the place of a number, be it finite or not, and so is no label or heading. */
    public static boolean resembles(String word) {
        return NUMBER_LIKE.matcher(word).matches();
    }

    /** The reply that holds these outputs. */
    public static Reply reply(List<PrintedNumber> outputs) {
        return Reply.of(
                outputs.stream().mapToDouble(PrintedNumber::value).toArray(),
                outputs.stream().mapToDouble(PrintedNumber::lastPlace).toArray());
    }

    private static boolean hasDecimalComma(String digits) {
        int comma = digits.indexOf(',');
        return comma > digits.lastIndexOf('.') && comma == digits.lastIndexOf(',');
    }

    private static CallFailure notANumber(String word) {
        return new CallFailure(Spelling.quote(word) + " is not a finite number");
    }

    /** The decimal mark. Whichever of point and comma is not the decimal mark may separate thousands. */
    public enum Mark {
        POINT,
        COMMA,
        EITHER
    }
}
