package io.betapoint.algorithms.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GaussianProcessTest {
    private static double wave(double[] u) {
        return Math.sin(u[0]) + 0.3 * u[1];
    }

    private static TrainingData grid() {
        List<double[]> points = IntStream.range(0, 49)
                .mapToObj(k -> new double[] {k % 7 - 3, Math.floorDiv(k, 7) - 3})
                .toList();
        return new TrainingData(
                points, points.stream().map(GaussianProcessTest::wave).toList());
    }

    @Test
    void interpolatesAndIsLessSureAwayFromItsPoints() {
        // With this knee the warp is a plain division.
        double knee = 1e4;
        GaussianProcess process = new GaussianProcess(
                CorrelationKernel.MATERN,
                new HyperparameterSearch.Hyperparameters(2, 1e-12, knee, 0.1).logarithms(2),
                grid());
        double[] known = {1, 2};
        assertThat(knee * process.mean(known)).isCloseTo(wave(known), within(1e-6));
        double between = process.predict(new double[] {1.5, 1.5}).std();
        assertThat(process.predict(known).std()).isLessThan(between / 1000);
        assertThat(process.predict(new double[] {6, 6}).std()).isGreaterThan(between);
    }

    @Test
    void predictsManyPointsAsItDoesEachAlone() {
        GaussianProcess process = new GaussianProcess(
                CorrelationKernel.MATERN,
                new HyperparameterSearch.Hyperparameters(2, 1e-6, 3, 0.1).logarithms(2),
                grid());
        List<double[]> points = IntStream.range(0, 600)
                .mapToObj(k -> new double[] {4 * Math.sin(k), 4 * Math.cos(0.7 * k)})
                .toList();
        List<Prediction> withError = process.predict(points, true);
        List<Prediction> without = process.predict(points, false);
        for (int k = 0; k < points.size(); k++) {
            Prediction alone = process.predict(points.get(k));
            assertThat(withError.get(k).mean()).isCloseTo(alone.mean(), within(1e-12));
            assertThat(withError.get(k).std()).isCloseTo(alone.std(), within(1e-10));
            assertThat(without.get(k)).isEqualTo(new Prediction(withError.get(k).mean(), process.noise()));
        }
    }

    @Test
    void maternCorrelationIsItsClosedFormAtAnyDistance() {
        double[] squares = IntStream.range(0, 4000)
                .mapToDouble(k -> k * Math.pow(10, k / 200.0 - 14))
                .toArray();
        double[] correlations = squares.clone();
        CorrelationKernel.MATERN.correlate(correlations, new double[squares.length], squares.length);
        for (int k = 0; k < squares.length; k++) {
            double s = Math.sqrt(5 * squares[k]);
            assertThat(correlations[k]).isCloseTo((1 + s + s * s / 3) * Math.exp(-s), within(1e-15));
        }
    }

    @Test
    void findsTheSmoothKernelLikelierForASmoothFunction() {
        assertThat(new HyperparameterSearch(CorrelationKernel.GAUSSIAN, 2)
                        .fit(grid())
                        .deviance())
                .isLessThan(new HyperparameterSearch(CorrelationKernel.MATERN, 2)
                        .fit(grid())
                        .deviance());
    }
}
