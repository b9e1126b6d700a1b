package io.betapoint.coordinator.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.coordinator.lifetime.OffsetProfile.Resolution;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class OffsetProfileTest {
    private static OffsetProfile scan(DoubleUnaryOperator offset, Resolution resolution) {
        return OffsetProfile.scan((t, guess) -> offset.applyAsDouble(t), 12, offset.applyAsDouble(12), 12, resolution);
    }

    @Test
    void aStraightLineKeepsOnlyItsEnds() {
        assertThat(scan(t -> 5 - t / 10, Resolution.FORMULA).knots()).containsExactly(0.0, 12.0);
    }

    @Test
    void aPeriodThatTheFirstKnotsMissIsFollowed() {
        OffsetProfile profile = scan(t -> 4 + Math.sin(2 * Math.PI * t) / 2, Resolution.MODEL);
        for (int year = 0; year < 12; year++) {
            assertThat(profile.at(year + 0.75)).isCloseTo(3.5, within(0.1));
        }
    }

    @Test
    void theWorstTimeIsJustBeforeARepair() {
        assertThat(scan(t -> 5 - t % 7 / 5, Resolution.FORMULA).worstTime(0)).isCloseTo(7, within(1e-3));
    }

    @Test
    void aVariationThatIsTooFastIsNotCalledResolved() {
        assertThat(scan(t -> 4 + Math.sin(1e5 * t), Resolution.MODEL).isResolved())
                .isFalse();
    }
}
