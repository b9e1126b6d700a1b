package io.betapoint.problemfile.variables;

import io.betapoint.api.Label;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.api.Spelling;
import io.betapoint.problemfile.table.ColumnHeading;
import io.betapoint.problemfile.table.InputTable;
import io.betapoint.problemfile.table.TableFile;
import io.betapoint.problemfile.text.InputText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table with a variable, a constant or an element of an array in each row. */
public final class VariableTable {
    private static final List<String> PARAMETERS = VariableKeys.SCHEMA.keys().stream()
            .filter(key ->
                    !key.matches("name|distribution|unit|value|truncate_.*") && !CompoundCells.KEYS.contains(key))
            .toList();
    private static final Pattern ELEMENT = Pattern.compile("([^\\[ ]++) ?\\[ ?(\\d{1,9}) ?]");
    private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?\\.?(inf|infinity|\u221e)|null|none");

    /**
     * The relative difference allowed between a std and the cov beside it. Rounding to three digits for display changes
     * a number by up to 0.5%.
     */
    private static final double STD_COV_TOLERANCE = 0.005;

    private final InputTable table;
    private final SpreadColumns spreads;
    private final String unit;
    private final boolean percentStd;

    private VariableTable(InputTable table) {
        this.table = table;
        spreads = new SpreadColumns(table);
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
    }

    /**
     * Passes on each name with its entry, in the form that it would have under {@code variables}. Labels and warnings
     * go straight to the problem.
     */
    public static void read(TableFile file, Problem.Builder problem, BiConsumer<String, Spec> declare) {
        VariableTable reader = new VariableTable(new InputTable(file, VariableKeys.SCHEMA));
        reader.spreads.warnings().forEach(problem::warning);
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
            Spec entry = reader.entry(name, row);
            entries.add(Map.entry(name, entry));
            Label label = reader.label(row, entry);
            if (!label.equals(Label.NONE)) {
                problem.label(name.replace(" ", ""), label);
            }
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
                && (VariableKeys.meansConstant(given)
                        || (given.isEmpty() && row.text("value").isPresent()));
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("distribution", family.orElse(given));
        for (String key : PARAMETERS) {
            row.number(key).ifPresent(number -> entry.put(key, number));
        }
        CompoundCells.addTo(entry, row);
        family.ifPresent(known -> spreads.requireBoth(name, known, row, entry.keySet()));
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
        family.ifPresent(known -> refuseAmbiguousMuOrSigma(name, known, row, entry));
        reconcileStdAndCov(name, row, entry);
        unit(row, unit).ifPresent(label -> entry.put("unit", label));
        return row.located(entry);
    }

    /** Beside a column that is headed mean, a sigma can only be the standard deviation. */
    private void refuseAmbiguousMuOrSigma(String name, String family, InputTable.Row row, Map<String, Object> entry) {
        String key = entry.containsKey("mean") ? "mean" : "std";
        table.heading(key)
                .filter(heading -> entry.containsKey(key) && VariableKeys.isMuOrSigma(heading.word()))
                .ifPresent(heading -> VariableKeys.insteadOfMuAndSigma(family).ifPresent(keys -> {
                    throw row.error(
                            heading + " is ambiguous for the " + family + " " + name + "; head the columns " + keys);
                }));
    }

    private static Optional<String> unit(InputTable.Row row, String ofHeading) {
        return row.text("unit")
                .map(label -> label.startsWith("[") ? ColumnHeading.unit(label) : label)
                .or(() -> Optional.of(ofHeading))
                .filter(label -> !label.isEmpty());
    }

    /** A random variable has its unit in its entry. */
    private Label label(InputTable.Row row, Spec entry) {
        String ofHeading = row.text("value").isPresent() ? table.unit("value") : unit;
        return new Label(
                entry.isMapping() ? "" : unit(row, ofHeading).orElse(""),
                row.cellUnder(VariableKeys.DESCRIPTIONS).orElse(""));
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
