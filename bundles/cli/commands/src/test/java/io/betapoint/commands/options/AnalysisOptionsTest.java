package io.betapoint.commands.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.Analysis;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class AnalysisOptionsTest {
    private static AnalysisOptions parse(String line) {
        return CommandLine.populateCommand(new AnalysisOptions(), line.split(" ", -1));
    }

    @Test
    void flagsBecomeSettings() {
        Analysis analysis = parse("--samples 1e7 --cov 5% --seed 7 --max-calls 20 --black-box")
                .analysis();
        assertThat(analysis.samples()).hasValue(10_000_000);
        assertThat(analysis.cov()).isEqualTo(0.05);
        assertThat(analysis.seed()).isEqualTo(7);
        assertThat(analysis.maxCalls()).isEqualTo(20);
        assertThat(analysis.blackBox()).isTrue();
    }

    @Test
    void anErrorNamesItsFlag() {
        assertThatThrownBy(() -> parse("--max-calls 0").analysis()).hasMessageStartingWith("--max-calls: ");
    }

    @Test
    void optionsCanBeSelectedByName() {
        AnalysisOptions options = parse("--set a=1 --set b=2");
        assertThat(options.analysis().options()).containsOnlyKeys("a", "b");
        assertThat(options.analysis("b"::equals).options()).containsOnlyKeys("b");
    }
}
