package io.betapoint.problemfile.variables;

import static io.betapoint.problemfile.table.TableSchema.Kind.LABEL;
import static io.betapoint.problemfile.table.TableSchema.Kind.NUMBER;
import static io.betapoint.problemfile.table.TableSchema.Kind.RATIO;
import static io.betapoint.problemfile.table.TableSchema.Kind.TEXT;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.table.ColumnHeading;
import io.betapoint.problemfile.table.InputTable;
import io.betapoint.problemfile.table.TableFile;
import io.betapoint.problemfile.table.TableSchema;
import io.betapoint.problemfile.text.InputText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table with a variable, a constant or an element of an array in each row. */
public final class VariableTable {
    private static final TableSchema SCHEMA = new TableSchema("a row of headings such as name, distribution, mean, std")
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
                            + " variationskoeffizient, coefficient de variation")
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
    private static final List<String> PARAMETERS = SCHEMA.keys().stream()
            .filter(key ->
                    !key.matches("name|distribution|unit|value|truncate_.*") && !CompoundCells.KEYS.contains(key))
            .toList();
    private static final List<String> CONSTANT_WORDS =
            TableSchema.words("constant, const, deterministic, det, fixed, konstant");

    /** The families for which books use mu and sigma for parameters other than the mean and the standard deviation. */
    private static final Set<String> AMBIGUOUS_MU_FAMILIES =
            Set.of("lognormal", "gumbel", "gumbel_min", "frechet", "gev", "logistic", "student_t");

    private static final Pattern ELEMENT = Pattern.compile("([^\\[ ]++) ?\\[ ?(\\d{1,9}) ?]");
    private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?\\.?(inf|infinity|\u221e)|null|none");

    /**
     * The relative difference allowed between a std and the cov beside it. Rounding to three digits for display changes
     * a number by up to 0.5%.
     */
    private static final double STD_COV_TOLERANCE = 0.005;

    private final InputTable table;
    private final String unit;
    private final boolean meanHeadedMu;
    private final boolean percentStd;

    private VariableTable(InputTable table) {
        this.table = table;
        percentStd = table.heading("std").filter(ColumnHeading::isPercent).isPresent()
                && table.heading("mean").filter(ColumnHeading::isPercent).isEmpty();
        unit = percentStd
                ? ""
                : table.unit(
                        "mean",
                        "std",
                        "lower",
                        "upper",
                        "mode",
                        "location",
                        "scale",
                        "characteristic",
                        "median",
                        "truncate_lower",
                        "truncate_upper");
        meanHeadedMu = table.heading("mean")
                .filter(heading -> heading.word().matches("mu|\u03bc"))
                .isPresent();
    }

    /** Passes on each name with its entry, in the form that it would have under {@code variables}. */
    public static void read(TableFile file, BiConsumer<String, Spec> declare) {
        VariableTable reader = new VariableTable(new InputTable(file, SCHEMA));
        List<Runnable> inOrder = new ArrayList<>();
        Map<String, ArrayVariableRows> arrays = new HashMap<>();
        List<Map.Entry<String, Spec>> entries = new ArrayList<>();
        for (InputTable.Row row : reader.table.rows()) {
            String name = row.requiredText("name");
            if (row.hasSingleCell() && name.chars().allMatch(Character::isLetter) && name.length() > 3) {
                // Skip a single word of four or more letters as a subheading. If it is an unfinished variable, the
                // formula that uses it will be refused.
                continue;
            }
            if (name.contains("?") || name.contains("\ufffd")) {
                throw row.error("the name " + Spelling.quote(name) + " has lost a letter; save the table as CSV UTF-8");
            }
            entries.add(Map.entry(name, reader.entry(name, row)));
        }
        for (Map.Entry<String, Spec> named : MixtureRows.gather(entries)) {
            String name = named.getKey();
            Spec entry = named.getValue();
            Matcher element = ELEMENT.matcher(name);
            if (!element.matches()) {
                inOrder.add(() -> declare.accept(name, entry));
                continue;
            }
            arrays.computeIfAbsent(element.group(1), array -> {
                        ArrayVariableRows rows = new ArrayVariableRows(array, entry);
                        inOrder.add(() -> declare.accept(array, rows.entry()));
                        return rows;
                    })
                    .add(Integer.parseInt(element.group(2)), entry);
        }
        inOrder.forEach(Runnable::run);
    }

    private Spec entry(String name, InputTable.Row row) {
        String given = row.text("distribution").orElse("");
        Optional<String> family = DistributionSynonyms.of(given);
        boolean constant = family.isEmpty()
                && (CONSTANT_WORDS.contains(ColumnHeading.normalize(given))
                        || (given.isEmpty() && row.text("value").isPresent()));
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("distribution", family.orElse(given));
        for (String key : PARAMETERS) {
            row.number(key).ifPresent(number -> entry.put(key, number));
        }
        CompoundCells.addTo(entry, row);
        if (family.isPresent() || constant || given.isEmpty()) {
            row.requireNoUnknownColumns();
        } else {
            entry.putAll(row.unknownColumns());
        }
        List<@Nullable String> truncate = Arrays.asList(bound(row, "truncate_lower"), bound(row, "truncate_upper"));
        if (truncate.stream().anyMatch(Objects::nonNull)) {
            entry.put("truncate", truncate);
        }
        if (constant) {
            return constant(name, row, entry);
        }
        if (given.isEmpty()) {
            throw row.error(name + " has no distribution; give one such as normal, or write constant");
        }
        if (row.text("value").isPresent()) {
            throw row.error(name + " is random, but has a value, which is for constants; give its mean, or start the"
                    + " heading " + table.heading("value").orElseThrow() + " with #");
        }
        if (meanHeadedMu
                && entry.containsKey("mean")
                && family.filter(AMBIGUOUS_MU_FAMILIES::contains).isPresent()) {
            throw row.error(table.heading("mean").orElseThrow() + " is ambiguous for the " + family.get() + " " + name
                    + "; head the columns mean and std, or "
                    + (family.get().equals("lognormal") ? "mu_log and sigma_log" : "location and scale"));
        }
        reconcileStdAndCov(name, row, entry);
        row.text("unit")
                .map(label -> label.startsWith("[") ? ColumnHeading.unit(label) : label)
                .or(() -> Optional.of(unit))
                .filter(label -> !label.isEmpty())
                .ifPresent(label -> entry.put("unit", label));
        return row.located(entry);
    }

    private static @Nullable String bound(InputTable.Row row, String key) {
        return row.text(key)
                .filter(cell ->
                        !INFINITE.matcher(InputText.normalizeMinus(cell)).matches())
                .flatMap(cell -> row.number(key))
                .orElse(null);
    }

    private static Spec constant(String name, InputTable.Row row, Map<String, Object> entry) {
        String value = row.number("value")
                .or(() -> row.number("mean"))
                .orElseThrow(() -> row.error("the constant " + name + " has no value; give it under value or mean"));
        entry.forEach((key, cell) -> {
            boolean noSpread = (key.equals("std") || key.equals("cov")) && numericValue(cell) == 0;
            if (!noSpread && !key.equals("distribution") && !(key.equals("mean") && cell.equals(value))) {
                throw row.error("the constant " + name + " has a " + key + "; clear that, or give it a distribution");
            }
        });
        return Spec.of(value, row.place());
    }

    /** Keeps the std where a row gives both std and cov, as sheets often do, and refuses the row if they disagree. */
    private void reconcileStdAndCov(String name, InputTable.Row row, Map<String, Object> entry) {
        Object std = entry.get("std");
        if (std == null) {
            return;
        }
        if (percentStd
                || (row.requiredText("std").endsWith("%")
                        && !row.text("mean").orElse("").endsWith("%"))) {
            throw row.error("the std of " + name + " is a percentage, but its mean is not; a share of the mean goes in"
                    + " a column cov");
        }
        Object cov = entry.remove("cov");
        if (cov != null) {
            double implied = numericValue(cov) * Math.abs(numericValue(entry.getOrDefault("mean", "")));
            if (!(Math.abs(implied - numericValue(std)) <= STD_COV_TOLERANCE * numericValue(std))) {
                throw row.error(name + " has both a std of " + std + " and a cov of " + cov
                        + (Double.isNaN(implied + numericValue(std)) ? "" : ", which disagree")
                        + "; clear one, or start its heading with #");
            }
        }
    }

    /** Returns the number in a cell, or NaN if it holds a formula. */
    private static double numericValue(Object cell) {
        Spec number = Spec.of(InputTable.withoutPercent(cell.toString()));
        return number.isNumber() ? number.number("a cell") : Double.NaN;
    }
}
