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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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

    @ParameterizedTest
    @CsvSource({
        "response_fn_1, beta",
        "least_sq_term_1, beta",
        "obj_fn, objective",
        "obj_fn nln_ineq_con_1, objective beta",
        "obj_fn nln_eq_con_1, objective beta",
        "obj_fn nln_ineq_con_1 nln_ineq_con_2 nln_eq_con_1, objective beta_yield beta_buckling room",
        "response_fn_1 response_fn_2 response_fn_3 response_fn_4, objective beta_yield beta_buckling room"
    })
    void defaultLabelsGoByTheirPlaceAndAreGivenBack(String labels, String meanings) {
        List<DakotaResponse> responses = resolve(labels.split(" "));
        assertThat(responses).extracting(DakotaResponse::descriptor).containsExactly(meanings.split(" "));
        assertThat(responses).extracting(DakotaResponse::label).containsExactly(labels.split(" "));
    }

    @Test
    void defaultLabelsThatLeaveAChoiceAreRefused() {
        assertThatThrownBy(() -> resolve("obj_fn", "nln_ineq_con_1", "nln_ineq_con_2"))
                .hasMessageContaining("'obj_fn' is a default label");
        assertThatThrownBy(() -> resolve("response_fn_1", "response_fn_2")).hasMessageContaining("descriptors");
    }

    @Test
    void anUnknownLabelGetsTheKnownOnes() {
        assertThatThrownBy(() -> resolve("mass"))
                .hasMessageContaining("mass")
                .hasMessageContaining("beta, pf, objective, beta_yield");
    }
}
