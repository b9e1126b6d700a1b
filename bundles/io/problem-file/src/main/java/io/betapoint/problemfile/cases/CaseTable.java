package io.betapoint.problemfile.cases;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Case;
import io.betapoint.api.Label;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import io.betapoint.problemfile.table.ColumnHeading;
import io.betapoint.problemfile.table.InputTable;
import io.betapoint.problemfile.table.TableFile;
import io.betapoint.problemfile.table.TableSchema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads cases, one in each row, under headings that name the problem's constants. A row that cannot be read becomes a
 * case that says why.
 */
public final class CaseTable {
    private static final String NAME_HEADINGS =
            "name, case, load case, situation, design situation, member, section, id, label, bezeichnung, nom";

    /** The label of a last row that adds up the weights, and would pass for a further case. */
    private static final List<String> TOTALS = TableSchema.words("sum, total, summe, somme");

    /** Shorter names are symbols, such as e and E, which often differ by their letter case alone. */
    private static final int MIN_WORD_LENGTH = 3;

    private CaseTable() {}

    /** Returns the list of mappings that a problem file could have in the table's place. */
    public static Spec read(TableFile file, Problem problem) {
        InputTable table = InputTable.keepingBadRows(file, schema(problem, file));
        table.heading(Case.WEIGHT)
                .filter(heading -> !heading.unit().isEmpty() && !heading.isPercent())
                .ifPresent(heading -> {
                    throw new BadInputException(
                            table.place(),
                            "the column " + heading + " has a unit, which the weight of a case has not; declare weight"
                                    + " as a constant, or start the heading with # to set it aside");
                });
        List<String> constants =
                table.keys().stream().filter(problem.constants()::containsKey).toList();
        constants.forEach(constant -> requireSameUnit(table, constant, problem));
        table.rows().stream().filter(row -> row.fault().isEmpty()).forEach(InputTable.Row::requireNoUnknownColumns);
        boolean weighted = table.heading(Case.WEIGHT).isPresent();
        return Spec.of(
                table.rows().stream()
                        .map(row -> entry(row, constants, weighted))
                        .toList(),
                table.place());
    }

    private static void requireSameUnit(InputTable table, String constant, Problem problem) {
        String declared = problem.labels().getOrDefault(constant, Label.NONE).unit();
        String given = table.unit(constant);
        if (!ColumnHeading.unit(declared).isEmpty()
                && !given.isEmpty()
                && !ColumnHeading.normalize(given).equals(ColumnHeading.normalize(declared))) {
            throw new BadInputException(
                    table.place(),
                    "the column of " + constant + " is in " + given + ", but the constant in " + declared
                            + "; units are not converted, so give both in one");
        }
    }

    private static TableSchema schema(Problem problem, TableFile file) {
        Set<String> constants = problem.constants().keySet();
        if (constants.isEmpty()) {
            throw new BadInputException(
                    file.place(1),
                    "the columns of cases set constants, and the problem has none; declare each under variables, as in"
                            + " span: 6");
        }
        TableSchema schema = new TableSchema("a row of headings that name constants, such as "
                        + constants.stream().limit(5).collect(Collectors.joining(", ")))
                .require(constants.toArray(String[]::new));
        Map<String, Long> spellings = Stream.of(
                        constants,
                        problem.variables().keySet(),
                        problem.formulas().keySet())
                .flatMap(Set::stream)
                .collect(Collectors.groupingBy(ColumnHeading::normalize, Collectors.counting()));
        for (String constant : constants) {
            schema.addSymbol(constant);
            String word = ColumnHeading.normalize(constant);
            if (word.length() >= MIN_WORD_LENGTH && spellings.getOrDefault(word, 0L) == 1) {
                schema.add(TableSchema.Kind.NUMBER, constant, "");
            }
        }
        return schema.add(TableSchema.Kind.LABEL, Case.NAME, Case.NAME + "," + NAME_HEADINGS)
                .add(TableSchema.Kind.RATIO, Case.WEIGHT, "weight, weighting");
    }

    private static Spec entry(InputTable.Row row, List<String> constants, boolean weighted) {
        Map<String, Object> entry = new LinkedHashMap<>();
        row.text(Case.NAME).ifPresent(name -> entry.put(Case.NAME, name));
        try {
            if (row.fault().isPresent()) {
                throw row.fault().get();
            }
            if (row.text(Case.NAME)
                    .map(ColumnHeading::normalize)
                    .filter(TOTALS::contains)
                    .isPresent()) {
                throw row.error("this row sums up the cases, and is none of them; start it with #");
            }
            if (weighted) {
                entry.put(Case.WEIGHT, row.requiredNumber(Case.WEIGHT));
            }
            constants.forEach(constant -> entry.put(constant, row.requiredNumber(constant)));
        } catch (BadInputException e) {
            entry.put(Case.UNREADABLE, Spec.of(e.reason(), e.place()));
        }
        return row.located(entry);
    }
}
