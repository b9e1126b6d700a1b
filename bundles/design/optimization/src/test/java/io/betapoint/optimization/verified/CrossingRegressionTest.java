package io.betapoint.optimization.verified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.numerics.RandomStream;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CrossingRegressionTest {
    @Test
    void fewTermsAreFoundAmongHundredsFromFortyLines() {
        ToDoubleFunction<double[]> bend = x -> 0.1 - 0.05 * x[3] * x[3] + 0.03 * x[1] * x[7];
        RandomStream random = new RandomStream(1);
        double[] direction = random.normal(20);
        List<CrossingRegression.Sample> samples = Stream.generate(() -> random.normal(20))
                .limit(40)
                .map(x -> new CrossingRegression.Sample(direction, x, bend.applyAsDouble(x), 1))
                .toList();
        CrossingRegression regression = CrossingRegression.of(samples, direction);
        Stream.generate(() -> random.normal(20))
                .limit(20)
                .forEach(x -> assertThat(regression.predict(x)).isCloseTo(bend.applyAsDouble(x), within(1e-6)));
    }
}
