package io.betapoint.problemfile.variables;

import static io.betapoint.problemfile.table.TableSchema.Kind.LABEL;
import static io.betapoint.problemfile.table.TableSchema.Kind.NUMBER;
import static io.betapoint.problemfile.table.TableSchema.Kind.RATIO;
import static io.betapoint.problemfile.table.TableSchema.Kind.TEXT;

import io.betapoint.problemfile.table.ColumnHeading;
import io.betapoint.problemfile.table.TableSchema;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The keys of a variable with their other spellings, which serve both as a table's headings and in YAML. */
final class VariableKeys {
    static final TableSchema SCHEMA = new TableSchema("a row of headings such as name, distribution, mean, std")
            .add(LABEL, "name", "symbol, name, variable, variable name, random variable, var, rv, parameter, id, nom")
            .add(
                    LABEL,
                    "distribution",
                    "distribution, distribution type, dist, distr, pdf, family, law, type, verteilung, loi")
            .add(
                    NUMBER,
                    "mean",
                    "mean value, average, avg, expected value, mu, \u03bc, mean \u03bc, mittelwert, moyenne")
            .add(
                    NUMBER,
                    "std",
                    "std dev, stdev, std deviation, standard dev, standard deviation, sd, sigma, \u03c3,"
                            + " std dev \u03c3, standard deviation \u03c3, standardabweichung, ecart type")
            .add(
                    RATIO,
                    "cov",
                    "cv, coefficient of variation, coeff of variation, coef of variation, coeff of var,"
                            + " variationskoeffizient, coefficient de variation, rsd, " + relativeSpreads())
            .add(NUMBER, "value", "constant, wert, valeur")
            .add(TEXT, "unit", "units, einheit, unite")
            .add(NUMBER, "size", "count")
            .add(
                    NUMBER,
                    "truncate_lower",
                    "truncate min, truncate below, trunc lower, lower truncation, truncation lower")
            .add(
                    NUMBER,
                    "truncate_upper",
                    "truncate max, truncate above, trunc upper, upper truncation, truncation upper")
            .add(NUMBER, "lower", "min, minimum, lower bound, lower limit, lb, low")
            .add(NUMBER, "upper", "max, maximum, upper bound, upper limit, ub, high")
            .add(NUMBER, "mode", "most likely")
            .add(NUMBER, "location", "loc")
            .add(NUMBER, "scale", "")
            .add(NUMBER, "shape", "")
            .add(NUMBER, "mu_log", "mu ln, \u03bc log, \u03bc ln, mean log, log mean")
            .add(NUMBER, "sigma_log", "sigma ln, \u03c3 log, \u03c3 ln, sd log, std log, log std")
            .add(NUMBER, "rate", "")
            .add(RATIO, "p", "")
            .add(NUMBER, "n", "trials")
            .add(TEXT, "probabilities", "")
            .add(NUMBER, "alpha", "\u03b1")
            .add(NUMBER, "beta", "\u03b2")
            .add(NUMBER, "dof", "df, degrees of freedom")
            .add(NUMBER, "bandwidth", "")
            .add(NUMBER, "characteristic", "characteristic value")
            .add(RATIO, "fractile", "")
            .add(NUMBER, "median", "")
            .add(NUMBER, "maximum_of", "max of")
            .add(NUMBER, "minimum_of", "min of")
            .add(NUMBER, "renewed_every", "renewal interval")
            .add(NUMBER, "weight", "")
            .add(TEXT, "values", "")
            .add(TEXT, "return_periods", "return period")
            .add(TEXT, "exceedance", "")
            .add(TEXT, "quantiles", "")
            .add(TEXT, "data", "")
            .add(TEXT, "data_column", "")
            .add(TEXT, "data_sheet", "")
            .add(TEXT, "fit", "")
            .notes("quantity, group")
            .blanks("n/a", "N/A", "NA")
            .require("name")
            .require("distribution", "mean", "value");

    static final List<String> VARIANCES = TableSchema.words("var, variance, varianz, \u03c3\u00b2, sigma\u00b2");
    static final String INSTEAD_OF_VARIANCE = "give its square root as std, or a coefficient of variation as cov";

    /** The headings and keys under which a variable is described. */
    static final List<String> DESCRIPTIONS = TableSchema.words("description, desc, meaning, beschreibung");

    private static final List<String> CONSTANT_WORDS =
            TableSchema.words("constant, const, deterministic, det, fixed, konstant");

    /** The families for which books use mu and sigma for parameters other than the mean and the standard deviation. */
    private static final Set<String> AMBIGUOUS_MU_FAMILIES =
            Set.of("lognormal", "gumbel", "gumbel_min", "frechet", "gev", "logistic", "student_t");

    private VariableKeys() {}

    /** The headings that make a cov of a standard deviation, such as "Std (rel.)", "Relative SD" and "Std/Mean". */
    private static String relativeSpreads() {
        List<String> headings = new ArrayList<>();
        for (String std : List.of("std", "std dev", "stdev", "sd", "standard deviation", "sigma", "\u03c3")) {
            for (String relative : List.of("rel", "relative", "normalized", "normalised")) {
                headings.addAll(List.of(std + relative, relative + std));
            }
            for (String ratio : List.of("mean", "mu", "\u03bc", "\u03c3/\u03bc", "fraction of mean", "rel to mean")) {
                headings.add(std + ratio);
            }
        }
        return String.join(",", headings);
    }

    /** Whether this word, in the place of a distribution, makes a constant. */
    static boolean meansConstant(String distribution) {
        return CONSTANT_WORDS.contains(ColumnHeading.normalize(distribution));
    }

    static boolean isMuOrSigma(String word) {
        return word.matches("mu|\u03bc|sigma|\u03c3");
    }

    /** The keys to use instead of mu and sigma, for a family in which these have more than one meaning. */
    static Optional<String> insteadOfMuAndSigma(String family) {
        return Optional.of(family)
                .filter(AMBIGUOUS_MU_FAMILIES::contains)
                .map(name -> "mean and std, or "
                        + (name.equals("lognormal") ? "mu_log and sigma_log" : "location and scale"));
    }
}
