package io.betapoint.itests.structures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Names;
import io.betapoint.api.Problem;
import io.betapoint.api.Service;
import io.betapoint.api.Spec;
import io.betapoint.api.Warning;
import io.betapoint.api.model.Block;
import io.betapoint.api.model.Differentiable;
import io.betapoint.api.model.FormulaLanguage;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.ModelProvider;
import io.betapoint.api.model.ModelScope;
import io.betapoint.itests.support.RunningProduct;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.osgi.framework.BundleContext;

/** Makes structures with the installed provider, outside any analysis. All their variables are standard normal. */
abstract class StructureFixture {
    @TempDir
    Path folder;

    /** The scope of the model that was made last. */
    Scope scope;

    void assertGradients(int declared, String structure) throws Exception {
        Model model = model(declared, structure);
        int size = scope.variables().size();
        Differentiable exact = model.ability(Differentiable.class).orElseThrow();
        double[] x = new SplittableRandom(7).doubles(size, 0.2, 0.6).toArray();
        int outputs = model.outputs().size();
        double[] total = new double[size];
        for (int k = 0; k < outputs; k++) {
            double[] weights = new double[outputs];
            weights[k] = 1;
            double[] gradient = exact.gradient(x, weights);
            double scale = Math.abs(evaluate(model, x)[k]);
            for (int v = 0; v < size; v++) {
                double[] above = x.clone();
                double[] below = x.clone();
                above[v] += 1e-5;
                below[v] -= 1e-5;
                assertThat(gradient[v])
                        .as("%s by v[%d]", model.outputs().get(k), v + 1)
                        .isCloseTo(
                                (evaluate(model, above)[k] - evaluate(model, below)[k]) / 2e-5, within(1e-7 * scale));
                total[v] += (k - 1.5) * gradient[v];
            }
        }
        double[] weights = IntStream.range(0, outputs).mapToDouble(k -> k - 1.5).toArray();
        assertThat(exact.gradient(x, weights)).containsExactly(total, within(1e-8));
    }

    Map<String, Double> solve(String structure) throws Exception {
        Model model = model(1, structure);
        return model.outputs().map(evaluate(model, new double[scope.variables().size()]));
    }

    static double[] evaluate(Model model, double[] x) {
        Block point = Block.of(x.length, 1);
        point.setPoint(0, x);
        Block outputs = Block.of(model.outputs().size(), 1);
        model.evaluator(1).evaluate(point, outputs);
        return outputs.point(0);
    }

    /** The installed provider's model of a structure in the variables v[1] to v[size]. */
    Model model(int size, String structure) throws Exception {
        String text = "variables: {v: {distribution: normal, mean: 0, std: 1}}\nlimit_state: v\nmodel:\n";
        Problem problem = RunningProduct.read(Files.writeString(folder.resolve("p.yaml"), text + structure.indent(2)));
        BundleContext context = RunningProduct.PLATFORM.context();
        ModelProvider provider =
                context.getService(context.getServiceReferences(ModelProvider.class, "(" + Service.NAME + "=structure)")
                        .iterator()
                        .next());
        scope = new Scope(Names.builder().array("v", size).build());
        return provider.create(problem.model().orElseThrow(), scope);
    }

    final class Scope implements ModelScope {
        private Names variables;

        Scope(Names variables) {
            this.variables = variables;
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
            return folder;
        }

        @Override
        public Model compile(Names inputs, Map<String, Spec> formulas) {
            return RunningProduct.PLATFORM.service(FormulaLanguage.class).compile(inputs, Map.of(), Map.of(), formulas);
        }

        @Override
        public int declare(String name, int size, Spec source) {
            variables = Names.builder().addAll(variables).array(name, size).build();
            return variables.size() - size;
        }

        @Override
        public void toPhysical(Block u, Block x) {
            IntStream.range(0, u.size()).forEach(s -> x.setPoint(s, u.point(s)));
        }

        @Override
        public void note(String note) {}

        @Override
        public void warn(Warning warning) {
            throw new AssertionError(warning);
        }
    }
}
