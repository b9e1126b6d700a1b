package io.betapoint.commands.dakota;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Place;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DakotaResponseTest {
    private static final Problem PROBLEM = Problem.builder()
            .design("d", 1, 5, 2)
            .variable("x", "normal", Map.of("mean", 0, "std", 1))
            .limitState("yield", "d - x")
            .limitState("buckling", "2*d - x")
            .minimize("d")
            .constraint("room", "4 - d")
            .targetBeta(Spec.of(3))
            .build();

    private static List<DakotaResponse> resolve(String... labels) {
        return DakotaResponse.of(
                PROBLEM,
                Stream.of(labels)
                        .map(label -> new EvaluationRequest.ActiveSetEntry(label, 1, Place.NONE))
                        .toList());
    }

    @Test
    void aLabelNamesItsLimitStateOrConstraint() {
        assertThat(resolve("pf_yield", "room"))
                .containsExactly(
                        new DakotaResponse("pf_yield", DakotaResponse.Kind.PF, "yield"),
                        new DakotaResponse("room", DakotaResponse.Kind.CONSTRAINT, "room"));
    }

    @Test
    void withoutLabelsTheCountDecides() {
        assertThat(resolve("")).extracting(DakotaResponse::label).containsExactly("beta");
        assertThat(resolve("", "", "", ""))
                .extracting(DakotaResponse::label)
                .containsExactly("objective", "beta_yield", "beta_buckling", "room");
        assertThatThrownBy(() -> resolve("", "")).hasMessageContaining("has no label");
    }

    @Test
    void anUnknownLabelGetsTheKnownOnes() {
        assertThatThrownBy(() -> resolve("mass"))
                .hasMessageContaining("mass")
                .hasMessageContaining("beta, pf, objective, beta_yield");
    }
}
