package io.betapoint.algorithms.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.numerics.Vectors;
import java.util.List;
import org.junit.jupiter.api.Test;

class NearestPointTest {
    @Test
    void aCornerHasItsTip() {
        assertThat(NearestPoint.beyond(List.of(plane(2, 1, 0), plane(3, 0.6, 0.8)), 0)
                        .orElseThrow())
                .containsExactly(new double[] {2, 2.25}, within(1e-4));
    }

    @Test
    void aPlaneThatIsAlreadyCrossedDoesNotCount() {
        assertThat(NearestPoint.beyond(List.of(plane(1, 1, 0), plane(3, 0.6, 0.8)), 0)
                        .orElseThrow())
                .containsExactly(new double[] {1.8, 2.4}, within(1e-4));
    }

    @Test
    void aNarrowWedgeHasItsTip() {
        double cosine = Math.sqrt(0.99);
        assertThat(NearestPoint.beyond(List.of(plane(0.3, 0.1, cosine), plane(0.3, 0.1, -cosine)), 0)
                        .orElseThrow())
                .containsExactly(new double[] {3, 0}, within(1e-3));
    }

    @Test
    void keepsADepthFromAnotherStart() {
        assertThat(NearestPoint.beyond(List.of(plane(2, 1, 0)), 0.5, new double[] {-1, 7})
                        .orElseThrow())
                .containsExactly(new double[] {2.5, 7}, within(1e-6));
    }

    @Test
    void oppositePlanesLeaveNoPoint() {
        assertThat(NearestPoint.beyond(List.of(plane(1, 1, 0), plane(1, -1, 0)), 0))
                .isEmpty();
    }

    private static TangentPlane plane(double beta, double... alpha) {
        return new TangentPlane(0, new double[alpha.length], beta, Vectors.times(-1, alpha));
    }
}
