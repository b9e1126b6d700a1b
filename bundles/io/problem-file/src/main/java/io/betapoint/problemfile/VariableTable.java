package io.betapoint.problemfile;

import static io.betapoint.problemfile.Columns.Kind.LABEL;
import static io.betapoint.problemfile.Columns.Kind.NUMBER;
import static io.betapoint.problemfile.Columns.Kind.RATIO;
import static io.betapoint.problemfile.Columns.Kind.TEXT;

import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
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
final class VariableTable {
    private static final Columns COLUMNS = new Columns("a row of headings such as name, distribution, mean, std")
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
            .add(NUMBER, "alpha", "\u03b1")
            .add(NUMBER, "beta", "\u03b2")
            .add(NUMBER, "dof", "df, degrees of freedom")
            .add(NUMBER, "bandwidth", "")
            .add(TEXT, "values", "")
            .notes("quantity, group")
            .blanks("n/a", "N/A", "NA")
            .require("name")
            .require("distribution", "mean", "value");
    private static final List<String> PARAMETERS = COLUMNS.keys().stream()
            .filter(key -> !key.matches("name|distribution|unit|value|values|truncate_.*"))
            .toList();
    private static final List<String> CONSTANT = Columns.words("constant, const, deterministic, det, fixed, konstant");

    /** In these families, books use mu and sigma for other parameters than the moments. */
    private static final Set<String> OTHER_MU =
            Set.of("lognormal", "gumbel", "gumbel_min", "frechet", "gev", "logistic", "student_t");

    private static final Pattern ELEMENT = Pattern.compile("([^\\[ ]++) ?\\[ ?(\\d{1,9}) ?]");
    private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?\\.?(inf|infinity|\u221e)|null|none");

    /** How far a std may be from that of the cov beside it, both being rounded for display. */
    private static final double AGREEMENT = 0.005;

    private final Table table;
    private final String unit;
    private final boolean greek;
    private final boolean percentStd;

    private VariableTable(Table table) {
        this.table = table;
        percentStd = table.heading("std").filter(Heading::isPercent).isPresent()
                && table.heading("mean").filter(Heading::isPercent).isEmpty();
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
                        "truncate_lower",
                        "truncate_upper");
        greek = table.heading("mean")
                .filter(heading -> heading.word().matches("mu|\u03bc"))
                .isPresent();
    }

    /** Hands on each name with its entry, as it would stand under {@code variables}. */
    static void read(TableFile file, BiConsumer<String, Spec> declare) {
        VariableTable reader = new VariableTable(new Table(file, COLUMNS));
        List<Runnable> inOrder = new ArrayList<>();
        Map<String, ArrayRows> arrays = new HashMap<>();
        for (Table.Row row : reader.table.rows()) {
            String name = row.requiredText("name");
            if (row.hasOneCell() && name.chars().allMatch(Character::isLetter) && name.length() > 3) {
                // A subheading. Were it a variable left unfinished, the formula that uses it would be refused.
                continue;
            }
            if (name.contains("?") || name.contains("\ufffd")) {
                throw row.error("the name " + Spelling.quote(name) + " has lost a letter; save the table as CSV UTF-8");
            }
            Spec entry = reader.entry(name, row);
            Matcher element = ELEMENT.matcher(name);
            if (!element.matches()) {
                inOrder.add(() -> declare.accept(name, entry));
                continue;
            }
            arrays.computeIfAbsent(element.group(1), array -> {
                        ArrayRows rows = new ArrayRows(array, entry);
                        inOrder.add(() -> declare.accept(array, rows.entry()));
                        return rows;
                    })
                    .add(Integer.parseInt(element.group(2)), entry);
        }
        inOrder.forEach(Runnable::run);
    }

    private Spec entry(String name, Table.Row row) {
        String given = row.text("distribution").orElse("");
        Optional<String> family = Families.of(given);
        boolean constant = family.isEmpty()
                && (CONSTANT.contains(Heading.squeeze(given))
                        || (given.isEmpty() && row.text("value").isPresent()));
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("distribution", family.orElse(given));
        for (String key : PARAMETERS) {
            row.number(key).ifPresent(number -> entry.put(key, number));
        }
        row.text("values").ifPresent(values -> entry.put("values", row.numbers("values")));
        if (family.isPresent() || constant || given.isEmpty()) {
            row.requireNoOthers();
        } else {
            entry.putAll(row.others());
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
        if (greek
                && entry.containsKey("mean")
                && family.filter(OTHER_MU::contains).isPresent()) {
            throw row.error(table.heading("mean").orElseThrow() + " is ambiguous for the " + family.get() + " " + name
                    + "; head the columns mean and std, or "
                    + (family.get().equals("lognormal") ? "mu_log and sigma_log" : "location and scale"));
        }
        spread(name, row, entry);
        row.text("unit")
                .map(label -> label.startsWith("[") ? Heading.unit(label) : label)
                .or(() -> Optional.of(unit))
                .filter(label -> !label.isEmpty())
                .ifPresent(label -> entry.put("unit", label));
        return Spec.of(entry, row.place());
    }

    private static @Nullable String bound(Table.Row row, String key) {
        return row.text(key)
                .filter(cell -> !INFINITE.matcher(Text.minus(cell)).matches())
                .flatMap(cell -> row.number(key))
                .orElse(null);
    }

    private static Spec constant(String name, Table.Row row, Map<String, Object> entry) {
        String value = row.number("value")
                .or(() -> row.number("mean"))
                .orElseThrow(() -> row.error("the constant " + name + " has no value; give it under value or mean"));
        entry.forEach((key, cell) -> {
            boolean noSpread = (key.equals("std") || key.equals("cov")) && plain(cell) == 0;
            if (!noSpread && !key.equals("distribution") && !(key.equals("mean") && cell.equals(value))) {
                throw row.error("the constant " + name + " has a " + key + "; clear that, or give it a distribution");
            }
        });
        return Spec.of(value, row.place());
    }

    /** Sheets often show both std and cov, of which one is computed. */
    private void spread(String name, Table.Row row, Map<String, Object> entry) {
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
            double implied = plain(cov) * Math.abs(plain(entry.getOrDefault("mean", "")));
            if (!(Math.abs(implied - plain(std)) <= AGREEMENT * plain(std))) {
                throw row.error(name + " has both a std of " + std + " and a cov of " + cov
                        + (Double.isNaN(implied + plain(std)) ? "" : ", which disagree")
                        + "; clear one, or start its heading with #");
            }
        }
    }

    /** NaN for a formula. */
    private static double plain(Object cell) {
        Spec number = Spec.of(Table.withoutPercent(cell.toString()));
        return number.isNumber() ? number.number("a cell") : Double.NaN;
    }
}
