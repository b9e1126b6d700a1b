package io.betapoint.algorithms.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.Warning;
import io.betapoint.api.method.Search;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.OrthonormalBasis;
import io.betapoint.numerics.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RegionSearchTest {
    @Test
    void findsAModeThatOtherUnitsHide() {
        RegionSearch search = searched(FunctionLimitState.of(
                20, u -> Math.min(1e-3 * (3.5 - u[0]), 1e5 * (3 - 0.6 * u[7] + 0.8 * u[15]))));
        assertFinds(search, Vectors.times(3.5, axis(20, 0)));
        assertFinds(search, Vectors.plus(Vectors.times(1.8, axis(20, 7)), -2.4, axis(20, 15)));
    }

    @Test
    void findsTheTipOfAHiddenCorner() {
        RegionSearch search =
                searched(FunctionLimitState.of(6, u -> Math.min(3.5 - u[0], 1e4 * Math.max(2 - u[1], 2.5 + u[2]))));
        assertFinds(search, new double[] {0, 2, -2.5, 0, 0, 0});
    }

    @Test
    void findsAJumpThatNoSlopeLeadsTo() {
        assertFinds(
                searched(FunctionLimitState.of(4, u -> 0.6 * u[1] - 0.8 * u[3] > 3 ? -1 : 3.5 - u[0])), new double[] {
                    0, 1.8, 0, -2.4
                });
    }

    @Test
    void findsAModeBehindARareEventWithTheNormalOfAKnownOne() {
        // Thirty variables are enough for far points to be matched to known regions by their normals.
        RegionSearch search = searched(FunctionLimitState.of(30, u -> 4 - u[0] - (u[1] > 2.5 ? 2.5 : 0)));
        assertFinds(search, Vectors.times(4, axis(30, 0)));
        assertFinds(search, Vectors.plus(Vectors.times(1.5, axis(30, 0)), 2.5, axis(30, 1)));
    }

    @Test
    void findsAnIsland() {
        assertFinds(
                searched(FunctionLimitState.of(
                        2, u -> Math.min(3.5 - u[0], 1e3 * (Math.hypot(u[0] + 2.1, u[1] - 2.8) - 1.5)))),
                new double[] {-1.2, 1.6});
    }

    @Test
    void aFarFailureInANarrowBandLeadsToTheBandOrToAWarning() {
        RegionSearch search = new RegionSearch(
                FunctionLimitState.of(2, u -> Math.abs(u[1] - 3) < 0.2 ? -1 : 4 - u[0]),
                List.of(),
                new DirectContext());
        search.account(List.of(search.archive().call(new double[] {-6, 2.9})));
        assertThat(search)
                .satisfiesAnyOf(
                        any -> assertFinds(search, new double[] {0, 2.8}),
                        any -> assertThat(outcome(search).warnings()).isNotEmpty());
    }

    @Test
    void findsEveryLinkOfAChainForFewerCallsThanAGradientEach() {
        int links = 100;
        FunctionLimitState g =
                FunctionLimitState.of(links, u -> 4 - Arrays.stream(u).max().orElseThrow());
        RegionSearch search = searched(g);
        IntStream.range(0, links).forEach(i -> assertFinds(search, Vectors.times(4, axis(links, i))));
        assertThat(g.calls()).isLessThan((long) links * links);
    }

    @Test
    void findsEachCutSetOfASystem() {
        RegionSearch search = searched(FunctionLimitState.system(
                3, List.of(u -> 3 - u[0], u -> 100 * (2 - u[1]), u -> 2 - u[2]), List.of(List.of(0), List.of(1, 2))));
        assertFinds(search, new double[] {3, 0, 0});
        assertFinds(search, new double[] {0, 2, 2});
    }

    @Test
    void seeksTheSafeRegionsWhereTheMedianFails() {
        RegionSearch search = searched(FunctionLimitState.of(1, u -> Math.abs(u[0]) - 3));
        assertThat(search.event().side()).isEqualTo(Side.SAFETY);
        assertFinds(search, new double[] {3});
        assertFinds(search, new double[] {-3});
    }

    @Test
    void aPlaneHasOneDesignPointAndTheOutcomeSaysWhatWasSearched() {
        Search outcome = outcome(searched(
                FunctionLimitState.of(9, u -> 3 - Arrays.stream(u).sum() / 3)));
        assertThat(outcome.designPoints()).hasSize(1);
        assertThat(outcome.designPoints().get(0).beta()).isCloseTo(3, within(0.01));
        assertThat(outcome.warnings()).isEmpty();
        assertThat(outcome.reach()).isGreaterThan(2.9);
        assertThat(outcome.notes()).isNotEmpty();
    }

    @Test
    void aConstantHasNoRegion() {
        assertThat(outcome(searched(FunctionLimitState.of(3, u -> 1))).warnings())
                .extracting(Warning::code)
                .containsExactly("no-failure-region");
        assertThat(outcome(searched(FunctionLimitState.of(3, u -> -1))).warnings())
                .extracting(Warning::code)
                .containsExactly("no-safe-region");
    }

    private static RegionSearch searched(FunctionLimitState g) {
        // The budget turns an endless search into a failure.
        RegionSearch search = new RegionSearch(g.withMaxCalls(100_000), List.of(), new DirectContext());
        search.explore();
        search.complete(search.regions().isEmpty() ? 0 : search.nearestBeta());
        return search;
    }

    private static Search outcome(RegionSearch search) {
        return search.outcome(0, region -> Optional.of(DesignPointRefinement.rough(region, search.event())));
    }

    private static void assertFinds(RegionSearch search, double[] designPoint) {
        double distance = search.regions().stream()
                .filter(FailureRegion::isMinimum)
                .mapToDouble(region -> Math.sqrt(Vectors.squaredDistance(region.nearestPoint(), designPoint)))
                .min()
                .orElseThrow();
        assertThat(distance)
                .as("the distance to %s", Arrays.toString(designPoint))
                .isLessThan(0.5);
    }

    private static double[] axis(int dimension, int variable) {
        return OrthonormalBasis.axis(dimension, variable);
    }
}
