package io.betapoint.testkit.distribution;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.betapoint.api.BadInputException;
import io.betapoint.api.ParameterSet;
import io.betapoint.api.Place;
import io.betapoint.api.distribution.Copula;
import io.betapoint.api.distribution.CopulaFamily;
import io.betapoint.api.distribution.Parameters;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * What every copula family must satisfy, out to |u| = 8 in all corners. A subclass gives its families and a resource
 * {@code copulas.txt} beside itself, computed independently, with one point of one copula a line:
 *
 * <pre>name | parameter=value ... | u_1 u_2 ... | z_1 z_2 ...</pre>
 *
 * The number of entries is the copula's dimension, and {@code #} starts a comment.
 */
public abstract class CopulaContract {
    /** The step of the differences, whose error is then near 1e-8. */
    private static final double STEP = 1e-4;

    /** The spacing of the trapezoidal rule over u, which converges geometrically for a smooth map. */
    private static final double SPACING = 0.125;

    private static final int NODES_PER_SIDE = 56;

    /** Returns the families under test, by the names that the reference uses. */
    protected abstract Map<String, CopulaFamily> families();

    /** Returns the error in z that is allowed against the reference. */
    protected double accuracy() {
        return 1e-10;
    }

    @TestFactory
    Stream<DynamicTest> matchesTheReference() {
        return tests(rows().stream(), row -> {
            double[] u = array(row.u());
            assertArrayEquals(array(row.z()), row.create().toScores(u), accuracy());
            assertArrayEquals(array(row.u()), u, "the argument was changed");
        });
    }

    @TestFactory
    Stream<DynamicTest> eachScoreIsFiniteAndRisesWithItsOwnVariableAndIgnoresLaterOnes() {
        return eachCopula(row -> {
            Copula copula = row.create();
            for (double[] u : points(row.u().size(), 60)) {
                double[] z = copula.toScores(u);
                assertTrue(Arrays.stream(z).allMatch(Double::isFinite), Arrays.toString(u));
                assertEquals(u[0], z[0], 1e-12);
                for (int k = 1; k < u.length; k++) {
                    double[] raised = copula.toScores(moved(u, k, 0.5));
                    assertTrue(raised[k] >= z[k], "z falls at " + Arrays.toString(u));
                    assertArrayEquals(Arrays.copyOf(z, k), Arrays.copyOf(raised, k));
                }
            }
        });
    }

    /** The density of z is that of u over the determinant of the map, and also c times the normal densities. */
    @TestFactory
    Stream<DynamicTest> theDensityIsThatOfTheMap() {
        return eachCopula(row -> {
            Copula copula = row.create();
            for (double[] u : points(row.u().size(), 8)) {
                double[] z = copula.toScores(u);
                double expected = 0;
                for (int k = 0; k < u.length; k++) {
                    double rise = copula.toScores(moved(u, k, STEP))[k] - copula.toScores(moved(u, k, -STEP))[k];
                    expected += (z[k] * z[k] - u[k] * u[k]) / 2 - Math.log(rise / (2 * STEP));
                }
                assertEquals(expected, copula.logDensity(z), 1e-5, Arrays.toString(u));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> theSecondScoreIsStandardNormal() {
        return eachCopula(row -> {
            Copula copula = row.create();
            double[] moments = new double[4];
            double[] u = new double[row.u().size()];
            for (int i = -NODES_PER_SIDE; i <= NODES_PER_SIDE; i++) {
                for (int j = -NODES_PER_SIDE; j <= NODES_PER_SIDE; j++) {
                    u[0] = i * SPACING;
                    u[1] = j * SPACING;
                    double weight = SPACING * SPACING * Math.exp(-(u[0] * u[0] + u[1] * u[1]) / 2) / (2 * Math.PI);
                    double z = copula.toScores(u)[1];
                    Arrays.setAll(moments, power -> moments[power] + weight * Math.pow(z, power + 1));
                }
            }
            assertArrayEquals(new double[] {0, 1, 0, 3}, moments, 1e-4);
        });
    }

    @TestFactory
    Stream<DynamicTest> isExchangeableOnlyIfItsDensityIs() {
        return eachCopula(row -> {
            Copula copula = row.create();
            for (double[] z : copula.isExchangeable() ? points(row.u().size(), 4) : List.<double[]>of()) {
                double[] turned = IntStream.range(0, z.length)
                        .mapToDouble(k -> z[(k + 1) % z.length])
                        .toArray();
                assertEquals(copula.logDensity(z), copula.logDensity(turned), 1e-8, Arrays.toString(z));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> allParameterSetsAgree() {
        return eachCopula(row -> {
            Map<String, double[]> known = DistributionContract.parse(row.parameters());
            row.create().parameters().forEach((name, value) -> known.put(name, new double[] {value}));
            for (ParameterSet set : row.family().parameterSets()) {
                Map<String, double[]> given = new HashMap<>(known);
                given.keySet()
                        .removeIf(name -> !set.required().contains(name)
                                && !set.optional().contains(name));
                assertTrue(set.accepts(given.keySet()), "parameters() lacks some of " + set);
                assertArrayEquals(array(row.z()), row.create(given).toScores(array(row.u())), 1e-8, set.toString());
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> rejectsAnImpossibleTau() {
        return eachCopula(row -> {
            for (double wrong : new double[] {-1.5, 1.5}) {
                Map<String, double[]> given = DistributionContract.parse(row.parameters());
                if (given.replace("kendall_tau", new double[] {wrong}) != null) {
                    String reason = assertThrows(BadInputException.class, () -> row.create(given))
                            .reason();
                    assertTrue(reason.contains("kendall_tau"), reason);
                }
            }
        });
    }

    /** Points within a cube, half of them in its corners. */
    private static List<double[]> points(int dimension, double reach) {
        SplittableRandom random = new SplittableRandom(1);
        return IntStream.range(0, 60)
                .mapToObj(k -> random.doubles(dimension, -reach, reach)
                        .map(entry -> k % 2 == 0 ? entry : Math.copySign(reach, entry))
                        .toArray())
                .toList();
    }

    private static double[] moved(double[] point, int index, double step) {
        double[] moved = point.clone();
        moved[index] += step;
        return moved;
    }

    private static double[] array(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private Stream<DynamicTest> eachCopula(Consumer<Row> test) {
        Set<List<Object>> seen = new HashSet<>();
        return tests(
                rows().stream()
                        .filter(row -> seen.add(
                                List.of(row.name(), row.parameters(), row.u().size()))),
                test);
    }

    private static Stream<DynamicTest> tests(Stream<Row> rows, Consumer<Row> test) {
        return rows.map(row -> {
            String title = row.name() + " " + row.parameters() + " " + row.u();
            return DynamicTest.dynamicTest(title, () -> Assertions.assertAll(title, () -> test.accept(row)));
        });
    }

    private List<Row> rows() {
        List<Row> rows = DistributionContract.cells(getClass(), "copulas.txt").stream()
                .map(cells -> new Row(
                        cells.get(0),
                        Objects.requireNonNull(families().get(cells.get(0)), cells.get(0)),
                        cells.get(1),
                        DistributionContract.numbers(cells.get(2)),
                        DistributionContract.numbers(cells.get(3))))
                .toList();
        assertEquals(families().keySet(), rows.stream().map(Row::name).collect(Collectors.toSet()));
        return rows;
    }

    private record Row(String name, CopulaFamily family, String parameters, List<Double> u, List<Double> z) {
        Copula create() {
            return create(DistributionContract.parse(parameters));
        }

        Copula create(Map<String, double[]> values) {
            return family.create(
                    u.size(), new Parameters(values, (key, reason) -> new BadInputException(Place.NONE, reason)));
        }
    }
}
