package io.betapoint.algorithms.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LogisticRegressionTest {
    /** With 1,500 labels of 1 and 500 of -1 at one point, the odds are 3, and the prior hardly counts. */
    @Test
    void aConstantGivesTheLogOddsAndTheirBinomialVariance() {
        double[][] features =
                Stream.generate(() -> new double[] {10}).limit(2000).toArray(double[][]::new);
        int[] labels = IntStream.range(0, 2000).map(k -> k < 1500 ? 1 : -1).toArray();
        LogisticRegression fit = new LogisticRegression(features, new double[2000], labels);
        assertThat(10 * fit.coefficients()[0]).isCloseTo(Math.log(3), within(5e-3));
        assertThat(100 * fit.variances()[0]).isCloseTo(1 / (2000 * 0.75 * 0.25), within(2e-5));
    }

    /** One label is as likely as the other a priori. Laplace's approximation of that half is good to 1%. */
    @Test
    void theEvidenceOfOneLabelIsAHalf() {
        LogisticRegression fit = new LogisticRegression(new double[][] {{1}}, new double[1], new int[] {1});
        assertThat(Math.exp(fit.logEvidence())).isCloseTo(0.5, within(0.006));
    }
}
