package io.betapoint.model.formula;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.model.formula.tree.BinaryOperation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OperationsTest {
    /** A kernel finds its method by name when it first runs, so the Java compiler cannot catch a wrong name. */
    @ParameterizedTest
    @EnumSource(BinaryOperation.class)
    void kernelAndInterpreterAgree(BinaryOperation operation) {
        String formula = operation.isCalledByName() ? operation.symbol + "(a, b)" : "1*(a " + operation.symbol + " b)";
        for (double a : new double[] {0, 2, 3, 5, Double.NaN}) {
            Double compiled = TestFormulas.value(TestFormulas.model(formula), a, 3, 0, 0, 0, 0);
            assertThat(compiled).isEqualTo(Double.valueOf(operation.apply(a, 3)));
        }
    }
}
