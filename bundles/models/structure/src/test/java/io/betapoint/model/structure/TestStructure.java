package io.betapoint.model.structure;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Names;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelScope;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * Builds a structure from YAML without the coordinator or the formula compiler, so each of its numbers must be a
 * literal or a name. Each variable is normal, with a standard deviation of 1 about a mean of 10.
 */
public final class TestStructure implements ModelScope {
    private static final double MEAN = 10;

    private Names variables;

    private TestStructure(Names variables) {
        this.variables = variables;
    }

    public static Model of(String yaml, String... variables) {
        return new StructureProvider().create(spec(yaml), new TestStructure(Names.of(variables)));
    }

    public static Spec spec(String yaml) {
        return Spec.of(new Load(LoadSettings.builder().build()).loadFromString(yaml));
    }

    /** Returns all outputs at one point. */
    public static double[] outputs(Model model, double... x) {
        return evaluate(model.evaluator(1), model.outputs().size(), x);
    }

    public static double[] evaluate(Evaluator evaluator, int outputs, double... inputs) {
        Block in = Block.of(inputs.length, 1);
        Block out = Block.of(outputs, 1);
        in.setPoint(0, inputs);
        evaluator.evaluate(in, out);
        return out.point(0);
    }

    @Override
    public Names variables() {
        return variables;
    }

    @Override
    public Map<String, Double> constants() {
        return Map.of();
    }

    @Override
    public Path directory() {
        return Path.of("");
    }

    @Override
    public Model compile(Names inputs, Map<String, Spec> formulas) {
        assertThat(formulas).as("formulas that need the compiler").isEmpty();
        return new NoFormulas();
    }

    @Override
    public int declare(String name, int size, Spec source) {
        int first = variables.size();
        variables = Names.builder().addAll(variables).array(name, size).build();
        return first;
    }

    @Override
    public void toPhysical(Block u, Block x) {
        for (int i = 0; i < u.variables(); i++) {
            double[] row = u.row(i);
            Arrays.setAll(x.row(i), s -> MEAN + row[s]);
        }
    }

    @Override
    public void note(String note) {}

    @Override
    public void warn(Warning warning) {
        throw new AssertionError(warning);
    }

    private static final class NoFormulas implements Model, Differentiable {
        @Override
        public Names outputs() {
            return Names.of();
        }

        @Override
        public Evaluator evaluator(int capacity) {
            return (x, y) -> {};
        }

        @Override
        public double[] gradient(double[] x, double[] outputWeights) {
            return new double[x.length];
        }
    }
}
