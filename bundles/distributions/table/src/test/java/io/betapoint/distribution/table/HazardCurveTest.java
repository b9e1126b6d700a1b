package io.betapoint.distribution.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.betapoint.api.distribution.Distribution;
import io.betapoint.api.distribution.DistributionFamily;
import io.betapoint.numerics.StandardNormal;
import io.betapoint.testkit.distribution.DistributionContract;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HazardCurveTest extends DistributionContract {
    @Override
    protected Map<String, DistributionFamily> families() {
        return Map.of("table", new TableFamily());
    }

    @Test
    void theRowsMayComeInAnyOrder() {
        Distribution curve = create(new TableFamily(), "values=3.5,2,2.9 return_periods=1000,10,100");
        assertThat(curve.fromStandard(-StandardNormal.quantile(0.01))).isCloseTo(2.9, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            values=2 return_periods=10            | at least two
            values=2,3 return_periods=10,100,1000 | 2 values, but 3
            values=2,3 return_periods=0.5,100     | at least 1, but one is 0.5
            values=2,3 exceedance=0.1,0           | above 0 and at most 1
            values=2,3 exceedance=0.9,0.99        | larger and rarer
            values=2,2 exceedance=0.1,0.01        | larger and rarer
            """)
    void refuses(String parameters, String reason) {
        assertThatThrownBy(() -> create(new TableFamily(), parameters)).hasMessageContaining(reason);
    }
}
