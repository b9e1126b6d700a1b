package io.betapoint.model.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.PrintedNumber;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputPatternTest {
    private static final String LOG = "tip = 1.5\nstep 2\ntip = 2.5D+00\ntip = 3,5\n";

    private static List<Double> find(Object match, int size) throws CallFailure {
        Spec settings = Spec.of(Map.of("pattern", "tip = (\\S+)", "match", match, "size", size));
        return OutputPattern.of("tip", settings).find(LOG).stream()
                .map(PrintedNumber::value)
                .toList();
    }

    @Test
    void takesConsecutiveMatchesFromEitherEnd() throws CallFailure {
        assertThat(find("first", 1)).containsExactly(1.5);
        assertThat(find(2, 1)).containsExactly(2.5);
        assertThat(find("first", 2)).containsExactly(1.5, 2.5);
        assertThat(find("last", 2)).containsExactly(2.5, 3.5);
    }

    @Test
    void tooFewMatchesFailTheCall() {
        assertThatThrownBy(() -> find(3, 2))
                .isInstanceOf(CallFailure.class)
                .hasMessageContaining("only 3 of 4 matches");
    }

    @ParameterizedTest
    @CsvSource({"(a)(b), several groups", "(a, no regular expression"})
    void refusesABadPattern(String pattern, String advice) {
        assertThatThrownBy(() -> OutputPattern.of("tip", Spec.of(Map.of("pattern", pattern))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void theJournalsDigestChangesWithTheMatch() {
        assertThat(digest("first")).isEqualTo(digest(1)).isNotEqualTo(digest("last"));
    }

    private static String digest(Object match) {
        return new PatternProtocol(Spec.of(Map.of("tip", Map.of("match", match)))).digest();
    }
}
