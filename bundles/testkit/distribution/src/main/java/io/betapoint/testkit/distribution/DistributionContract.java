package io.betapoint.testkit.distribution;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Place;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.api.distribution.Parameters;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * What every continuous distribution family must satisfy, out to |u| = 12 in both tails. A subclass gives its
 * families and a resource {@code reference.txt} beside itself, computed independently, with one distribution
 * a line:
 *
 * <pre>name | parameter=value ... | mean std | x at u = -12 -6 -1 0 1 6 12</pre>
 *
 * A list is written {@code values=1,2,3}, a moment that does not exist {@code nan}, and {@code #} starts a comment.
 */
public abstract class DistributionContract {
    /** The points in standard space at which a line of the reference gives x. */
    private static final double[] REFERENCE_U = {-12, -6, -1, 0, 1, 6, 12};

    /** The points of the tests that need no reference: from -12 to 12 in steps of 1/4. */
    private static final double[] TEST_U =
            IntStream.rangeClosed(-48, 48).mapToDouble(k -> k / 4.0).toArray();

    /** Returns the families under test, by the names that the reference uses. */
    protected abstract Map<String, DistributionFamily> families();

    /** Returns the relative error allowed against the reference. */
    protected double accuracy() {
        return 1e-10;
    }

    /** Makes a distribution from parameters written as in the reference. */
    public static Distribution create(DistributionFamily family, String parameters) {
        return create(family, parse(parameters));
    }

    @TestFactory
    Stream<DynamicTest> matchesTheReference() {
        return each(row -> {
            Distribution distribution = row.create();
            for (int k = 0; k < REFERENCE_U.length; k++) {
                double x = row.quantiles().get(k);
                double scale = x == 0 ? 1 : Math.abs(x);
                assertEquals(x, distribution.fromStandard(REFERENCE_U[k]), accuracy() * scale, "u " + REFERENCE_U[k]);
            }
            assertMoment(row.moments().get(0), distribution.mean());
            assertMoment(row.moments().get(1), distribution.std());
        });
    }

    @TestFactory
    Stream<DynamicTest> goesToPhysicalSpaceAndBack() {
        return each(row -> {
            Distribution distribution = row.create();
            for (double u : TEST_U) {
                // Near a bound, many values of u round to the same x. So require only that u lies between those of x's
                // neighbouring doubles.
                double x = distribution.fromStandard(u);
                double rounding = 4 * Math.ulp(x);
                double uBelow = distribution.toStandard(x - rounding);
                double uAbove = distribution.toStandard(x + rounding);
                assertTrue(uBelow - 1e-9 <= u && u <= uAbove + 1e-9, u + " came back as " + uBelow + " to " + uAbove);
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> derivativeMatchesDifferences() {
        return each(row -> {
            Distribution distribution = row.create();
            double step = 1e-6;
            for (double u : TEST_U) {
                double x = distribution.fromStandard(u);
                double slope = (distribution.fromStandard(u + step) - distribution.fromStandard(u - step)) / (2 * step);
                assertEquals(slope, distribution.derivative(u), 1e-5 * slope + 16 * Math.ulp(x) / step, "u " + u);
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> risesAndHasAValueEverywhere() {
        return each(row -> {
            Distribution distribution = row.create();
            double last = Double.NEGATIVE_INFINITY;
            for (double u = -60; u <= 60; u += 0.5) {
                double x = distribution.fromStandard(u);
                assertTrue(x >= last && distribution.derivative(u) >= 0, "u " + u + " gives " + x);
                last = x;
            }
            assertEquals(Double.NEGATIVE_INFINITY, distribution.toStandard(Double.NEGATIVE_INFINITY));
            assertEquals(Double.POSITIVE_INFINITY, distribution.toStandard(Double.POSITIVE_INFINITY));
        });
    }

    @TestFactory
    Stream<DynamicTest> isNormalOnlyWhereItsMapIsLinear() {
        return each(row -> {
            Distribution distribution = row.create();
            for (double u = -8; distribution.isNormal() && u <= 8; u += 0.7) {
                assertEquals(distribution.mean() + distribution.std() * u, distribution.fromStandard(u));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> allParameterSetsAgree() {
        return each(row -> {
            Distribution distribution = row.create();
            Map<String, double[]> known = new HashMap<>(parse(row.parameters()));
            distribution.parameters().forEach((name, value) -> known.put(name, new double[] {value}));
            if (Double.isFinite(distribution.std())) {
                known.put("mean", new double[] {distribution.mean()});
                known.put("std", new double[] {distribution.std()});
            }
            for (ParameterSet set : row.family().parameterSets()) {
                Map<String, double[]> given = new HashMap<>(known);
                given.keySet()
                        .removeIf(name -> !set.required().contains(name)
                                && !set.optional().contains(name));
                if (set.accepts(given.keySet())) {
                    Distribution same = create(row.family(), given);
                    for (double u : new double[] {-3, 0.5, 3}) {
                        double x = distribution.fromStandard(u);
                        assertEquals(x, same.fromStandard(u), 1e-8 * Math.abs(x), set + " at u " + u);
                    }
                } else {
                    assertTrue(set.required().contains("std"), "parameters() lacks some of " + set);
                }
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> rejectsASpreadThatIsNotPositive() {
        return each(row -> {
            for (String name : List.of("std", "scale", "sigma_log", "rate", "dof", "alpha", "beta", "bandwidth")) {
                for (double wrong : new double[] {0, -1}) {
                    Map<String, double[]> given = parse(row.parameters());
                    if (given.replace(name, new double[] {wrong}) != null) {
                        String reason = assertThrows(BadInputException.class, () -> create(row.family(), given))
                                .reason();
                        assertTrue(reason.contains(name), reason);
                    }
                }
            }
        });
    }

    private void assertMoment(double expected, double actual) {
        if (Double.isNaN(expected)) {
            assertTrue(!Double.isFinite(actual), "a moment that does not exist is given as " + actual);
        } else {
            assertEquals(expected, actual, 1e-9 * Math.abs(expected) + 1e-14);
        }
    }

    private Stream<DynamicTest> each(Consumer<Row> test) {
        List<Row> rows = cells(getClass(), "reference.txt").stream()
                .map(cells -> new Row(
                        cells.get(0),
                        Objects.requireNonNull(families().get(cells.get(0)), cells.get(0)),
                        cells.get(1),
                        numbers(cells.get(2)),
                        numbers(cells.get(3))))
                .toList();
        assertEquals(families().keySet(), rows.stream().map(Row::name).collect(Collectors.toSet()));
        return rows.stream()
                .map(row -> DynamicTest.dynamicTest(
                        row.name() + " " + row.parameters(),
                        () -> Assertions.assertAll(row.name() + " " + row.parameters(), () -> test.accept(row))));
    }

    private static Distribution create(DistributionFamily family, Map<String, double[]> values) {
        return family.create(new Parameters(values, (name, reason) -> new BadInputException(Place.NONE, reason)));
    }

    /** The cells of each line of a resource beside a test. */
    static List<List<String>> cells(Class<?> test, String resource) {
        try (InputStream in = Objects.requireNonNull(test.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(" \\| ", -1)))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Map<String, double[]> parse(String parameters) {
        Map<String, double[]> values = new HashMap<>();
        for (String assignment : parameters.split(" ", -1)) {
            String[] sides = assignment.split("=", 2);
            values.put(
                    sides[0],
                    numbers(sides[1]).stream().mapToDouble(Double::doubleValue).toArray());
        }
        return values;
    }

    static List<Double> numbers(String text) {
        return Arrays.stream(text.split("[ ,]"))
                .map(word -> word.equals("nan") ? Double.NaN : Double.parseDouble(word))
                .toList();
    }

    private record Row(
            String name, DistributionFamily family, String parameters, List<Double> moments, List<Double> quantiles) {
        Distribution create() {
            return DistributionContract.create(family, parameters);
        }
    }
}
