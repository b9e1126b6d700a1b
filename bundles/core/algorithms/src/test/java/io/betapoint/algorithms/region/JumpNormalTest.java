package io.betapoint.algorithms.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.algorithms.limitstate.Side;
import io.betapoint.api.method.LimitState;
import io.betapoint.fixtures.DirectContext;
import io.betapoint.fixtures.FunctionLimitState;
import io.betapoint.numerics.Vectors;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class JumpNormalTest {
    private static final double[] ALPHA = {0.48, 0, -0.6, 0.64, 0};

    @Test
    void signsAloneGiveThePlaneOfAJump() {
        TangentPlane plane = planeOfJump(List.of()).orElseThrow();
        assertThat(plane.output()).isEqualTo(TangentPlane.JUMP);
        assertThat(plane.support()).containsExactly(0, 2, 3);
        assertThat(plane.alpha()).containsExactly(ALPHA, within(0.03));
        assertThat(plane.beta()).isCloseTo(3, within(0.1));
    }

    @Test
    void aKnownPlaneIsNotFoundAgain() {
        assertThat(planeOfJump(List.of(new TangentPlane(0, new double[5], 3, Vectors.times(-1, ALPHA)))))
                .isEmpty();
    }

    private static Optional<TangentPlane> planeOfJump(List<TangentPlane> known) {
        LimitState g = FunctionLimitState.of(5, u -> Vectors.dot(ALPHA, u) > 3 ? -1 : 1);
        CallArchive archive = new CallArchive(g, new DirectContext());
        RareEvent event =
                RareEvent.of(g, Side.FAILURE, List.of(new Observation(new double[g.dimension()], new double[] {1})));
        Observation inside = archive.call(new double[] {3, 1, -2, 3, -1});
        return JumpNormal.at(
                new BoundaryBracket(archive, event, inside, archive.call(new double[5])), event, known, archive);
    }
}
