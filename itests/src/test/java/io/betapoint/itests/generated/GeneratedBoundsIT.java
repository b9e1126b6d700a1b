package io.betapoint.itests.generated;

import static org.assertj.core.api.Assertions.assertThat;

import io.betapoint.api.Analysis;
import io.betapoint.api.Status;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On problems with hidden modes, {@code bound} refuses what is false, and mostly shows what is true by far. */
class GeneratedBoundsIT {
    private static final int FIRST = 4001;
    private static final int COUNT = 8;

    private static List<Trial> trials(double factor, int batch) throws IOException {
        List<Trial> trials = new ArrayList<>();
        for (int number = FIRST; number < FIRST + COUNT; number++) {
            GeneratedProblem problem = GeneratedProblem.of(number);
            Analysis analysis = Analysis.of("bound").withOption("below", Math.min(0.5, factor * problem.pf()));
            trials.add(Trial.run(problem, analysis.withBlackBox(true).withBatch(batch)));
        }
        return trials;
    }

    @ParameterizedTest(name = "batch {0}")
    @ValueSource(ints = {1, 64})
    void refusesHalfOfTheExactPf(int batch) throws IOException {
        assertThat(trials(0.5, batch))
                .allMatch(trial ->
                        trial.has(Status.INCONCLUSIVE) && trial.remarks().contains("not-bounded"));
    }

    @Test
    void mostlyShowsAHundredTimesTheExactPf() throws IOException {
        assertThat(trials(100, 1)).filteredOn(Trial::intervalHolds).hasSizeGreaterThanOrEqualTo(COUNT - 2);
    }
}
