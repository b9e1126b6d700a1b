package io.betapoint.model.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.betapoint.api.BadInputException;
import io.betapoint.api.Spec;
import io.betapoint.numerics.Digest;
import io.betapoint.programs.CallFailure;
import io.betapoint.programs.MatchScanner;
import io.betapoint.programs.PrintedNumber;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputReadingTest {
    private static final String LOG = "tip = 1.5\nstep 2\ntip = 2.5D+00\ntip = 3,5\n";

    private static List<Double> find(Object match, int size) throws IOException, CallFailure {
        Spec settings = Spec.of(Map.of("pattern", "tip = (\\S+)", "match", match, "size", size));
        return find(settings, LOG);
    }

    private static List<Double> find(Spec settings, String log) throws IOException, CallFailure {
        OutputReading reading = OutputReading.of("tip", settings);
        return reading.find(MatchScanner.of(log, reading.pattern(), "stdout")).stream()
                .map(PrintedNumber::value)
                .toList();
    }

    @Test
    void takesConsecutiveMatchesFromEitherEnd() throws IOException, CallFailure {
        assertThat(find("first", 1)).containsExactly(1.5);
        assertThat(find(2, 1)).containsExactly(2.5);
        assertThat(find("first", 2)).containsExactly(1.5, 2.5);
        assertThat(find("last", 2)).containsExactly(2.5, 3.5);
    }

    @ParameterizedTest
    @CsvSource({"max, 3.5", "min, -4", "max_abs, 4"})
    void takesTheExtremeOfAllMatches(String match, double expected) throws IOException, CallFailure {
        Spec settings = Spec.of(Map.of("pattern", "tip = (\\S+)", "match", match));
        assertThat(find(settings, "tip = -4\n" + LOG)).containsExactly(expected);
        assertThatThrownBy(() -> find(settings, "")).hasMessageContaining("no match");
        assertThatThrownBy(() -> find(settings, LOG + "tip = nan\n")).hasMessageContaining("finite number (line 5)");
        assertThatThrownBy(() -> find(settings, LOG + "tip = 1.5e-0")).hasMessageContaining("may be cut off");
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
        assertThatThrownBy(() -> OutputReading.of("tip", Spec.of(Map.of("pattern", pattern))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }

    @Test
    void theJournalsDigestChangesWithTheMatch() {
        assertThat(digest("first")).isEqualTo(digest(1)).isNotEqualTo(digest("last"));
    }

    @Test
    void theJournalsDigestTellsEveryReadingApart() {
        assertThat(Stream.of(
                                Map.of("match", "first"),
                                Map.of("match", "max"),
                                Map.of("match", "max_abs"),
                                Map.of("match", "first", "column", 1),
                                Map.of("match", "max", "column", 1),
                                Map.of("match", "max", "column", -1),
                                Map.of("match", "max", "column", "u"),
                                Map.of("match", "max", "column", "v"),
                                Map.of("match", "max", "column", 1, "skip", 0))
                        .map(output -> new PatternProtocol(Spec.of(Map.of("tip", output))).digest()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aPatternHasTheDigestThatStoredJournalsHold() {
        assertThat(digest("last"))
                .isEqualTo(new Digest()
                        .add("stdout")
                        .add("\\S+")
                        .add("-1 1 EITHER")
                        .text());
    }

    private static String digest(Object match) {
        return new PatternProtocol(Spec.of(Map.of("tip", Map.of("match", match)))).digest();
    }
}
