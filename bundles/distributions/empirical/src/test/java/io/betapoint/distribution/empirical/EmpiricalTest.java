package io.betapoint.distribution.empirical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.Interval;
import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EmpiricalTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of("empirical", new EmpiricalFamily());
    }

    /** The reference is the kernel estimate itself, which the product interpolates. */
    @Override
    protected double accuracy() {
        return 1e-6;
    }

    @Test
    void needsTwoDifferentValues() {
        assertThatThrownBy(() -> create(new EmpiricalFamily(), "values=4,4,4")).hasMessageContaining("two different");
    }

    @Test
    void tiesLeaveASmoothDistribution() {
        Distribution ties = create(new EmpiricalFamily(), "values=5,5,5,5,5,5,5,9");
        assertThat(ties.toStandard(ties.fromStandard(-2))).isCloseTo(-2, within(1e-9));
        assertThat(ties.observedRange()).contains(new Interval(5, 9));
    }
}
