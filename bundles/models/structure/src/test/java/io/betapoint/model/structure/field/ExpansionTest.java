package io.betapoint.model.structure.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.Interval;
import io.betapoint.numerics.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpansionTest {
    private static final List<Interval> PLATE = List.of(new Interval(0, 4), new Interval(0, 2));

    /** The figures are those of an independent computation in NumPy, as below. */
    @Test
    void givesThePlatesEigenvaluesAndShare() {
        List<double[]> centres = IntStream.range(0, 20_000)
                .mapToObj(k -> new double[] {(k % 200 + 0.5) / 50, (Math.floorDiv(k, 200) + 0.5) / 50})
                .toList();
        KarhunenLoeveExpansion field =
                SeparableExpansion.of(centres, new double[] {2, 4}, PLATE, new Truncation(10, 1));
        assertThat(field.share()).isCloseTo(0.8785065217, within(1e-9));
        assertThat(8 * share(field, 0)).isCloseTo(3.922686135, withinPercentage(0.01));
        assertThat(8 * share(field, 3)).isCloseTo(0.3824068863, withinPercentage(0.01));
        assertThat(8 * share(field, 9)).isCloseTo(0.07435234448, withinPercentage(0.01));
    }

    @Test
    void sumsToTheSeparableKernel() {
        List<double[]> points = List.of(new double[] {0.3, 0.2, 7}, new double[] {2.5, 1.9, -7});
        double[][] modes = SeparableExpansion.of(points, new double[] {2, 4}, PLATE, new Truncation(1000, 1))
                .modes();
        assertThat(Vectors.dot(modes[0], modes[1])).isCloseTo(Math.exp(-2.2 / 2 - 1.7 / 4), within(1e-4));
    }

    @Test
    void takesTheFewestTermsThatReachAShare() {
        List<double[]> point = List.of(new double[] {1, 1});
        assertThat(SeparableExpansion.of(point, new double[] {2, 4}, PLATE, new Truncation(1000, 0.878))
                        .terms())
                .isEqualTo(10);
        assertThat(SeparableExpansion.of(point, new double[] {2, 4}, PLATE, new Truncation(1000, 0.879))
                        .terms())
                .isEqualTo(11);
    }

    @Test
    void hasOneTermOnADomainWithoutExtent() {
        KarhunenLoeveExpansion field = SeparableExpansion.of(
                List.of(new double[] {1}), new double[] {2}, List.of(new Interval(1, 1)), new Truncation(5, 1));
        assertThat(field.modes()).isDeepEqualTo(new double[][] {{1}});
    }

    @Test
    void reproducesTheKernelOnScatteredPointsWithADouble() {
        SplittableRandom random = new SplittableRandom(3);
        List<double[]> points =
                new ArrayList<>(Stream.generate(() -> random.doubles(3, 0, 5).toArray())
                        .limit(30)
                        .toList());
        points.add(points.get(0));
        KarhunenLoeveExpansion field = NumericalExpansion.of(
                points, new double[] {2, 2, 2}, CorrelationFunctions::exponential, new Truncation(1000, 1));
        assertThat(field.terms()).isEqualTo(30);
        for (int p = 0; p < points.size(); p++) {
            double distance = Vectors.norm(Vectors.plus(points.get(p), -1, points.get(4)));
            assertThat(Vectors.dot(field.modes()[p], field.modes()[4]))
                    .isCloseTo(Math.exp(-distance / 2), within(1e-10));
        }
    }

    @Test
    void comesCloseToTheFullEigenvaluesOfManyPointsFromBelow() {
        List<double[]> grid = IntStream.range(0, 900)
                .mapToObj(k -> new double[] {k % 30 * 4.0 / 29, Math.floorDiv(k, 30) * 2.0 / 29})
                .toList();
        double[] lengths = {2, 1.5};
        KarhunenLoeveExpansion rough =
                NumericalExpansion.of(grid, lengths, CorrelationFunctions::exponential, new Truncation(10, 1));
        assertThat(share(rough, 0)).isCloseTo(0.45114376, withinPercentage(0.1));
        assertThat(share(rough, 9)).isCloseTo(0.009879825, withinPercentage(1));
        assertThat(rough.share()).isBetween(0.8277387 - 1e-3, 0.8277388);
        KarhunenLoeveExpansion smooth = NumericalExpansion.of(
                grid, lengths, CorrelationFunctions::squaredExponential, new Truncation(1000, 0.9));
        assertThat(smooth.terms()).isEqualTo(3);
        assertThat(share(smooth, 2)).isCloseTo(0.09256735, within(1e-8));
    }

    /** The values are from SciPy's Bessel function. */
    @ParameterizedTest
    @CsvSource({
        "0.1, 0.3, 0.3479802449614711", "0.8, 0.05, 0.9853682506487692", "1, 1, 0.4443425236322361",
        "1.5, 0.7, 0.6581373763165842", "2.5, 1.3, 0.367412041191481", "4, 2, 0.13745200935635127",
        "50, 1, 0.6019800393501079", "3.3, 0, 1"
    })
    void hasMaternsKernel(double nu, double distance, double correlation) {
        assertThat(CorrelationFunctions.matern(nu).applyAsDouble(new double[] {0.6 * distance, 0.8 * distance}))
                .isCloseTo(correlation, within(1e-8));
    }

    private static double share(KarhunenLoeveExpansion field, int term) {
        return Arrays.stream(field.modes())
                .mapToDouble(modes -> modes[term] * modes[term])
                .average()
                .orElseThrow();
    }
}
