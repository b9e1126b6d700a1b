package io.betapoint.probability.marginal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.numerics.NormalStream;
import io.betapoint.numerics.StandardNormal;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TabulatedMapTest {
    /** Each map with its inverse, in closed form. */
    static Stream<Shape> shapes() {
        return Stream.of(
                new Shape("lognormal", u -> Math.exp(3 + 0.1 * u), x -> (Math.log(x) - 3) / 0.1),
                new Shape("steep", u -> Math.exp(20 * u), x -> Math.log(x) / 20),
                new Shape(
                        "Gumbel",
                        u -> -Math.log(-logCdf(u)),
                        x -> StandardNormal.fromTails(Math.exp(-Math.exp(-x)), -Math.expm1(-Math.exp(-x)))),
                new Shape("kinked", u -> u < 0.3 ? u : 0.3 + 5 * (u - 0.3), x -> x < 0.3 ? x : 0.3 + (x - 0.3) / 5),
                new Shape("with a gap", u -> u < 1.01 ? u : u + 1e-6, x -> x < 1.01 ? x : x - 1e-6));
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void errorStaysWithinItsBound(Shape shape) {
        double[] u = grid();
        double[] x = mapped(new TabulatedMap(shape), u);
        for (int s = 0; s < u.length; s++) {
            assertEquals(u[s], shape.toStandard(x[s]), 1e-9);
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void valuesDoNotDependOnWhatCameBefore(Shape shape) {
        double[] u = grid();
        TabulatedMap table = new TabulatedMap(shape);
        double[] first = mapped(table, u);
        assertArrayEquals(first, mapped(table, u));
        for (int s = 0; s < u.length; s += 97) {
            assertEquals(first[s], mapped(new TabulatedMap(shape), u[s])[0]);
        }
    }

    @ParameterizedTest
    @MethodSource("shapes")
    void samplesSeldomNeedTheExactMap(Shape shape) {
        AtomicLong calls = new AtomicLong();
        TabulatedMap table = new TabulatedMap(new Shape(
                "counted",
                u -> {
                    calls.incrementAndGet();
                    return shape.fromStandard(u);
                },
                shape.inverse()));
        double[] u = new double[1_000_000];
        new NormalStream(1).fill(u, u.length);
        mapped(table, u);
        assertThat(calls.get()).isLessThan(u.length / 50);
    }

    @Test
    void onePolynomialServesTheLognormalAndGumbelMapsButNoKinkOrGap() {
        assertThat(shapes().filter(shape -> CentralPolynomial.of(shape.map()).isPresent())
                        .map(Shape::name))
                .containsExactly("lognormal", "Gumbel");
    }

    @Test
    void boundedValuesStayWithinTheirBounds() {
        Shape crowded = new Shape("crowded at 101", u -> 101 - Math.pow(StandardNormal.cdf(-u), 8), x -> Double.NaN);
        assertThat(Arrays.stream(mapped(new TabulatedMap(crowded), grid()))).allMatch(x -> x >= 100 && x <= 101);
    }

    @Test
    void farPointsTakeTheExactMap() {
        double[] u = {-0x1p29, -7, 6.5, 0x1p29, 1e300, Double.POSITIVE_INFINITY, Double.NaN};
        TabulatedMap table = new TabulatedMap(new Shape("cube", z -> z + z * z * z, x -> Double.NaN));
        mapped(table, grid());
        assertArrayEquals(Arrays.stream(u).map(z -> z + z * z * z).toArray(), mapped(table, u));
    }

    private static double logCdf(double u) {
        return u > 0 ? Math.log1p(-StandardNormal.cdf(-u)) : Math.log(StandardNormal.cdf(u));
    }

    /** Takes in the edges of the cells. */
    private static double[] grid() {
        return IntStream.rangeClosed(-7 * 2560, 7 * 2560)
                .mapToDouble(k -> k / 2560.0)
                .toArray();
    }

    private static double[] mapped(TabulatedMap table, double... u) {
        double[] x = u.clone();
        table.map(x, x, x.length);
        return x;
    }

    record Shape(String name, DoubleUnaryOperator map, DoubleUnaryOperator inverse) implements Distribution {
        @Override
        public double fromStandard(double u) {
            return map.applyAsDouble(u);
        }

        @Override
        public double toStandard(double x) {
            return inverse.applyAsDouble(x);
        }

        @Override
        public double derivative(double u) {
            throw new UnsupportedOperationException();
        }

        @Override
        public double mean() {
            return Double.NaN;
        }

        @Override
        public double std() {
            return Double.NaN;
        }

        @Override
        public Map<String, Double> parameters() {
            return Map.of();
        }

        @Override
        public String toString() {
            return name;
        }
    }
}
