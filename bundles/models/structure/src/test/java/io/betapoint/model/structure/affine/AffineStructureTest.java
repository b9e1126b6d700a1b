package io.betapoint.model.structure.affine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.model.AffineModel;
import io.betapoint.api.model.Evaluator;
import io.betapoint.api.model.Model;
import io.betapoint.api.model.NodalField;
import io.betapoint.model.structure.TestStructure;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AffineStructureTest {
    private static final String FRAME = """
            nodes: {1: [0, 0], 2: [%s, 3], 3: [4, 3.5], 4: [5, 0]}
            members:
              portal: {beams: [[1, 2], [2, 3], [3, 4]], E: E, A: 0.5, I: I, W: 0.3}
              brace: {bars: [[1, 3]], E: E, A: 0.2}
            supports: {1: fixed, 4: pinned}
            loads: [{node: 2, x: P}, {node: 3, force: P, toward: [1, -1]}, {member: 2, y: q, normal: 1}]
            outputs: {moved: {max: displacement}, sag: {min: uy}, stress: {max_abs: stress}}
            """;
    private static final String PLATE = """
            fields:
              E: {distribution: %s, mean: 100, cov: 0.1, kernel: separable-exponential, length: 2, terms: 3}
            plate: {size: [3, 2], mesh: [3, 2], thickness: 0.5, E: E, poisson: 0.3}
            supports: {left: clamped}
            loads: [{pressure: q}]
            outputs: {sag: {max_abs: uz, map: true}, stress: {max: stress}, tip: {value: uz, node: 12}}
            """;

    @Test
    void makesATermForEachProductAndReproducesADirectSolve() {
        Model model = TestStructure.of(FRAME.formatted(0.4), "E", "I", "P", "q");
        // The coefficients are E and E I for the stiffness, and P, q and 1 for the loads.
        assertThat(affine(model).stiffnessTerms()).isEqualTo(2);
        assertThat(affine(model).loadTerms()).isEqualTo(3);
        assertReproduces(model, 200, 0.1, 2, -4);
        assertReproduces(model, 150, 0.3, -1, 2);
    }

    @ParameterizedTest
    @CsvSource({"normal, 4", "lognormal, 6"})
    void makesATermForEachModeOfANormalFieldAndEachElementOfALognormalOne(String distribution, int terms) {
        Model model = TestStructure.of(PLATE.formatted(distribution), "q");
        assertThat(affine(model).stiffnessTerms()).isEqualTo(terms);
        assertReproduces(model, 2, 0.3, -1.2, 0.8);
    }

    @Test
    void mapsAnOutputByNode() {
        Model model = TestStructure.of(PLATE.formatted("normal"), "q");
        double[] x = {2, 0.3, -1.2, 0.8};
        NodalField field = affine(model).field().orElseThrow();
        Evaluator values = field.values(List.of(solve(affine(model), x)), 1);
        double[] byNode = TestStructure.evaluate(values, field.mesh().points().size(), append(x, 1));
        double[] direct = TestStructure.outputs(model, x);
        assertThat(byNode[0]).isZero();
        assertThat(byNode[11]).isCloseTo(-direct[2], within(1e-10));
        assertThat(Arrays.stream(byNode).max().orElseThrow()).isCloseTo(direct[0], within(1e-10));
    }

    @Test
    void marksASampleWhereTheModulusIsNegative() {
        AffineModel affine = affine(TestStructure.of(PLATE.formatted("normal"), "q"));
        assertThat(coefficients(affine, 2, -30, 0, 0)[0]).isNaN();
    }

    @Test
    void isNotOfferedForARandomGeometry() {
        assertThat(TestStructure.of(FRAME.formatted("a"), "E", "I", "P", "q", "a")
                        .ability(AffineModel.class))
                .isEmpty();
    }

    private static void assertReproduces(Model model, double... x) {
        AffineModel affine = affine(model);
        double[] d = solve(affine, x);
        Evaluator outputs = affine.outputs(List.of(Vectors.times(0.5, d)), 1);
        assertThat(TestStructure.evaluate(outputs, model.outputs().size(), append(x, 2)))
                .containsExactly(TestStructure.outputs(model, x), within(1e-9));
        assertThat(affine.resistance(stiffnessWeights(affine, x), d))
                .containsExactly(affine.load(loadWeights(affine, x)), within(1e-10));
        assertThat(Vectors.dot(stiffnessWeights(affine, x), affine.energies(d, d)))
                .isCloseTo(Vectors.dot(loadWeights(affine, x), affine.works(d)), withinPercentage(1e-8));
    }

    private static double[] solve(AffineModel affine, double[] x) {
        return affine.solve(stiffnessWeights(affine, x), affine.load(loadWeights(affine, x)))
                .orElseThrow();
    }

    private static double[] stiffnessWeights(AffineModel affine, double[] x) {
        return Arrays.copyOf(coefficients(affine, x), affine.stiffnessTerms());
    }

    private static double[] loadWeights(AffineModel affine, double[] x) {
        double[] all = coefficients(affine, x);
        return Arrays.copyOfRange(all, affine.stiffnessTerms(), all.length);
    }

    private static double[] coefficients(AffineModel affine, double... x) {
        return TestStructure.evaluate(affine.coefficients(1), affine.stiffnessTerms() + affine.loadTerms(), x);
    }

    private static double[] append(double[] x, double amplitude) {
        double[] inputs = Arrays.copyOf(x, x.length + 1);
        inputs[x.length] = amplitude;
        return inputs;
    }

    private static AffineModel affine(Model model) {
        return model.ability(AffineModel.class).orElseThrow();
    }
}
