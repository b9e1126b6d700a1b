package io.betapoint.algorithms.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.betapoint.api.method.Tangent;
import io.betapoint.api.method.WeightedPoint;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultinormalTest {
    private static HalfSpace plane(int mode, double beta, double... normal) {
        double[] alpha = Vectors.unit(normal);
        return new HalfSpace(new Tangent(Vectors.times(beta, alpha), Vectors.times(-2, alpha), beta), beta, mode);
    }

    private static double tail(double beta) {
        return StandardNormal.cdf(-beta);
    }

    @Test
    void anOrthantHasSheppardsProbability() {
        for (double rho : new double[] {-0.9, -0.3, 0.5, 0.99}) {
            List<HalfSpace> both = List.of(plane(0, 0, 1, 0), plane(1, 0, rho, Math.sqrt(1 - rho * rho)));
            assertThat(new Multinormal(List.of(both)).figure().pf())
                    .isCloseTo(0.25 + Math.asin(rho) / (2 * Math.PI), withinPercentage(0.05));
        }
    }

    @Test
    void independentCutSetsCombineAsEventsDo() {
        Multinormal system = new Multinormal(
                List.of(List.of(plane(0, 1, 1, 0, 0), plane(1, 2, 0, 1, 0)), List.of(plane(2, 2.5, 0, 0, 1))));
        double pair = tail(1) * tail(2);
        double pf = pair + tail(2.5) - pair * tail(2.5);
        assertThat(system.figure().pf()).isCloseTo(pf, withinPercentage(0.05));
        assertThat(system.share(2)).isCloseTo(tail(2.5) * (1 - pair + pair / 3) / pf, within(1e-3));
    }

    @Test
    void dependentPlanesMakeASlabOrNothing() {
        assertThat(new Multinormal(List.of(List.of(plane(0, 3, 1), plane(1, -3.2, -1))))
                        .figure()
                        .pf())
                .isCloseTo(tail(3) - tail(3.2), withinPercentage(1e-6));
        assertThat(new Multinormal(List.of(List.of(plane(0, 3, 1), plane(1, 1, -1))))
                        .figure()
                        .pf())
                .isZero();
        assertThat(new Multinormal(List.of(List.of(plane(0, 6, 1, 1)), List.of(plane(1, 6, 1, 1))))
                        .figure()
                        .pf())
                .isCloseTo(tail(6), withinPercentage(0.01));
    }

    private static double[] axis(int dimension, int variable) {
        return OrthonormalBasis.axis(dimension, variable);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 3, 12, 40})
    void theComplementOfIndependentPlanesIsTheirProduct(double distance) {
        double beta = new Multinormal(
                        List.of(List.of(plane(0, -distance, 1, 0)), List.of(plane(1, -distance - 1, 0, 1))))
                .figure()
                .beta();
        assertThat(StandardNormal.logCdf(beta))
                .isCloseTo(StandardNormal.logCdf(-distance) + StandardNormal.logCdf(-distance - 1), within(1e-6));
    }

    /** The reference is a quadrature over the first coordinate. */
    @Test
    void findsARemoteSafeWedge() {
        assertThat(new Multinormal(List.of(List.of(plane(0, -6, 1, 0)), List.of(plane(1, -3, -0.8, 0.6))))
                        .figure()
                        .beta())
                .isCloseTo(-14.59204, within(1e-4));
    }

    /** Two of three modes must recover, and all three do too seldom to count. */
    @Test
    void splitsTheComplementOfCutSets() {
        HalfSpace a = plane(0, -7, 1, 0, 0);
        HalfSpace b = plane(1, -7.2, 0, 1, 0);
        HalfSpace c = plane(2, -6, 0, 0, 1);
        double beta = new Multinormal(List.of(List.of(a, b), List.of(b, c), List.of(a, c)))
                .figure()
                .beta();
        assertThat(tail(-beta)).isCloseTo(tail(7) * tail(7.2) + (tail(7) + tail(7.2)) * tail(6), withinPercentage(0.1));
    }

    /** Given the common variable the modes are independent, so the reference is a one-dimensional integral. */
    @Test
    void integratesHundredsOfCorrelatedModes() {
        int modes = 400;
        List<List<HalfSpace>> series = IntStream.range(0, modes)
                .mapToObj(k -> List.of(plane(k, 4.5, Vectors.plus(axis(modes + 1, modes), 0.75, axis(modes + 1, k)))))
                .toList();
        double pf = IntStream.rangeClosed(-800, 900)
                .mapToDouble(i -> i / 100.0)
                .map(s ->
                        -Math.expm1(modes * Math.log1p(-tail((4.5 - 0.8 * s) / 0.6))) * StandardNormal.density(s) / 100)
                .sum();
        assertThat(new Multinormal(series).figure().pf()).isCloseTo(pf, withinPercentage(1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, -9})
    void weighsEachPlaneByTheDensityOnItsFreePart(double beta) {
        HalfSpace first = plane(0, beta, 1, 0);
        List<WeightedPoint> surface =
                new Multinormal(List.of(List.of(first), List.of(first), List.of(plane(1, beta + 1, 0, 1)))).surface();
        // The limit states have a slope of 2, and the plane that is given twice counts once.
        assertThat(surface.stream()
                        .filter(point -> point.mode() == 0)
                        .mapToDouble(WeightedPoint::weight)
                        .sum())
                .isCloseTo(StandardNormal.density(beta) * tail(-beta - 1) / 2, withinPercentage(0.1));
    }
}
