package io.betapoint.coordinator.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.model.Reply;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputPrecisionTest {
    @ParameterizedTest
    @CsvSource({
        "1.15000E+03, 1150, 0.005",
        "1.15094E+03 1.14877E+03, 0.25, 0.005",
        "1.15094E+03 1.14877E-03, 0.25, 5e-7",
        "1150.94 3.27, 1e6, 5",
        "1.150000000000000E+03 1.150940000000000E+03, 1150, 0.005",
        "150.0 150.92038847273138, 150, 5e-13",
        "1150.9200439453125 1148.77001953125, 1150, 6.103515625e-5"
    })
    void learnsTheErrorOfAValue(String printed, double value, double error) {
        OutputPrecision digits = new OutputPrecision(1);
        for (String word : printed.split(" ")) {
            BigDecimal number = new BigDecimal(word);
            digits.observe(Reply.of(
                    new double[] {number.doubleValue()},
                    new double[] {number.ulp().doubleValue()}));
        }
        assertThat(digits.errors(new double[] {value})[0]).isCloseTo(error, withinPercentage(1e-6));
    }

    @Test
    void aConstantOutputOfAProgramThatPrintsInFullIsExact() {
        OutputPrecision digits = new OutputPrecision(2);
        digits.observe(Reply.of(new double[] {2, Math.PI}, new double[] {0.1, 1e-15}));
        assertThat(digits.errors(new double[] {2, Math.PI})[0]).isZero();
    }
}
