package io.betapoint.model.formula;

import io.betapoint.api.Names;
import io.betapoint.api.Place;
import io.betapoint.api.Spec;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Model;
import java.util.Map;

/** Formulas in a, b and x[1..4], with the constant n = 4. */
final class TestFormulas {
    static final Names INPUTS =
            Names.builder().scalar("a").scalar("b").array("x", 4).build();

    private TestFormulas() {}

    static Model model(String formula, Map<String, Spec> parts) {
        return new FormulaCompiler()
                .compile(INPUTS, Map.of("n", 4.0), parts, Map.of("g", Spec.of(formula, new Place("f", 7))));
    }

    static Model model(String formula) {
        return model(formula, Map.of());
    }

    /** Evaluates the point amid a block that is not full. */
    static double value(Model model, double... point) {
        Block x = Block.of(point.length, 40);
        Block y = Block.of(1, 40);
        x.resize(37);
        x.setPoint(21, point);
        model.evaluator(40).evaluate(x, y);
        return y.row(0)[21];
    }

    static double[] gradient(Model model, double... point) {
        return model.ability(Differentiable.class).orElseThrow().gradient(point, new double[] {1});
    }
}
