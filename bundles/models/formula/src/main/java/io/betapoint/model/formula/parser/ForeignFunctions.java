package io.betapoint.model.formula.parser;

import io.betapoint.api.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Says how to write the functions of spreadsheets and other languages. The nearest spelling would often be another
 * function: a spreadsheet's LOG has base 10, and sind is not sin.
 */
final class ForeignFunctions {
    private static final Map<String, String> ADVICE = Map.ofEntries(
            Map.entry(
                    "log",
                    "write log10(x) for base 10, as a spreadsheet's LOG has, or ln(x) for the natural logarithm"),
            Map.entry("lg", "write log10(x)"),
            Map.entry("atan2", "write atan2(y, x); a spreadsheet's ATAN2 takes x first"),
            Map.entry("round", "write round(x), which rounds to a whole number"),
            Map.entry("power", "write x^y"),
            Map.entry("sqr", "write sqrt(x) for the root, or x^2 for the square"),
            Map.entry("pi", "write pi, without brackets"),
            Map.entry("sum", "write a + b + c, or sum(i=1..n, x[i])"),
            Map.entry("product", "write a*b*c, or prod(i=1..n, x[i])"),
            Map.entry("average", "write (a + b)/2, or sum(i=1..n, x[i])/n"),
            Map.entry("and", "write a < b and c < d"),
            Map.entry("or", "write a < b or c < d"),
            Map.entry("not", "write not a < b"),
            Map.entry("int", "write floor(x)"),
            Map.entry("ceiling", "write ceil(x)"),
            Map.entry("sgn", "write sign(x)"),
            Map.entry("normsdist", "write normal_cdf(x)"),
            Map.entry("normsinv", "write normal_quantile(p)"),
            Map.entry("cot", "write 1/tan(x)"),
            Map.entry("sec", "write 1/cos(x)"),
            Map.entry("csc", "write 1/sin(x)"),
            Map.entry("tg", "write tan(x)"));

    private ForeignFunctions() {}

    /** What to write for a name that is not among the known functions. */
    static String advice(String name, List<String> known) {
        String lower = name.toLowerCase(Locale.ROOT);
        if (ADVICE.containsKey(lower)) {
            return ADVICE.get(lower);
        }
        if (known.contains(lower)) {
            return "write " + lower + ", in lower case";
        }
        if (lower.matches("(sin|cos|tan)d")) {
            return "write " + lower.substring(0, 3) + "(radians(x))";
        }
        if (lower.matches("a(sin|cos|tan)d")) {
            return "write degrees(" + lower.substring(0, 4) + "(x))";
        }
        return lower.matches("arc(sin|cos|tan)h?") ? "write a" + lower.substring(3) : Spelling.suggest(name, known);
    }
}
