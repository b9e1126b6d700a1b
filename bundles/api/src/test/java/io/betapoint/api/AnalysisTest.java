package io.betapoint.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalysisTest {
    private final Analysis file = Analysis.of("sospa")
            .withReduction("first-step")
            .withOption("keep", 3)
            .withSamples(100)
            .withSeed(5);

    @Test
    void inheritsWhatItDoesNotSet() {
        Analysis merged = Analysis.defaults().withSeed(9).over(file);
        assertThat(merged.seed()).isEqualTo(9);
        assertThat(merged.samples()).hasValue(100);
        assertThat(merged.options()).containsKey("keep");
    }

    @Test
    void anotherMethodDropsTheDefaultMethodsReductionAndOptions() {
        Analysis merged = Analysis.of("monte-carlo").withCov(0.1).over(file);
        assertThat(merged.setting("reduce")).isEmpty();
        assertThat(merged.options()).isEmpty();
        assertThat(merged.samples()).isEmpty();
        assertThat(merged.seed()).isEqualTo(5);
    }

    @Test
    void readsNumbersAsUsersWriteThem() {
        Analysis analysis = file.with("samples", "1.6e9").with("cov", "5%").with("seed", "9007199254740993");
        assertThat(analysis.samples()).hasValue(1_600_000_000L);
        assertThat(analysis.cov()).isEqualTo(0.05);
        assertThat(analysis.seed()).isEqualTo(9007199254740993L);
    }

    @ParameterizedTest
    @CsvSource({
        "samples, 0",
        "samples, 2.5",
        "samples, 1e30",
        "cov, 0",
        "cov, NaN",
        "threads, -1",
        "black_box, yes",
        "on_error, skip",
        "step, 0",
        "precision, -1",
        "journal, ''"
    })
    void refusesABadValueByName(String key, String value) {
        assertThatThrownBy(() -> file.with(key, value))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(key);
    }

    @Test
    void anExecutorsOptionsFollowTheExecutorAndNotTheMethod() {
        Analysis onCluster = file.withExecutor("slurm").withOption("slurm.partition", "long");
        assertThat(Analysis.of("form").over(onCluster).options()).containsOnlyKeys("slurm.partition");
        assertThat(Analysis.defaults().withExecutor("local").over(onCluster).options())
                .containsOnlyKeys("keep");
    }
}
