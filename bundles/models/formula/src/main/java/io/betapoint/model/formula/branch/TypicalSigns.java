package io.betapoint.model.formula.branch;

import io.betapoint.model.formula.tree.ParsedFormula;
import io.betapoint.model.formula.tree.TreeInterpreter;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the sign that a term has at all of some typical points. The points are made only if a sign needs them. */
final class TypicalSigns {
    private final List<ParsedFormula> parts;
    private final Supplier<List<double[]>> typicalInputs;
    private final IdentityHashMap<Term, double[]> known = new IdentityHashMap<>();
    private @Nullable List<TreeInterpreter> points;

    TypicalSigns(List<ParsedFormula> parts, Supplier<List<double[]>> typicalInputs) {
        this.parts = parts;
        this.typicalInputs = typicalInputs;
    }

    /** 1 or -1, or 0 if the term takes both signs or has no value. */
    int of(Term term) {
        double[] values = term instanceof Term.Constant constant ? new double[] {constant.value()} : values(term);
        if (Arrays.stream(values).allMatch(value -> value >= 0)) {
            return 1;
        }
        return Arrays.stream(values).allMatch(value -> value <= 0) ? -1 : 0;
    }

    private double[] values(Term term) {
        double[] values = known.get(term);
        if (values == null) {
            values = compute(term);
            known.put(term, values);
        }
        return values;
    }

    private double[] compute(Term term) {
        if (term instanceof Term.Unary unary) {
            return Arrays.stream(values(unary.operand()))
                    .map(unary.function()::apply)
                    .toArray();
        }
        if (term instanceof Term.Binary binary) {
            double[] left = values(binary.left());
            double[] right = values(binary.right());
            return IntStream.range(0, left.length)
                    .mapToDouble(k -> binary.operator().apply(left[k], right[k]))
                    .toArray();
        }
        if (term instanceof Term.Choice choice) {
            return values(choice.whole());
        }
        if (points == null) {
            points = typicalInputs.get().stream()
                    .map(x -> new TreeInterpreter(x, parts))
                    .toList();
        }
        return points.stream()
                .mapToDouble(point -> term instanceof Term.Opaque opaque
                        ? point.value(opaque.expr())
                        : ((Term.Constant) term).value())
                .toArray();
    }
}
