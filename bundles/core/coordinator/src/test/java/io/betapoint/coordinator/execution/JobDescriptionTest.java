package io.betapoint.coordinator.execution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Analysis;
import io.betapoint.api.Problem;
import io.betapoint.api.Spec;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JobDescriptionTest {
    private static Problem.Builder problem() {
        return Problem.builder()
                .variable("R", Spec.of(Map.of("distribution", "normal", "truncate", Arrays.asList(0, null))))
                .design("A", Spec.of(Map.of("lower", 1, "upper", 3, "size", 2)))
                .limitState("A[1]*R\t- A[2]\n- 100%");
    }

    private static String text(Problem problem) {
        return new JobDescription(problem, Path.of("calls"), Map.of("file a", "1")).text();
    }

    @Test
    void aWorkerGetsTheCurrentDesignAndAnyText() {
        Problem received = JobDescription.parse(text(problem().build().define("A[2]", 2.75)))
                .problem();
        assertThat(received.constants().get("A[1]").number("")).isEqualTo(2);
        assertThat(received.constants().get("A[2]").number("")).isEqualTo(2.75);
        assertThat(received.limitStateFormula().orElseThrow().text("")).isEqualTo("A[1]*R\t- A[2]\n- 100%");
        assertThat(received.variables()
                        .get("R")
                        .mapping("")
                        .get("truncate")
                        .list("")
                        .get(1)
                        .isNull())
                .isTrue();
        assertThat(received.directory()).isAbsolute();
    }

    @Test
    void theAnalysisSettingsDoNotMakeAnotherJob() {
        assertThat(text(problem()
                        .name("other")
                        .defaults(Analysis.of("form").withThreads(3))
                        .build()))
                .isEqualTo(text(problem().build()));
    }

    @Test
    void aJobOfAnotherVersionIsRefused() {
        assertThatThrownBy(() -> JobDescription.parse("betapoint-job 1\nmapping\n"))
                .hasMessageContaining("another version");
    }
}
