package io.betapoint.model.structure.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class RandomFieldTest {
    /** The modes keep all of the variance at the first site, and a quarter at the second. */
    private static final KarhunenLoeveExpansion MODES =
            new KarhunenLoeveExpansion(new double[][] {{0.6, 0.8}, {0.3, -0.4}}, 0.625);

    @Test
    void lognormalFieldKeepsItsMeanWhereTheExpansionIsTruncated() {
        RandomField field = new RandomField(0, true, 5, 2, MODES);
        assertThat(moment(field, 0, 1)).isCloseTo(5, within(1e-10));
        assertThat(moment(field, 0, 2)).isCloseTo(25 + 4, within(1e-9));
        assertThat(moment(field, 1, 1)).isCloseTo(5, within(1e-10));
    }

    @Test
    void normalFieldHasTheVarianceOfItsModes() {
        RandomField field = new RandomField(0, false, 5, 2, MODES);
        assertThat(moment(field, 0, 2)).isCloseTo(25 + 4, within(1e-10));
        assertThat(moment(field, 1, 2)).isCloseTo(25 + 1, within(1e-10));
    }

    @Test
    void isNotProvenPositiveWhereItIsNegative() {
        RandomField field = new RandomField(0, false, 5, 2, MODES);
        assertThat(field.isProvenPositive(new double[][] {{1}, {-1}}, 1)).isTrue();
        assertThat(field.isProvenPositive(new double[][] {{1, -2}, {-1, -2}}, 2))
                .isFalse();
    }

    /** Integrates a power of the field by the trapezoidal rule, which converges fast under a normal density. */
    private static double moment(RandomField field, int site, int power) {
        double sum = 0;
        double[] value = new double[1];
        for (int i = -20; i <= 20; i++) {
            for (int j = -20; j <= 20; j++) {
                field.evaluate(site, new double[][] {{i / 2.0}, {j / 2.0}}, value, 1);
                sum += Math.pow(value[0], power) * Math.exp(-(i * i + j * j) / 8.0) / (8 * Math.PI);
            }
        }
        return sum;
    }
}
